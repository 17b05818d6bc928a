/* A directed graph as adjacency arrays, and the searches that n-grams and progressions share. */
#pragma once

#include <glib.h>

typedef struct {
    int from, to;
} LwArc;

/* The arcs out of node v are at places first[v] to first[v + 1] - 1, in the order given. */
typedef struct {
    int n_nodes;
    int *first;
    int *target;
    int *arc; /* the arc's place in the list it was built from */
} LwDigraph;

/* With @reversed, every arc points the other way. */
LwDigraph *lw_digraph_new(int n_nodes, const LwArc *arcs, int n_arcs, gboolean reversed);
void lw_digraph_free(LwDigraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwDigraph, lw_digraph_free)

/* For each node, the fewest arcs from @source to it, or -1. */
int *lw_digraph_distances(const LwDigraph *graph, int source);
/* For each node, a number under n_nodes that just its strongly connected component shares. */
int *lw_digraph_components(const LwDigraph *graph);
