/* Places a graph's nodes where their designer put them, and otherwise in columns by depth. */
#pragma once

#include "progression/graph.h"
#include "render/paint.h"

/* Units of a layout in one unit of a node's position. */
#define LW_LAYOUT_SCALE 2

typedef struct {
    LwRefCount refs;
    LwGraph *graph;
    LwBox *boxes; /* for each node */
    LwBox bounds;
    int depths; /* columns of nodes that start leads to; the others follow them. 0 if any node has a
                   position of its own */
    double stride; /* from one column to the next */
} LwLayout;

LW_DECLARE_SHARED(LwLayout, lw_layout)

LwLayout *lw_layout_new(const LwGraph *graph);
/* A copy of the layout's graph in which every node has a position, so that edits move none. */
LwGraph *lw_layout_settle(const LwLayout *layout);
/* A copy of @graph in which all but the pinned nodes are laid out afresh. */
LwGraph *lw_layout_arrange(const LwGraph *graph);
