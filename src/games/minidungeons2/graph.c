#include "games/minidungeons2/graph.h"

#include <string.h>

enum {
    FIRST_ROOM = 512 /* a power of two, and enough for the children of one node */
};

static int *find_slot(const LwMd2Graph *graph, guint32 hash, gconstpointer state) {
    guint32 mask = 2 * graph->node_room - 1;
    for (guint32 at = hash & mask;; at = (at + 1) & mask) {
        int node = graph->slots[at];
        if (node < 0 || (graph->nodes[node].hash == hash &&
                         memcmp(lw_md2_graph_state(graph, node), state, 8 * graph->words) == 0))
            return &graph->slots[at];
    }
}

static void make_room(LwMd2Graph *graph, int n_new) {
    if (graph->n_edges + n_new > graph->edge_room) {
        graph->edge_room = MAX(FIRST_ROOM, 4 * graph->edge_room);
        graph->edges = g_renew(LwMd2Edge, graph->edges, graph->edge_room);
    }
    if (graph->n_nodes + n_new <= graph->node_room)
        return;
    graph->node_room = MAX(FIRST_ROOM, 4 * graph->node_room);
    graph->nodes = g_renew(LwMd2Node, graph->nodes, graph->node_room);
    graph->states = g_renew(guint64, graph->states, (gsize)graph->node_room * graph->words);
    g_free(graph->slots);
    graph->slots = g_new(int, 2 * graph->node_room);
    memset(graph->slots, 0xff, sizeof(int) * 2 * graph->node_room);
    for (int node = 0; node < graph->n_nodes; node++)
        *find_slot(graph, graph->nodes[node].hash, lw_md2_graph_state(graph, node)) = node;
}

void lw_md2_graph_init(LwMd2Graph *graph, LwMd2Dungeon *dungeon, gboolean forgets_javelin) {
    *graph = (LwMd2Graph){dungeon, forgets_javelin, (int)lw_md2_state_size(dungeon) / 8};
}

void lw_md2_graph_clear(LwMd2Graph *graph) {
    g_free(graph->nodes);
    g_free(graph->states);
    g_free(graph->edges);
    g_free(graph->slots);
}

/* Copies @state to where the next node's belongs. There must be room. */
static LwMd2State *draft(LwMd2Graph *graph, const LwMd2State *state) {
    return memcpy(graph->states + (gsize)graph->n_nodes * graph->words, state, 8 * graph->words);
}

static guint32 hash_state(const LwMd2State *state, int words) {
    guint64 hash = 0;
    for (int i = 0; i < words; i++) {
        guint64 word;
        memcpy(&word, (const char *)state + 8 * i, 8);
        hash = ((hash ^ hash >> 29) + word) * 0x9e3779b97f4a7c15U;
    }
    return (guint32)(((hash ^ hash >> 32) * 0xbf58476d1ce4e5b9U) >> 32);
}

/* Makes a node of the draft, unless there is one for that state already. */
static int keep(LwMd2Graph *graph, LwMd2State *state) {
    if (graph->forgets_javelin && state->javelin != LW_MD2_IN_HAND)
        state->javelin = LW_MD2_FORGOTTEN;
    guint32 hash = hash_state(state, graph->words);
    int *slot = find_slot(graph, hash, state);
    if (*slot < 0) {
        *slot = graph->n_nodes++;
        graph->nodes[*slot] = (LwMd2Node){-1, 0, -1, -1, lw_md2_outcome(state), hash};
    }
    return *slot;
}

int lw_md2_graph_add(LwMd2Graph *graph, const LwMd2State *state) {
    make_room(graph, 1);
    return keep(graph, draft(graph, state));
}

void lw_md2_graph_expand(LwMd2Graph *graph, int node) {
    int actions[LW_MD2_MAX_ACTIONS];
    int n = lw_md2_actions(graph->dungeon, lw_md2_graph_state(graph, node), actions);
    make_room(graph, n);
    graph->nodes[node].first_edge = graph->n_edges;
    graph->nodes[node].n_edges = n;
    for (int i = 0; i < n; i++) {
        LwMd2State *child = draft(graph, lw_md2_graph_state(graph, node));
        lw_md2_take_turn(graph->dungeon, child, actions[i], NULL);
        graph->edges[graph->n_edges++] = (LwMd2Edge){keep(graph, child), actions[i]};
    }
}

void lw_md2_graph_erase_notes(LwMd2Graph *graph) {
    for (int node = 0; node < graph->n_nodes; node++)
        graph->nodes[node].cost = graph->nodes[node].choice = -1;
}
