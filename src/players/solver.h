/* The perfect player: the game's own solver, on the whole assembled level. */
#pragma once

#include "players/player.h"

/* Reads the parameter `likes`. */
LwPlayer *lw_solver_player_new(const LwPlayerSetup *setup, GError **error);
