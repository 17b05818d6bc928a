#include "progression/graph.h"

#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>

static void clear_node(gpointer data) {
    LwNode *node = data;
    g_free(node->name);
    lw_grid_unref(node->level);
    g_clear_pointer(&node->more_levels, g_ptr_array_unref);
}

static void clear_edge(gpointer data) {
    LwEdge *edge = data;
    lw_grid_unref(edge->link);
    g_clear_pointer(&edge->more_links, g_array_unref);
}

static void clear_pair_link(gpointer data) {
    lw_grid_unref(((LwPairLink *)data)->link);
}

static void clear_graph(LwGraph *graph) {
    g_hash_table_unref(graph->places);
    g_array_unref(graph->nodes);
    g_array_unref(graph->edges);
    g_clear_pointer(&graph->figures, lw_series_free);
    g_free(graph->origins);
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
    graph->scale = 1;
    for (int i = 0; i < LW_MAX_AXES; i++)
        graph->weights[i] = 1;
    return graph;
}

/* Everything but the nodes and edges. */
static LwGraph *copy_settings(const LwGraph *graph) {
    LwGraph *copy = lw_graph_new();
    copy->scale = graph->scale;
    copy->death_reward = graph->death_reward;
    copy->rewards = graph->rewards;
    copy->n_axes = graph->n_axes;
    for (int i = 0; i < LW_MAX_AXES; i++)
        copy->weights[i] = graph->weights[i];
    copy->figures = graph->figures ? lw_series_copy(graph->figures) : NULL;
    return copy;
}

LwGraph *lw_graph_copy(const LwGraph *graph) {
    LwGraph *copy = copy_settings(graph);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        lw_graph_add_node_like(copy, lw_graph_node(graph, i)->name, lw_graph_node(graph, i));
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        lw_graph_add_edge_like(copy, edge->from, edge->to, edge);
    }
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

int lw_graph_find_edge(const LwGraph *graph, int from, int to) {
    for (int i = 0, n = lw_graph_count_edges(graph); i < n; i++)
        if (lw_graph_edge(graph, i)->from == from && lw_graph_edge(graph, i)->to == to)
            return i;
    return -1;
}

int lw_graph_add_node_like(LwGraph *graph, const char *name, const LwNode *model) {
    LwNode node = *model; /* first, as adding may move the model */
    int place = lw_graph_add_node(graph, name, node.level);
    node.name = lw_graph_node(graph, place)->name;
    const GPtrArray *more = g_steal_pointer(&node.more_levels);
    for (guint i = 0; more && i < more->len; i++)
        lw_node_add_level(&node, more->pdata[i]);
    *lw_graph_node(graph, place) = node;
    return place;
}

int lw_graph_add_edge_like(LwGraph *graph, int from, int to, const LwEdge *model) {
    LwEdge edge = {from, to, lw_grid_ref(model->link), model->probability};
    for (guint i = 0; model->more_links && i < model->more_links->len; i++) {
        const LwPairLink *pair = &g_array_index(model->more_links, LwPairLink, i);
        lw_edge_set_link(&edge, pair->from, pair->to, pair->link);
    }
    g_array_append_val(graph->edges, edge);
    return lw_graph_count_edges(graph) - 1;
}

char *lw_graph_free_name(const LwGraph *graph, const char *stem) {
    char *name = g_strdup(stem);
    for (int number = 2; lw_graph_find(graph, name) >= 0; number++) {
        g_free(name);
        name = g_strdup_printf("%s.%d", stem, number);
    }
    return name;
}

void lw_node_add_level(LwNode *node, const LwGrid *level) {
    if (!node->level) {
        node->level = lw_grid_ref(level);
        return;
    }
    if (!node->more_levels)
        node->more_levels = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    g_ptr_array_add(node->more_levels, lw_grid_ref(level));
}

/* The link of a pair other than the first, or NULL. @place is where it is, or belongs. */
static LwGrid *find_pair(const LwEdge *edge, int from, int to, guint *place) {
    for (*place = 0; edge->more_links && *place < edge->more_links->len; ++*place) {
        const LwPairLink *pair = &g_array_index(edge->more_links, LwPairLink, *place);
        if (pair->from > from || (pair->from == from && pair->to >= to))
            return pair->from == from && pair->to == to ? pair->link : NULL;
    }
    return NULL;
}

