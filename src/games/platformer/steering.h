/* Turns held keys into the platformers' moves, so that fixed arcs feel like jumping. */
#pragma once

#include "games/platformer/board.h"

/* A legal action, or LW_NO_ACTION to stay. */
int lw_board_steer(const LwBoard *board, LwRunner runner, guint keys);
