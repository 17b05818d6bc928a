/* The cheapest way through a level. */
#pragma once

#include "games/platformer/board.h"

typedef enum {
    LW_FEWEST_ACTIONS,
    LW_FEWEST_JUMPS,
} LwRouteAim;

/* How many actions or jumps it takes to get to the slice @along, which lw_board_reach() must have
 * given. With @actions, appends the route's actions, with spaces between. */
int lw_board_route(const LwBoard *board, int along, LwRouteAim aim, GString *actions);
