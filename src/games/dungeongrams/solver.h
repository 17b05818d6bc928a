/* The solver of DungeonGrams, for the game's LwRules. It is complete within its budget. */
#pragma once

#include "games/game.h"

void lw_dg_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution);
/* The actions that lw_dg_solve() gives for a win, or NULL. It spends nothing on a lost level's
 * progress. */
char *lw_dg_find_win(const LwGame *game, const LwGrid *level);