LwGrid *lw_edge_link(const LwEdge *edge, int from, int to) {
    guint place;
    return from == 0 && to == 0 ? edge->link : find_pair(edge, from, to, &place);
}

void lw_edge_set_link(LwEdge *edge, int from, int to, const LwGrid *link) {
    LwPairLink pair = {from, to, lw_grid_ref(link)};
    if (from == 0 && to == 0) {
        lw_grid_unref(edge->link);
        edge->link = pair.link;
        return;
    }
    if (!edge->more_links) {
        edge->more_links = g_array_new(FALSE, FALSE, sizeof(LwPairLink));
        g_array_set_clear_func(edge->more_links, clear_pair_link);
    }
    guint place;
    if (find_pair(edge, from, to, &place))
        g_array_remove_index(edge->more_links, place);
    if (link)
        g_array_insert_val(edge->more_links, place, pair);
    if (edge->more_links->len == 0)
        g_clear_pointer(&edge->more_links, g_array_unref);
}

LwGrid *lw_graph_join(const LwGraph *graph, const LwEdge *edge, int from, int to, LwTravel travel) {
    const LwGrid *parts[] = {lw_node_level(lw_graph_node(graph, edge->from), from),
                             lw_edge_link(edge, from, to),
                             lw_node_level(lw_graph_node(graph, edge->to), to)};
    return lw_grid_join(parts, 3, travel);
}

/* A name that neither the design nor its expansion so far has. */
static char *name_level(const LwGraph *graph, const LwGraph *plain, const char *name, int level) {
    GString *text = g_string_new(name);
    do
        g_string_append_printf(text, "-%d", level);
    while (lw_graph_find(graph, text->str) >= 0 || lw_graph_find(plain, text->str) >= 0);
    return g_string_free(text, FALSE);
}

static void expand_node(const LwGraph *graph, int index, LwGraph *plain) {
    const LwNode *node = lw_graph_node(graph, index);
    int n = MAX(lw_node_count_levels(node), 1);
    for (int i = 0; i < n; i++) {
        g_autofree char *name = n > 1 ? name_level(graph, plain, node->name, i) : NULL;
        LwNode model = *node;
        model.level = lw_node_level(node, i);
        model.more_levels = NULL;
        int place = lw_graph_add_node_like(plain, name ? name : node->name, &model);
        plain->origins[place] = (LwOrigin){index, i};
    }
}

LwGraph *lw_graph_expand(const LwGraph *graph) {
    int n = lw_graph_count_nodes(graph);
    g_autofree int *first = g_new0(int, n + 1);
    for (int i = 0; i < n; i++)
        first[i + 1] = first[i] + MAX(lw_node_count_levels(lw_graph_node(graph, i)), 1);
    if (first[n] == n)
        return lw_graph_ref(graph);
    LwGraph *plain = copy_settings(graph);
    plain->origins = g_new0(LwOrigin, first[n]);
    for (int i = 0; i < n; i++)
        expand_node(graph, i, plain);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        for (int from = first[edge->from]; from < first[edge->from + 1]; from++)
            for (int to = first[edge->to]; to < first[edge->to + 1]; to++) {
                LwGrid *link = lw_edge_link(edge, from - first[edge->from], to - first[edge->to]);
                lw_graph_add_edge_like(plain, from, to,
                                       &(LwEdge){.link = link, .probability = edge->probability});
            }
    }
    return plain;
}

int *lw_graph_gather(const LwGraph *plain, const int *counts) {
    int *sums = g_new0(int, lw_graph_count_nodes(plain) + 1);
    for (int i = 0; i < lw_graph_count_nodes(plain); i++)
        sums[lw_graph_origin(plain, i).node] += counts[i];
    return sums;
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
        node->pruned &= node->standing != LW_IN_USE;
    }
}

void lw_graph_survey_keeping_depths(LwGraph *graph) {
    int n = lw_graph_count_nodes(graph);
    g_autofree int *given = g_new0(int, n);
    for (int i = 0; i < n; i++)
        given[i] = lw_graph_node(graph, i)->depth;
    lw_graph_survey(graph);
    for (int i = 0; i < n; i++)
        if (given[i] >= 0)
            lw_graph_node(graph, i)->depth = given[i];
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
    static const char *const reasons[] = {N_("in use"), N_("no way leads to it from start"),
                                          N_("no way leads from it to end")};
    return lw_translate(reasons[standing]);
}
