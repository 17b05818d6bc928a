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

/* How a node's reward changes as it is played. See docs/progressions.md. */
typedef enum {
    LW_UPDATE_DEFAULT, /* as the director's rules have it */
    LW_UPDATE_FIXED,
    LW_UPDATE_GROWING_COST,
    LW_UPDATE_UNTIL_PLAYED,
} LwRewardUpdate;

#define LW_UPDATE_NAMES "default|fixed|growing-cost|positive-until-played"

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
    gboolean pruned;        /* linking set it aside, and it has been so ever since */
    GPtrArray *more_levels; /* owned; those after `level`, or NULL. See lw_node_level() */
    LwRewardUpdate update;
    gboolean placed; /* it has a position of its own */
    gboolean pinned; /* automatic layout leaves it where it is */
    double x, y;     /* of its middle, in GDM-Editor's units */
} LwNode;

/* The link between one level of an edge's source and one of its target. */
typedef struct {
    int from, to;
    LwGrid *link; /* owned */
} LwPairLink;

typedef struct {
    int from, to;
    LwGrid *link;       /* owned; NULL if the segments join as they are */
    double probability; /* of reaching `to` rather than death, before anyone has played */
    /* Owned; LwPairLink in order, or NULL. `link` is for the two first levels, and these for the
     * other pairs. See lw_edge_link(). */
    GArray *more_links;
} LwEdge;

/* One level of one node. */
typedef struct {
    int node, level;
} LwOrigin;

#define LW_FIRST_PROBABILITY 0.99
#define LW_MAX_COORDINATE 10000000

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
    double scale;      /* GDM-Editor's zoom, kept from an import for the export */
    LwOrigin *origins; /* owned; NULL unless lw_graph_expand() made the graph */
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

/* The place of the edge between two nodes, or -1. */
int lw_graph_find_edge(const LwGraph *graph, int from, int to);
/* Adds a node with all that @model, of any graph, has but for its name. */
int lw_graph_add_node_like(LwGraph *graph, const char *name, const LwNode *model);
int lw_graph_add_edge_like(LwGraph *graph, int from, int to, const LwEdge *model);
/* @stem, or if a node is called that, @stem and the first free number. */
char *lw_graph_free_name(const LwGraph *graph, const char *stem);

/* Takes a reference. */
void lw_node_add_level(LwNode *node, const LwGrid *level);
/* The link between level @from of the edge's source and level @to of its target, or NULL. */
LwGrid *lw_edge_link(const LwEdge *edge, int from, int to);
/* Takes a reference to @link, which may be NULL. */
void lw_edge_set_link(LwEdge *edge, int from, int to, const LwGrid *link);
/* Those two levels with their link between them. */
LwGrid *lw_graph_join(const LwGraph *graph, const LwEdge *edge, int from, int to, LwTravel travel);

/* The plain graph that directors and Ponos need: a node with several levels becomes NAME-0, NAME-1
 * and so on, and an edge joins all their pairs. If no node has several, a reference to @graph
 * itself. NULL for NULL. */
LwGraph *lw_graph_expand(const LwGraph *graph);
/* For each node of the design that @plain was expanded from, the sum of its levels' @counts. */
int *lw_graph_gather(const LwGraph *plain, const int *counts);

/* Every edge as an arc; an arc's number is its edge's place. */
LwDigraph *lw_graph_digraph(const LwGraph *graph, gboolean reversed);
/* Sets each node's depth and standing from the edges. */
void lw_graph_survey(LwGraph *graph);
/* For an import: the same, but a depth that a node already has stays. */
void lw_graph_survey_keeping_depths(LwGraph *graph);

/* What is in use. As in a Ponos file, `nodes` counts start, death and end too. */
typedef struct {
    int nodes, edges, segments, set_aside;
    int depth; /* of the deepest segment */
} LwGraphSize;

LwGraphSize lw_graph_size(const LwGraph *graph);
/* For people, and translated: why a node is set aside. */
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

static inline int lw_node_count_levels(const LwNode *node) {
    return (node->level != NULL) + (node->more_levels ? (int)node->more_levels->len : 0);
}

/* NULL for the first level of a node that has none. */
static inline LwGrid *lw_node_level(const LwNode *node, int index) {
    return index == 0 ? node->level : node->more_levels->pdata[index - 1];
}

/* Where a node of what lw_graph_expand() gave is in the design. */
static inline LwOrigin lw_graph_origin(const LwGraph *plain, int node) {
    return plain->origins ? plain->origins[node] : (LwOrigin){node, 0};
}

static inline gboolean lw_graph_edge_in_use(const LwGraph *graph, const LwEdge *edge) {
    return lw_graph_node(graph, edge->from)->standing == LW_IN_USE &&
           lw_graph_node(graph, edge->to)->standing == LW_IN_USE;
}
