/* Shortest routes. Among equals the rules take the one that, traced back from the destination,
 * prefers west, north, south and east in that order. A breadth-first flood from the destination
 * that tries the directions in that order finds just that route, for every walker at once. */
#pragma once

#include "games/grave-rave/board.h"

/* A map holds these, or for a flooded cell the direction of its first move. */
enum {
    LW_GR_ARRIVED = LW_GR_IDLE,
    LW_GR_OPEN,
    LW_GR_WALL,
};

/* Floods @map, which holds only open cells and walls, from the open cell @to. */
void lw_gr_flood(guint8 *map, int to);

typedef struct {
    int length; /* in moves; 0 if there is no route */
    int first;  /* the direction of the first move; LW_GR_IDLE if there is no route */
} LwGrRoute;

/* Finds routes on one map. It floods no further than it must, and goes on with the same flood for
 * as long as the destination stays. */
typedef struct {
    int extent;
    guint8 map[LW_GR_CELLS], flooded[LW_GR_CELLS];
    int to, head, tail;
    guint16 queue[LW_GR_CELLS];
} LwGrRouter;

/* The caller then fills in the first @extent cells of `map`. */
void lw_gr_router_init(LwGrRouter *router, int extent);
/* There is no route if either end is a wall, or the ends coincide. */
LwGrRoute lw_gr_route(LwGrRouter *router, int from, int to);
