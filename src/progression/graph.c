#include "progression/graph.h"

#include <math.h>

static void clear_node(gpointer data) {
    LwNode *node = data;
    g_free(node->name);
    lw_grid_unref(node->level);
}

static void clear_edge(gpointer data) {
    lw_grid_unref(((LwEdge *)data)->link);
}

static void clear_graph(LwGraph *graph) {
    g_hash_table_unref(graph->places);
    g_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    g_clear_pointer(&graph->figures, lw_series_free);
}

LW_DEFINE_SHARED(LwGraph, lw_graph, clear_graph)

LwGraph *lw_graph_new(void) {
    LwGraph *graph = g_new0(LwGraph, 1);
    graph->nodes = g_array_new(FALSE, TRUE, sizeof(LwNode));
    g_array_set_clear_func(graph->nodes, clear_node);
    graph->edges = g_array_new(FALSE, TRUE, sizeof(LwEdge));
    g_array_set_clear_func(graph->edges, clear_edge);
    graph->places = g_hash_table_new(g_str_hash, g_str_equal);
    graph->start = graph->end = -1;
    graph->death_reward = -1;
    for (int i = 0; i < LW_MAX_AXES; i++)
        graph->weights[i] = 1;
    return graph;
}

LwGraph *lw_graph_copy(const LwGraph *graph) {
    LwGraph *copy = lw_graph_new();
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode node = *lw_graph_node(graph, i);
        lw_graph_add_node(copy, node.name, node.level);
        node.name = lw_graph_node(copy, i)->name;
        *lw_graph_node(copy, i) = node;
    }
    g_array_append_vals(copy->edges, graph->edges->data, graph->edges->len);
    for (int i = 0; i < lw_graph_count_edges(copy); i++)
        lw_grid_ref(lw_graph_edge(copy, i)->link);
    copy->death_reward = graph->death_reward;
    copy->rewards = graph->rewards;
    copy->n_axes = graph->n_axes;
    for (int i = 0; i < LW_MAX_AXES; i++)
        copy->weights[i] = graph->weights[i];
    copy->figures = graph->figures ? lw_series_copy(graph->figures) : NULL;
    return copy;
}

int lw_graph_add_node(LwGraph *graph, const char *name, const LwGrid *level) {
    int place = lw_graph_count_nodes(graph);
    LwNode node = {g_strdup(name), lw_grid_ref(level), .utility = NAN, .depth = -1};
    if (g_str_equal(name, "start"))
        graph->start = place;
    if (g_str_equal(name, "end")) {
        graph->end = place;
        node.terminal = TRUE;
    }
    g_array_append_val(graph->nodes, node);
    g_hash_table_insert(graph->places, node.name, GINT_TO_POINTER(place + 1));
    return place;
}

int lw_graph_add_edge(LwGraph *graph, int from, int to, const LwGrid *link) {
    LwEdge edge = {from, to, lw_grid_ref(link), LW_FIRST_PROBABILITY};
    g_array_append_val(graph->edges, edge);
    return lw_graph_count_edges(graph) - 1;
}

int lw_graph_find(const LwGraph *graph, const char *name) {
    return GPOINTER_TO_INT(g_hash_table_lookup(graph->places, name)) - 1;
}

LwDigraph *lw_graph_digraph(const LwGraph *graph, gboolean reversed) {
    int n = lw_graph_count_edges(graph);
    g_autofree LwArc *arcs = g_new(LwArc, n + 1);
    for (int i = 0; i < n; i++)
        arcs[i] = (LwArc){lw_graph_edge(graph, i)->from, lw_graph_edge(graph, i)->to};
    return lw_digraph_new(lw_graph_count_nodes(graph), arcs, n, reversed);
}

/* NULL without a @source. */
static int *distances(const LwGraph *graph, int source, gboolean reversed) {
    if (source < 0)
        return NULL;
    g_autoptr(LwDigraph) digraph = lw_graph_digraph(graph, reversed);
    return lw_digraph_distances(digraph, source);
}

void lw_graph_survey(LwGraph *graph) {
    g_autofree int *from_start = distances(graph, graph->start, FALSE);
    g_autofree int *to_end = distances(graph, graph->end, TRUE);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        node->depth = from_start ? from_start[i] : -1;
        if (i == graph->start || i == graph->end)
            node->standing = LW_IN_USE;
        else if (node->depth < 0)
            node->standing = LW_UNREACHABLE;
        else
            node->standing = to_end && to_end[i] < 0 ? LW_DEAD_END : LW_IN_USE;
    }
}

LwGraphSize lw_graph_size(const LwGraph *graph) {
    LwGraphSize size = {.nodes = 1};
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->standing != LW_IN_USE) {
            size.set_aside++;
            continue;
        }
        size.nodes++;
        if (node->level) {
            size.segments++;
            size.depth = MAX(size.depth, node->depth);
        }
    }
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        size.edges += lw_graph_edge_in_use(graph, lw_graph_edge(graph, i));
    return size;
}

const char *lw_standing_reason(LwStanding standing) {
    return (const char *[]){"in use", "no way leads to it from start",
                            "no way leads from it to end"}[standing];
}
