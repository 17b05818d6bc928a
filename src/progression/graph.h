/* A progression: segments as nodes, and links on the edges between them. Death, which every edge
 * may also lead to, is not a node here. */
#pragma once

#include "core/digraph.h"
#include "core/series.h"
#include "search/axes.h"

/* Nodes that are set aside stay in the graph to be shown. Directors and exports pass over them. */
typedef enum {
    LW_IN_USE,
    LW_UNREACHABLE, /* no way leads from start to it */
    LW_DEAD_END,    /* no way leads from it to end */
} LwStanding;

typedef struct {
    char *name;     /* owned and unique */
    LwGrid *level;  /* owned; NULL for start, and perhaps for end */
    double reward;  /* the designer's */
    double utility; /* kept from an import for the export, or NaN */
    int depth;      /* edges from start, or -1 */
    gboolean terminal;
    gboolean has_cell;
    int cell[LW_MAX_AXES];
    LwStanding standing;
} LwNode;

typedef struct {
    int from, to;
    LwGrid *link;       /* owned; NULL if the segments join as they are */
    double probability; /* of reaching `to` rather than death, before anyone has played */
} LwEdge;

#define LW_FIRST_PROBABILITY 0.99

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    GArray *nodes; /* LwNode */
    GArray *edges; /* LwEdge */
    GHashTable *places;
    int start, end; /* places of the nodes of those names; -1 while there is none */
    double death_reward;
    const char *rewards; /* interned: the scheme that set them, or NULL for an import's own */
    int n_axes;          /* of the nodes' cells; 0 without cells */
    double weights[LW_MAX_AXES];
    LwSeries *figures; /* one row on how linking went, or NULL: see lw_link() */
} LwGraph;

LW_DECLARE_SHARED(LwGraph, lw_graph)

LwGraph *lw_graph_new(void);
LwGraph *lw_graph_copy(const LwGraph *graph);
/* These two take a reference to the grid, and return the new place. @name must be new. A node
 * called "end" is terminal. */
int lw_graph_add_node(LwGraph *graph, const char *name, const LwGrid *level);
int lw_graph_add_edge(LwGraph *graph, int from, int to, const LwGrid *link);
/* The place of a node, or -1. */
int lw_graph_find(const LwGraph *graph, const char *name);

/* Every edge as an arc; an arc's number is its edge's place. */
LwDigraph *lw_graph_digraph(const LwGraph *graph, gboolean reversed);
/* Sets each node's depth and standing from the edges. */
void lw_graph_survey(LwGraph *graph);

/* What is in use. As in a Ponos file, `nodes` counts start, death and end too. */
typedef struct {
    int nodes, edges, segments, set_aside;
    int depth; /* of the deepest segment */
} LwGraphSize;

LwGraphSize lw_graph_size(const LwGraph *graph);
/* For people: why a node is set aside. */
const char *lw_standing_reason(LwStanding standing);

static inline int lw_graph_count_nodes(const LwGraph *graph) {
    return graph ? (int)graph->nodes->len : 0;
}

static inline int lw_graph_count_edges(const LwGraph *graph) {
    return graph ? (int)graph->edges->len : 0;
}

static inline LwNode *lw_graph_node(const LwGraph *graph, int index) {
    return &g_array_index(graph->nodes, LwNode, index);
}

static inline LwEdge *lw_graph_edge(const LwGraph *graph, int index) {
    return &g_array_index(graph->edges, LwEdge, index);
}

static inline gboolean lw_graph_edge_in_use(const LwGraph *graph, const LwEdge *edge) {
    return lw_graph_node(graph, edge->from)->standing == LW_IN_USE &&
           lw_graph_node(graph, edge->to)->standing == LW_IN_USE;
}
