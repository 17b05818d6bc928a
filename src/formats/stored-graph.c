/* A graph in a workspace file. */
#include "formats/stored.h"

#include <math.h>

static void store_node(LwWriter *writer, const LwGraph *graph, const LwNode *node) {
    static const char *const standings[] = {"in-use", "unreachable", "dead-end"};
    lw_write_object(writer, NULL);
    lw_write_text(writer, "name", node->name);
    lw_write_real(writer, "reward", node->reward);
    if (!isnan(node->utility))
        lw_write_real(writer, "utility", node->utility);
    lw_write_int(writer, "depth", node->depth);
    if (node->terminal)
        lw_write_bool(writer, "terminal", TRUE);
    lw_write_text(writer, "standing", standings[node->standing]);
    if (node->has_cell) {
        lw_write_list(writer, "cell");
        for (int i = 0; i < graph->n_axes; i++)
            lw_write_int(writer, NULL, node->cell[i]);
        lw_write_end(writer);
    }
    if (node->level)
        lw_store_level(writer, node->level);
    lw_write_end(writer);
}

void lw_store_graph(LwWriter *writer, const LwGraph *graph) {
    lw_write_real(writer, "death-reward", graph->death_reward);
    lw_write_text(writer, "rewards", graph->rewards);
    lw_write_list(writer, "axis-weights");
    for (int i = 0; i < graph->n_axes; i++)
        lw_write_real(writer, NULL, graph->weights[i]);
    lw_write_end(writer);
    if (graph->figures)
        lw_store_series(writer, "figures", graph->figures);
    lw_write_list(writer, "nodes");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        store_node(writer, graph, lw_graph_node(graph, i));
    lw_write_end(writer);
    lw_write_list(writer, "edges");
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        lw_write_object(writer, NULL);
        lw_write_text(writer, "from", lw_graph_node(graph, edge->from)->name);
        lw_write_text(writer, "to", lw_graph_node(graph, edge->to)->name);
        if (edge->probability != LW_FIRST_PROBABILITY)
            lw_write_real(writer, "probability", edge->probability);
        if (edge->link)
            lw_store_level(writer, edge->link);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

typedef struct {
    const LwGame *game;
    LwGraph *graph;
    int span; /* of the first level */
} Reader;

static LwGrid *restore_piece(Reader *reader, LwJson item) {
    LwGrid *level = lw_restore_level(item, reader->game, FALSE);
    int span = level ? lw_grid_span(level, lw_game_travel(reader->game)) : reader->span;
    if (reader->span && span != reader->span)
        lw_json_fault(item, "its slices have %d tiles, but the first level's have %d", span,
                      reader->span);
    reader->span = span;
    return level;
}

static void restore_node(Reader *reader, LwJson item) {
    LwGraph *graph = reader->graph;
    const char *name = lw_json_text(lw_json_get(item, "name"));
    if (lw_graph_find(graph, name) >= 0) {
        lw_json_fault(item, "a second node is called '%s'", name);
        return;
    }
    g_autoptr(LwGrid) level = restore_piece(reader, item);
    if (!level && !g_str_equal(name, "start") && !g_str_equal(name, "end"))
        lw_json_require(lw_json_get(item, "rows"));
    LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name, level));
    node->reward = lw_json_real(lw_json_get(item, "reward"));
    node->utility = lw_json_real_or(lw_json_get(item, "utility"), NAN);
    node->depth = (int)lw_json_int(lw_json_get(item, "depth"), -1, 1000000000);
    node->terminal = lw_json_bool_or(lw_json_get(item, "terminal"), node->terminal);
    node->standing = lw_json_choice(lw_json_get(item, "standing"), "in-use|unreachable|dead-end");
    LwJson cell = lw_json_get(item, "cell");
    node->has_cell = cell.node != NULL;
    for (int i = 0; node->has_cell && i < graph->n_axes; i++)
        node->cell[i] = (int)lw_json_int(lw_json_at(cell, i), -1000000000, 1000000000);
}

static int find_end(const LwGraph *graph, LwJson name) {
    int node = lw_graph_find(graph, lw_json_text(name));
    if (node < 0)
        lw_json_fault(name, "there is no node called '%s'", lw_json_text(name));
    return node;
}

static void restore_edge(Reader *reader, LwJson item) {
    LwGraph *graph = reader->graph;
    int from = find_end(graph, lw_json_get(item, "from")),
        to = find_end(graph, lw_json_get(item, "to"));
    g_autoptr(LwGrid) link = restore_piece(reader, item);
    double probability = lw_json_real_or(lw_json_get(item, "probability"), LW_FIRST_PROBABILITY);
    if (probability < 0 || probability > 1)
        lw_json_fault(lw_json_get(item, "probability"), "must be from 0 to 1");
    if (lw_json_ok(item))
        lw_graph_edge(graph, lw_graph_add_edge(graph, from, to, link))->probability = probability;
}

LwGraph *lw_restore_graph(LwJson object, const LwGame *game) {
    LwGraph *graph = lw_graph_new();
    graph->death_reward = lw_json_real(lw_json_get(object, "death-reward"));
    graph->rewards = g_intern_string(lw_json_text_or(lw_json_get(object, "rewards"), NULL));
    LwJson weights = lw_json_get(object, "axis-weights"), figures = lw_json_get(object, "figures");
    graph->n_axes = MIN(lw_json_length(weights), LW_MAX_AXES);
    for (int i = 0; i < graph->n_axes; i++)
        graph->weights[i] = lw_json_real(lw_json_at(weights, i));
    graph->figures = figures.node ? lw_restore_series(figures) : NULL;
    LwJson nodes = lw_json_get(object, "nodes"), edges = lw_json_get(object, "edges");
    Reader reader = {game, graph};
    for (int i = 0; i < lw_json_length(nodes) && lw_json_ok(object); i++)
        restore_node(&reader, lw_json_at(nodes, i));
    for (int i = 0; i < lw_json_length(edges) && lw_json_ok(object); i++)
        restore_edge(&reader, lw_json_at(edges, i));
    if (graph->start < 0)
        lw_json_fault(nodes, "there is no node called 'start'");
    return graph;
}
