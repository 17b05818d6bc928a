/* A platformer as a state machine. */
#pragma once

#include "games/game.h"

extern const LwRules lw_platformer_rules;
extern const LwStat lw_platformer_stats[];
