/* The states of one dungeon that searches have met, each kept once, with where its actions lead.
 * A persona's search tree holds the same few states over and over, and so do its next turns and
 * the other personas' trees, so most turns need never be simulated again. */
#pragma once

#include "games/minidungeons2/rules.h"

typedef struct {
    int node, action;
} LwMd2Edge;

typedef struct {
    int first_edge; /* -1 until the node is expanded */
    int n_edges;
    int cost, choice; /* a search's own notes; -1 until it makes them */
    LwOutcome outcome;
    guint32 hash;
} LwMd2Node;

/* Adding a node may move the arrays. */
typedef struct {
    LwMd2Dungeon *dungeon;    /* borrowed */
    gboolean forgets_javelin; /* once it is thrown, it can't be picked up */
    int words;                /* in a state */
    int n_nodes, node_room, n_edges, edge_room;
    LwMd2Node *nodes;
    guint64 *states;
    LwMd2Edge *edges;
    int *slots; /* a hash table twice as large as node_room; -1 where it is empty */
} LwMd2Graph;

void lw_md2_graph_init(LwMd2Graph *graph, LwMd2Dungeon *dungeon, gboolean forgets_javelin);
void lw_md2_graph_clear(LwMd2Graph *graph);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwMd2Graph, lw_md2_graph_clear)

/* The number of the node for @state, which is added if it is new. */
int lw_md2_graph_add(LwMd2Graph *graph, const LwMd2State *state);
/* Gives a node that has no edges yet one for each action, in their order. */
void lw_md2_graph_expand(LwMd2Graph *graph, int node);
void lw_md2_graph_erase_notes(LwMd2Graph *graph);

static inline const LwMd2State *lw_md2_graph_state(const LwMd2Graph *graph, int node) {
    return (gconstpointer)(graph->states + (gsize)node * graph->words);
}
