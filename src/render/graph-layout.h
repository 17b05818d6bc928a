/* Places a graph's nodes in columns by depth. */
#pragma once

#include "progression/graph.h"
#include "render/paint.h"

typedef struct {
    LwRefCount refs;
    LwGraph *graph;
    LwBox *boxes; /* for each node */
    LwBox bounds;
    int depths;    /* columns of nodes that start leads to; the others follow them */
    double stride; /* from one column to the next */
} LwLayout;

LW_DECLARE_SHARED(LwLayout, lw_layout)

LwLayout *lw_layout_new(const LwGraph *graph);
