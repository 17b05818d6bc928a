/* The segments along a walk and the links between them, before they are joined into a level. */
#pragma once

#include "progression/assembly.h"

typedef struct {
    LwTravel travel;
    int n;
    int *nodes;
    /* Borrowed. Segment i is part 2i, and the link before it, which may be NULL, part 2i - 1. */
    const LwGrid **parts;
} LwRoute;

/* Passes over nodes without a level. Where no edge joins two nodes, their link is NULL. */
void lw_route_init(LwRoute *route, const LwGraph *graph, LwTravel travel, const int *nodes,
                   int n_nodes);
void lw_route_clear(LwRoute *route);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwRoute, lw_route_clear)

/* The level up to the segment @last. */
LwGrid *lw_route_join(const LwRoute *route, int last);
/* The whole level, unchecked. */
LwAssembly *lw_route_assemble(const LwRoute *route);
