/* Which segments to link: those of one cell, and those of neighbouring cells. */
#pragma once

#include "progression/graph.h"

/* Ordered pairs of nodes, as LwArc sorted by their source: within each cell, and from each cell to
 * the nearest one in each direction along each axis. Only nodes with a cell take part, and those of
 * one cell must follow one another. */
GArray *lw_candidate_pairs(const LwGraph *graph);

gboolean lw_nodes_share_cell(const LwGraph *graph, int a, int b);
