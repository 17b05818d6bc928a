/* Reachability, a whole slice of cells at a time. */
#pragma once

#include "games/platformer/board.h"

/* The furthest slice that the player can reach. */
int lw_board_reach(const LwBoard *board);
