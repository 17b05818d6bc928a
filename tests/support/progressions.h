/* Graphs and sessions for the tests and benchmarks of directors. */
#pragma once

#include "core/rng.h"
#include "formats/ponos.h"
#include "players/session.h"
#include "support/support.h"

/* A node with a level of one tile, unless it is start or end. */
static inline int test_node(LwGraph *graph, const char *name) {
    if (lw_graph_find(graph, name) >= 0)
        return lw_graph_find(graph, name);
    g_autoptr(LwGrid) level = lw_grid_new(1, 1, '-');
    gboolean bare = g_str_equal(name, "start") || g_str_equal(name, "end");
    return lw_graph_add_node(graph, name, bare ? NULL : level);
}

/* From words such as "start>a>b>end", which adds those edges, and "a=0.5", which sets a reward. */
static inline LwGraph *test_sketch(const char *sketch) {
    LwGraph *graph = lw_graph_new();
    g_auto(GStrv) words = g_strsplit(sketch, " ", -1);
    for (int i = 0; words[i]; i++) {
        g_auto(GStrv) parts = g_strsplit_set(words[i], ">=", -1);
        int node = test_node(graph, parts[0]);
        if (strchr(words[i], '=')) {
            lw_graph_node(graph, node)->reward = g_ascii_strtod(parts[1], NULL);
            continue;
        }
        for (int j = 1; parts[j]; j++) {
            int next = test_node(graph, parts[j]);
            lw_graph_add_edge(graph, node, next, NULL);
            node = next;
        }
    }
    lw_graph_survey(graph);
    return graph;
}

/* A square of cells with a node each, as an archive would give. Most neighbours are linked, and
 * rewards rise unevenly away from start. */
static inline LwGraph *test_lattice(int side, gboolean with_end, guint64 seed) {
    LwGraph *graph = lw_graph_new();
    LwRng rng = {seed};
    graph->n_axes = 2;
    for (int i = 0; i < side * side; i++) {
        int x = i % side, y = i / side;
        g_autofree char *name = g_strdup_printf("%d_%d-0", x, y);
        test_node(graph, name);
        LwNode *node = lw_graph_node(graph, i);
        node->has_cell = TRUE;
        node->cell[0] = x;
        node->cell[1] = y;
        node->reward = (x + y + lw_rng_real(&rng)) / (2 * side);
        for (int axis = 0; axis < 2; axis++) {
            int before = i - (axis ? side : 1);
            if (node->cell[axis] > 0)
                lw_graph_add_edge(graph, before, i, NULL);
            if (node->cell[axis] > 0 && lw_rng_chance(&rng, 0.8))
                lw_graph_add_edge(graph, i, before, NULL);
        }
    }
    lw_graph_add_edge(graph, test_node(graph, "start"), 0, NULL);
    if (with_end) {
        lw_graph_add_edge(graph, side * side - 1, test_node(graph, "end"), NULL);
        lw_graph_node(graph, graph->end)->reward = 1;
    }
    lw_graph_survey(graph);
    return graph;
}

/* NULL without the reference data. */
static inline LwGraph *test_reference_graph(const char *relative, const char *game_name) {
    g_autofree char *path = test_reference(relative);
    if (!path)
        return NULL;
    g_autoptr(LwGame) game = test_game(game_name, NULL);
    g_autoptr(GError) error = NULL;
    LwGraph *graph = lw_ponos_load(path, game, &error);
    g_assert_no_error(error);
    return graph;
}

/* @game may be NULL for proxies. */
static inline LwSession *test_session(const LwGame *game, const LwGraph *graph, const char *text,
                                      guint64 seed) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(text);
    g_autoptr(GError) error = NULL;
    LwSession *session = lw_session_run(&(LwLinking){game, NULL, settings, seed}, graph, &error);
    g_assert_no_error(error);
    return session;
}

/* The mean of a column of the curves over the levels from @first on, counted from 1. */
static inline double test_session_mean(const LwSession *session, const char *column, int first) {
    g_autoptr(LwSeries) curves = lw_session_curves(session);
    double sum = 0;
    for (int row = first - 1; row < curves->n_rows; row++)
        sum += lw_series_get(curves, row, lw_series_find(curves, column));
    return sum / (curves->n_rows - first + 1);
}
