/* What holds for every link, on archives generated from each game's own corpus. */
#include "core/rng.h"
#include "progression/structures.h"
#include "support/linking.h"

static void generate(TestArchive *archive, const char *name) {
    archive->game = test_game(name, NULL);
    archive->corpus = test_levels(archive->game->corpus, archive->game);
    archive->result = test_search(archive->game, "gram-elites", archive->corpus,
                                  "population=60 iterations=30 elites=2", 5, 2);
}

/* Plays the solver's path through the plain rules. */
static void assert_usable(const LwGame *game, const LwGrid *level) {
    LwStructures structures;
    g_assert_true(lw_structures_init(&structures, game->slicing, FALSE, NULL));
    g_assert_true(lw_structures_unbroken(&structures, level));
    int x, y;
    g_assert_true(lw_game_check_level(game, level, &x, &y, NULL));
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    LwPlaythrough playthrough;
    g_assert_true(lw_playthrough_run(game, level, 0, solution.actions, &playthrough, NULL));
    g_assert_cmpint(playthrough.outcome, ==, LW_WON);
}

static void assert_links_usable(const LwGame *game, const LwGraph *graph) {
    g_assert_cmpfloat(lw_series_last(graph->figures, "linked"), >, 100);
    g_assert_cmpfloat(lw_series_last(graph->figures, "linked-share"), >, 0.9);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        g_autoptr(LwAssembly) pair =
            lw_assemble(graph, lw_game_travel(game), (int[]){edge->from, edge->to}, 2);
        assert_usable(game, pair->level);
    }
}

static void assert_same_graph(const LwGraph *a, const LwGraph *b) {
    g_assert_cmpint(lw_graph_count_nodes(a), ==, lw_graph_count_nodes(b));
    for (int i = 0; i < lw_graph_count_nodes(a); i++) {
        const LwNode *x = lw_graph_node(a, i), *y = lw_graph_node(b, i);
        g_assert_cmpstr(x->name, ==, y->name);
        g_assert_true(x->level == y->level && x->reward == y->reward && x->standing == y->standing);
    }
    g_assert_cmpint(lw_graph_count_edges(a), ==, lw_graph_count_edges(b));
    for (int i = 0; i < lw_graph_count_edges(a); i++) {
        const LwEdge *x = lw_graph_edge(a, i), *y = lw_graph_edge(b, i);
        g_assert_true(x->from == y->from && x->to == y->to);
        g_assert_true(x->link && y->link ? lw_grid_equal(x->link, y->link) : x->link == y->link);
    }
    for (int i = 0; i < a->figures->n_columns; i++)
        g_assert_cmpfloat(lw_series_get(a->figures, 0, i), ==, lw_series_get(b->figures, 0, i));
}

static void test_links(gconstpointer name) {
    g_auto(TestArchive) archive = {0};
    generate(&archive, name);
    g_autoptr(LwGraph) graph = test_link(archive.game, archive.corpus, archive.result, NULL, 1);
    assert_links_usable(archive.game, graph);
    for (int threads = 2; threads <= 7; threads += 5) {
        g_autoptr(LwGraph) again =
            test_link(archive.game, archive.corpus, archive.result, NULL, threads);
        assert_same_graph(graph, again);
    }
    g_autoptr(LwGraph) without_corpus =
        test_link(archive.game, NULL, archive.result, "empty-links=false", 2);
    assert_links_usable(archive.game, without_corpus);
}

/* Returns FALSE if the walk runs into start or end. */
static gboolean walk(const LwGraph *graph, const LwDigraph *digraph, LwRng *rng, int *nodes,
                     int n) {
    nodes[0] = lw_rng_below(rng, lw_graph_count_nodes(graph));
    for (int i = 0; i < n; i++) {
        int first = digraph->first[nodes[i]], count = digraph->first[nodes[i] + 1] - first;
        if (!lw_graph_node(graph, nodes[i])->level || count == 0)
            return FALSE;
        if (i + 1 < n)
            nodes[i + 1] = digraph->target[first + lw_rng_below(rng, count)];
    }
    return TRUE;
}

static void assert_holds_segments(const LwAssembly *assembly, const LwGraph *graph) {
    for (guint i = 0; i < assembly->pieces->len; i++) {
        LwPiece piece = g_array_index(assembly->pieces, LwPiece, i);
        g_autoptr(LwGrid) part =
            lw_grid_cut(assembly->level, LW_TRAVEL_RIGHT, piece.first, piece.length);
        g_assert_true(lw_grid_equal(part, lw_graph_node(graph, piece.node)->level));
    }
}

static void test_mended_levels(void) {
    g_auto(TestArchive) archive = {0};
    generate(&archive, "dungeongrams");
    g_autoptr(LwGraph) graph = test_link(archive.game, archive.corpus, archive.result, NULL, 2);
    g_autoptr(LwDigraph) digraph = lw_graph_digraph(graph, FALSE);
    LwLinking linking = {archive.game, archive.corpus};
    g_autoptr(LwMender) mender = lw_mender_new(&linking, graph, NULL);
    int mended = 0, nodes[5];
    for (int i = 0; i < 200; i++) {
        LwRng rng = lw_rng_stream(3, i);
        if (!walk(graph, digraph, &rng, nodes, 5))
            continue;
        g_autoptr(LwAssembly) assembly = lw_mender_assemble(mender, nodes, 5);
        g_assert_cmpint(assembly->verdict, ==, LW_COMPLETABLE);
        assert_holds_segments(assembly, graph);
        if (assembly->mended > 0) {
            assert_usable(archive.game, assembly->level);
            mended++;
        }
    }
    g_assert_cmpint(mended, >, 0);

    g_autoptr(LwSeries) alone = lw_walk_levels(&linking, graph, 60, 4, NULL);
    g_autoptr(LwTask) task = linking.task = lw_task_new(7);
    g_autoptr(LwSeries) together = lw_walk_levels(&linking, graph, 60, 4, NULL);
    for (int i = 0; i < alone->n_columns; i++)
        g_assert_cmpfloat(lw_series_get(alone, 0, i), ==, lw_series_get(together, 0, i));
    lw_task_cancel(task);
    g_autoptr(LwSeries) stopped = lw_walk_levels(&linking, graph, 60, 4, NULL);
    g_assert_cmpfloat(lw_series_last(stopped, "walks"), ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/link-properties/dungeongrams", "dungeongrams", test_links);
    g_test_add_data_func("/link-properties/mario", "mario", test_links);
    g_test_add_data_func("/link-properties/icarus", "icarus", test_links);
    g_test_add_func("/link-properties/mended-levels", test_mended_levels);
    return g_test_run();
}
