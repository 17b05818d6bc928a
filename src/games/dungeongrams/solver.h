/* The solver of DungeonGrams, for the game's LwRules. It is complete within its budget. */
#pragma once

#include "games/game.h"

void lw_dg_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution);
