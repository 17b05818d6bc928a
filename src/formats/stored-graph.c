/* A graph in a workspace file. */
#include "formats/stored.h"

#include <math.h>

static void store_design(LwWriter *writer, const LwNode *node) {
    static const char *const updates[] = {NULL, "fixed", "growing-cost", "positive-until-played"};
    if (node->pruned)
        lw_write_bool(writer, "pruned", TRUE);
    if (node->update != LW_UPDATE_DEFAULT)
        lw_write_text(writer, "update", updates[node->update]);
    if (node->placed) {
        lw_write_real(writer, "x", node->x);
        lw_write_real(writer, "y", node->y);
    }
    if (node->pinned)
        lw_write_bool(writer, "pinned", TRUE);
    if (lw_node_count_levels(node) < 2)
        return;
    lw_write_list(writer, "more-levels");
    for (int i = 1; i < lw_node_count_levels(node); i++) {
        lw_write_object(writer, NULL);
        lw_store_level(writer, lw_node_level(node, i));
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

static void store_more_links(LwWriter *writer, const GArray *links) {
    lw_write_list(writer, "more-links");
    for (guint i = 0; i < links->len; i++) {
        const LwPairLink *pair = &g_array_index(links, LwPairLink, i);
        lw_write_object(writer, NULL);
        lw_write_int(writer, "from", pair->from);
        lw_write_int(writer, "to", pair->to);
        lw_store_level(writer, pair->link);
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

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
    store_design(writer, node);
    lw_write_end(writer);
}

void lw_store_graph(LwWriter *writer, const LwGraph *graph) {
    lw_write_real(writer, "death-reward", graph->death_reward);
    lw_write_text(writer, "rewards", graph->rewards);
    if (graph->scale != 1)
        lw_write_real(writer, "scale", graph->scale);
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
        if (edge->more_links)
            store_more_links(writer, edge->more_links);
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

static double restore_coordinate(LwJson at) {
    double value = lw_json_real(at);
    if (fabs(value) > LW_MAX_COORDINATE)
        lw_json_fault(at, "must be from -%d to %d", LW_MAX_COORDINATE, LW_MAX_COORDINATE);
    return value;
}

void lw_restore_position(LwJson object, LwNode *node) {
    LwJson x = lw_json_get(object, "x"), y = lw_json_get(object, "y");
    node->placed = x.node || y.node;
    if (node->placed) {
        node->x = restore_coordinate(x);
        node->y = restore_coordinate(y);
    }
}

static void restore_design(Reader *reader, LwJson item, LwNode *node) {
    LwJson update = lw_json_get(item, "update"), more = lw_json_get(item, "more-levels");
    node->pruned = lw_json_bool_or(lw_json_get(item, "pruned"), FALSE);
    node->update = update.node ? lw_json_choice(update, LW_UPDATE_NAMES) : LW_UPDATE_DEFAULT;
    lw_restore_position(item, node);
    node->pinned = lw_json_bool_or(lw_json_get(item, "pinned"), FALSE);
    for (int i = 0; i < lw_json_length(more); i++) {
        lw_json_require(lw_json_get(lw_json_at(more, i), "rows"));
        g_autoptr(LwGrid) level = restore_piece(reader, lw_json_at(more, i));
        if (level)
            lw_node_add_level(node, level);
    }
}

static void restore_more_links(Reader *reader, LwJson links, LwEdge *edge) {
    int sources = lw_node_count_levels(lw_graph_node(reader->graph, edge->from)),
        targets = lw_node_count_levels(lw_graph_node(reader->graph, edge->to));
    for (int i = 0; i < lw_json_length(links); i++) {
        LwJson item = lw_json_at(links, i);
        int from = (int)lw_json_int(lw_json_get(item, "from"), 0, MAX(sources - 1, 0));
        int to = (int)lw_json_int(lw_json_get(item, "to"), 0, MAX(targets - 1, 0));
        g_autoptr(LwGrid) link = restore_piece(reader, item);
        lw_edge_set_link(edge, from, to, link);
    }
}

static void restore_node(Reader *reader, LwJson item) {
    LwGraph *graph = reader->graph;
    const char *name = lw_json_text(lw_json_get(item, "name"));
    if (lw_graph_find(graph, name) >= 0) {
        lw_json_fault(item, "a second node is called '%s'", name);
        return;
    }
    g_autoptr(LwGrid) level = restore_piece(reader, item);
    LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name, level));
    node->reward = lw_json_real(lw_json_get(item, "reward"));
    node->utility = lw_json_real_or(lw_json_get(item, "utility"), NAN);
    node->depth = (int)lw_json_int(lw_json_get(item, "depth"), -1, G_MAXINT);
    node->terminal = lw_json_bool_or(lw_json_get(item, "terminal"), node->terminal);
    if (!level && !node->terminal && !g_str_equal(name, "start") && !g_str_equal(name, "end"))
        lw_json_require(lw_json_get(item, "rows"));
    node->standing = lw_json_choice(lw_json_get(item, "standing"), "in-use|unreachable|dead-end");
    LwJson cell = lw_json_get(item, "cell");
    node->has_cell = cell.node != NULL;
    for (int i = 0; node->has_cell && i < graph->n_axes; i++)
        node->cell[i] = (int)lw_json_int(lw_json_at(cell, i), -1000000000, 1000000000);
    restore_design(reader, item, node);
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
    if (!lw_json_ok(item))
        return;
    LwEdge *edge = lw_graph_edge(graph, lw_graph_add_edge(graph, from, to, link));
    edge->probability = probability;
    restore_more_links(reader, lw_json_get(item, "more-links"), edge);
}

LwGraph *lw_restore_graph(LwJson object, const LwGame *game) {
    LwGraph *graph = lw_graph_new();
    graph->death_reward = lw_json_real(lw_json_get(object, "death-reward"));
    graph->rewards = g_intern_string(lw_json_text_or(lw_json_get(object, "rewards"), NULL));
    graph->scale = lw_json_real_or(lw_json_get(object, "scale"), 1);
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
