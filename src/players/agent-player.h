/* An imperfect agent over a whole session: it gains experience, and may have had enough. */
#pragma once

#include "players/agent.h"
#include "players/player.h"

LwPlayer *lw_agent_player_new(const LwPlayerSetup *setup, const LwAgent *agent, GError **error);
