/* Ties a result's entries to a graph's nodes. They are matched by their levels, so that it works
 * for imported graphs and on any axes. */
#pragma once

#include "progression/graph.h"
#include "search/result.h"

/* For each entry, the first node with the same level, or -1. */
int *lw_nodes_of_entries(const LwGraph *graph, const LwResult *result);
/* The first entry, or node, that has @level, or -1. Any argument may be NULL. */
int lw_entry_of_level(const LwResult *result, const LwGrid *level);
int lw_node_of_level(const LwGraph *graph, const LwGrid *level);
