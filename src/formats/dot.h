/* Graphs for Graphviz. */
#pragma once

#include "progression/graph.h"

/* The nodes and edges that are in use. An edge with a link is dashed. */
char *lw_dot_text(const LwGraph *graph);
