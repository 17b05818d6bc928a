/* How far the goal looks from each cell, for imperfect agents. */
#pragma once

#include "games/platformer/board.h"

/* For each cell, the fewest moves to the goal, or INFINITY. A cell in the air is judged as if the
 * player came through it on the best jump, so only foresight tells a jump from a fall. The caller
 * frees the array. */
float *lw_board_distances(const LwBoard *board);
