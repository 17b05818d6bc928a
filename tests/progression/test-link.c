/* Linking, on a game small enough to work out by eye. */
#include "core/rng.h"
#include "progression/candidates.h"
#include "progression/pairs.h"
#include "progression/rewards.h"
#include "support/linking.h"

/* A walk along the top row. It tires the player, who can take 4 steps without a rest at an 'o'.
 * The letters a and b below it place a segment in the archive. */
static void solve_hike(const LwGame *game, const LwGrid *level, LwNeeds needs,
                       LwSolution *solution) {
    int steps = 0;
    for (int x = 0; x < level->width && steps <= 4; x++)
        steps = level->tiles[x] == 'o' ? 0 : steps + 1;
    *solution = steps <= 4 ? (LwSolution){LW_COMPLETABLE, 1} : (LwSolution){LW_BLOCKED};
    if (game->data && level->width > 8)
        lw_task_cancel(game->data);
}

static char **hike_slices(const LwGame *game, int span) {
    return g_strsplit("-- [- o-", " ", -1);
}

static LwGame *new_hike(void) {
    static const LwRules rules = {.solve = solve_hike};
    static const LwTile tiles[] = {{'-'}, {'o'}, {'a'}, {'b'}, {'['}, {']'}, {0}};
    static const LwMetric metrics[] = {
        {"a", "", .kind = LW_METRIC_COUNT, .tiles = "a"},
        {"b", "", .kind = LW_METRIC_COUNT, .tiles = "b", .weight = 3},
        {"rests", "", .kind = LW_METRIC_COUNT, .tiles = "o"},
        {0}};
    static const char *const structures[] = {"[]", NULL};
    static const LwSlicing slicing = {LW_TRAVEL_RIGHT, structures, hike_slices};
    LwGame *game = lw_game_new(&rules, NULL, NULL, NULL);
    game->name = "hike";
    game->tiles = tiles;
    game->floor = '-';
    game->slicing = &slicing;
    lw_game_add_metrics(game, metrics);
    lw_settings_set(game->defaults, "axes", "a,b");
    lw_settings_set(game->defaults, "max-link", "2");
    return game;
}

/* Levels with a space between each, and a slash between rows. */
static LwCorpus *levels_of(const char *text) {
    LwCorpus *levels = lw_corpus_new("levels");
    g_auto(GStrv) texts = g_strsplit(text, " ", -1);
    for (char **rows = texts; *rows; rows++) {
        g_autoptr(LwGrid) level = test_level(g_strdelimit(*rows, "/", '\n'));
        lw_corpus_add(levels, "level", level);
    }
    return levels;
}

static LwGraph *try_link(const LwGame *game, const char *text, const char *settings, LwTask *task,
                         GError **error) {
    g_autoptr(LwCorpus) levels = levels_of(text);
    g_autoptr(LwResult) result = test_import(game, levels, settings);
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    return lw_link(&(LwLinking){game, NULL, parsed, .task = task}, result, error);
}

static LwGraph *link_hike(const char *text, const char *settings) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(GError) error = NULL;
    LwGraph *graph = try_link(game, text, settings, NULL, &error);
    g_assert_no_error(error);
    return graph;
}

static const LwNode *node_of(const LwGraph *graph, const char *name) {
    g_assert_cmpint(lw_graph_find(graph, name), >=, 0);
    return lw_graph_node(graph, lw_graph_find(graph, name));
}

/* The link's tiles, or NULL without an edge. */
static const char *link_of(const LwGraph *graph, const char *from, const char *to) {
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (edge->from == lw_graph_find(graph, from) && edge->to == lw_graph_find(graph, to))
            return edge->link ? edge->link->tiles : "";
    }
    return NULL;
}

static void assert_figure(const LwSeries *figures, const char *name, double expected) {
    g_assert_cmpfloat_with_epsilon(lw_series_last(figures, name), expected, 1e-12);
}

static void test_shortest_link(void) {
    g_autoptr(LwGraph) graph = link_hike("o---/---- ---o/a---", "axes=a,b,rests");
    g_assert_cmpstr(link_of(graph, "1_0_1-0", "0_0_1-0"), ==, "");
    g_assert_cmpstr(link_of(graph, "0_0_1-0", "1_0_1-0"), ==, "o-");
    assert_figure(graph->figures, "pairs", 2);
    assert_figure(graph->figures, "linked-share", 1);
    assert_figure(graph->figures, "concatenation-unbroken", 1);
    assert_figure(graph->figures, "concatenation-usable", 0.5);
    assert_figure(graph->figures, "mean-link-length", 0.5);
    assert_figure(graph->figures, "max-d-bc", 1);
}

static void test_parameters(void) {
    const char *levels = "o---/---- ---o/a---";
    g_autoptr(LwGraph) filled = link_hike(levels, "empty-links=false");
    g_assert_cmpstr(link_of(filled, "1_0-0", "0_0-0"), ==, "--");
    g_autoptr(LwGraph) bare = link_hike(levels, "max-link=0");
    g_assert_null(link_of(bare, "0_0-0", "1_0-0"));
    g_autoptr(LwGraph) hurried = link_hike(levels, "link-budget=1");
    assert_figure(hurried->figures, "solves", 2);
    g_autoptr(LwGraph) few = link_hike("o/- -/- o-/-- -o/--", "link-elites=3");
    g_assert_cmpint(lw_graph_size(few).segments, ==, 3);
    assert_figure(few->figures, "pairs", 6);
}

static void test_structures(void) {
    g_autoptr(LwGraph) graph = link_hike("oo/-[ ooo/]a- oo/aa ooooo/a]-aa", NULL);
    g_assert_cmpstr(link_of(graph, "0_0-0", "1_0-0"), ==, "");
    g_assert_cmpstr(link_of(graph, "2_0-0", "1_0-0"), ==, "o[");
    g_assert_null(link_of(graph, "2_0-0", "3_0-0"));
    g_assert_null(link_of(graph, "3_0-0", "2_0-0"));
    g_assert_cmpint(node_of(graph, "3_0-0")->standing, ==, LW_UNREACHABLE);
    assert_figure(graph->figures, "concatenation-unbroken", 0.5);
    assert_figure(graph->figures, "concatenation-completable", 1);
}

/* Cells 2_0, 0_1, 4_0 and 2_1. With b weighing 3, the lowest is 2_0. */
static const char *const spread = "oo/aa o/b oooo/aaaa ooo/aab";

static void test_start_end_and_rewards(void) {
    g_autoptr(LwGraph) graph = link_hike(spread, NULL);
    g_assert_nonnull(link_of(graph, "start", "2_0-0"));
    g_assert_null(link_of(graph, "start", "0_1-0"));
    g_assert_nonnull(link_of(graph, "2_0-0", "4_0-0"));
    g_assert_null(link_of(graph, "2_0-0", "0_1-0"));
    g_assert_nonnull(link_of(graph, "0_1-0", "end"));
    g_assert_null(link_of(graph, "4_0-0", "end"));
    g_assert_cmpint(lw_graph_size(graph).depth, ==, 3);
    g_assert_cmpint(lw_graph_size(graph).set_aside, ==, 0);
    g_assert_cmpfloat(node_of(graph, "2_1-0")->reward, ==, 0.75);
    g_assert_cmpfloat(node_of(graph, "2_0-0")->reward, ==, 0.25);

    g_autoptr(LwGraph) by_depth = link_hike(spread, "rewards=depth");
    g_assert_cmpstr(by_depth->rewards, ==, "depth");
    g_assert_cmpfloat(node_of(by_depth, "4_0-0")->reward, ==, 2.0 / 3);
    g_assert_cmpfloat(node_of(by_depth, "start")->reward, ==, 0);
}

static void test_lonely_cells(void) {
    g_autoptr(LwGraph) graph = link_hike("o/- oo/-- oo/ab ooo/aab", NULL);
    g_assert_nonnull(link_of(graph, "start", "1_1-0"));
    g_assert_cmpint(node_of(graph, "0_0-0")->standing, ==, LW_UNREACHABLE);

    g_autoptr(LwGraph) single = link_hike("o/a", NULL);
    g_assert_nonnull(link_of(single, "start", "1_0-0"));
    g_assert_nonnull(link_of(single, "1_0-0", "end"));
    assert_figure(single->figures, "pairs", 0);
}

/* Whether no cell lies between the two, which differ on at most one axis. */
static gboolean are_neighbours(const LwGraph *graph, int a, int b) {
    const int *x = lw_graph_node(graph, a)->cell, *y = lw_graph_node(graph, b)->cell;
    int differing = 0;
    for (int axis = 0; axis < graph->n_axes; axis++)
        differing += x[axis] != y[axis];
    for (int i = 0; i < lw_graph_count_nodes(graph) && differing == 1; i++) {
        gboolean between = !lw_nodes_share_cell(graph, i, a) && !lw_nodes_share_cell(graph, i, b);
        for (int axis = 0; axis < graph->n_axes; axis++) {
            int index = lw_graph_node(graph, i)->cell[axis];
            between &= index >= MIN(x[axis], y[axis]) && index <= MAX(x[axis], y[axis]);
        }
        if (between)
            return FALSE;
    }
    return a != b && differing <= 1;
}

static LwGraph *random_cells(LwRng *rng) {
    LwGraph *graph = lw_graph_new();
    graph->n_axes = 3;
    for (int cell = 0; cell < 125; cell++)
        for (int rank = lw_rng_below(rng, 8) - 6; rank >= 0; rank--) {
            g_autofree char *name = g_strdup_printf("%d-%d", cell, rank);
            LwNode *node = lw_graph_node(graph, lw_graph_add_node(graph, name, NULL));
            node->has_cell = TRUE;
            memcpy(node->cell, (int[]){cell / 25, cell / 5 % 5, cell % 5}, 3 * sizeof(int));
        }
    return graph;
}

static void test_pairs_agree_with_definition(void) {
    for (int seed = 0; seed < 10; seed++) {
        LwRng rng = lw_rng_stream(2, seed);
        g_autoptr(LwGraph) graph = random_cells(&rng);
        g_autoptr(GArray) pairs = lw_candidate_pairs(graph);
        int n = lw_graph_count_nodes(graph);
        g_autofree int *times = g_new0(int, n *n);
        for (guint i = 0; i < pairs->len; i++)
            times[g_array_index(pairs, LwArc, i).from * n + g_array_index(pairs, LwArc, i).to]++;
        for (int i = 0; i < n * n; i++)
            g_assert_cmpint(times[i], ==, are_neighbours(graph, i / n, i % n));
    }
}

/* The top row of every link between two open ends. */
static char *list_candidates(const char *settings) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwGraph) graph = link_hike("---/]-[", NULL);
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    g_autoptr(LwLinker) linker = lw_linker_new(&(LwLinking){game, NULL, parsed}, graph, NULL);
    LwSegment segment;
    lw_segment_init(&segment, linker, node_of(graph, "0_0-0")->level);
    LwCandidates candidates;
    lw_candidates_init(&candidates, linker, &segment, &segment);
    GString *text = g_string_new(NULL);
    for (LwGrid *link; lw_candidates_next(&candidates, &link); lw_grid_unref(link))
        g_string_append_printf(text, "(%.*s)", link ? link->width : 0, link ? link->tiles : "");
    lw_segment_clear(&segment);
    return g_string_free(text, FALSE);
}

static void test_order_of_candidates(void) {
    g_autofree char *all = list_candidates(NULL);
    g_assert_cmpstr(all, ==, "()(--)(---)(-o-)(----)(--o-)(-o--)(-oo-)");
    g_autofree char *narrowed = list_candidates("link-budget=6");
    g_assert_cmpstr(narrowed, ==, "()(--)(---)(-o-)(----)");
}

/* Any two of these can be walked without a rest, and no three. */
static const char *const tiring = "--/-- --/a- --/aa";

static void test_mending(void) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwGraph) graph = link_hike(tiring, NULL);
    const int nodes[] = {graph->start, 1, 2, 3, graph->end};
    g_autoptr(LwAssembly) plain = lw_assemble(graph, LW_TRAVEL_RIGHT, nodes, 5);
    g_assert_cmpstr(plain->level->tiles, ==,
                    "------"
                    "--a-aa");
    g_assert_cmpint(plain->verdict, ==, LW_UNKNOWN);

    g_autoptr(LwMender) mender = lw_mender_new(&(LwLinking){game}, graph, NULL);
    g_autoptr(LwAssembly) mended = lw_mender_assemble(mender, nodes, 5);
    g_assert_cmpstr(mended->level->tiles, ==,
                    "----o--"
                    "--a--aa");
    g_assert_true(mended->verdict == LW_COMPLETABLE && mended->mended == 1);
    LwPiece last = g_array_index(mended->pieces, LwPiece, 2);
    g_assert_true(mended->pieces->len == 3 && last.node == 3 && last.first == 5 &&
                  last.length == 2);

    g_autoptr(LwSettings) no_slices = lw_settings_new_from_text("max-link=0");
    g_autoptr(LwMender) helpless = lw_mender_new(&(LwLinking){game, NULL, no_slices}, graph, NULL);
    g_autoptr(LwAssembly) blocked = lw_mender_assemble(helpless, nodes, 5);
    g_assert_true(blocked->verdict == LW_BLOCKED && blocked->mended == 0);
    g_assert_true(lw_grid_equal(blocked->level, plain->level));
}

/* The last link must begin by completing a structure, so the rest has to come at an earlier one. */
static void test_mending_falls_back(void) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwGraph) graph = link_hike("--/-- --/a[ ---/aa-", NULL);
    g_autoptr(LwMender) mender = lw_mender_new(&(LwLinking){game}, graph, NULL);
    g_autoptr(LwAssembly) mended = lw_mender_assemble(mender, (int[]){1, 2, 3}, 3);
    g_assert_cmpstr(mended->level->tiles, ==,
                    "--o---o---"
                    "---a[]-aa-");
    g_assert_true(mended->verdict == LW_COMPLETABLE && mended->mended == 1);
}

static void test_walks(void) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwGraph) graph = link_hike(tiring, NULL);
    g_autoptr(LwSeries) two = lw_walk_levels(&(LwLinking){game}, graph, 20, 2, NULL);
    assert_figure(two, "concatenated", 1);
    assert_figure(two, "linked", 1);
    g_autoptr(LwSeries) five = lw_walk_levels(&(LwLinking){game}, graph, 20, 5, NULL);
    assert_figure(five, "walks", 20);
    assert_figure(five, "linked", 0);
    assert_figure(five, "mended", 1);
    assert_figure(five, "changed-links", 40);

    g_autoptr(GError) error = NULL;
    g_autoptr(LwGraph) single = link_hike("o/a", NULL);
    g_assert_null(lw_walk_levels(&(LwLinking){game}, single, 20, 2, &error));
    assert_fails(error, "no walk of 2 segments");
    g_assert_null(lw_walk_levels(&(LwLinking){game}, single, 0, 2, &error));
    assert_fails(error, "at least one walk");
}

/* The game cancels the task at the first level of more than 8 slices, which is in the third pair.
 */
static void test_cancelling(void) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwTask) task = lw_task_new(1);
    game->data = task;
    g_autoptr(LwGraph) graph = try_link(game, "o/- ooo-/a--- ----/aa--", NULL, task, NULL);
    assert_figure(graph->figures, "pairs", 2);
    g_assert_cmpstr(link_of(graph, "0_0-0", "1_0-0"), ==, "");
    g_assert_nonnull(link_of(graph, "1_0-0", "end"));
    g_assert_cmpint(lw_task_progress(task).total, ==, 4);
}

static void test_ngram_graph(void) {
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(LwCorpus) corpus = levels_of("--o---/----a- o-/bb");
    g_autoptr(LwGraph) graph =
        test_link(game, corpus, NULL, "graph=ngram n=2 slice-reward=rests", 1);
    g_assert_cmpint(lw_graph_size(graph).segments, ==, 3);
    g_assert_cmpint(lw_graph_size(graph).edges, ==, 6);
    g_assert_cmpint(graph->end, ==, -1);
    g_assert_nonnull(link_of(graph, "start", "s0"));
    g_assert_cmpstr(node_of(graph, "s1")->level->tiles, ==, "o-");
    g_assert_true(node_of(graph, "s1")->reward == 1 && node_of(graph, "s2")->reward == 0);

    g_autoptr(LwGraph) other =
        test_link(game, corpus, NULL, "graph=ngram n=2 slice-reward=slices(a)", 1);
    g_assert_true(node_of(other, "s1")->reward == 0 && node_of(other, "s2")->reward == 1);
}

static void test_errors(void) {
    static const char *const cases[][3] = {
        {"-----/-----", NULL, "no usable level"},
        {"o/a o/a/a", NULL, "same height to be linked, but 1_0-0 has 2 and 2_0-0 has 3"},
        {"o/a", "max-link=99", "max-link"},
        {"o/a", "max-link=0 empty-links=false", "needs a max-link of at least 1"},
        {"o/a", "graph=ngram", "needs a corpus"},
    };
    g_autoptr(LwGame) game = new_hike();
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_null(try_link(game, cases[i][0], cases[i][1], NULL, &error));
        assert_fails(error, cases[i][2]);
    }
    g_assert_null(lw_link(&(LwLinking){game}, NULL, &error));
    assert_fails(error, "no levels to link");
    g_autoptr(LwCorpus) corpus = levels_of("----/----");
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("graph=ngram slice-reward=rest");
    g_assert_null(lw_link(&(LwLinking){game, corpus, settings}, NULL, &error));
    assert_fails(error, "slice-reward: unknown metric 'rest'");
    lw_settings_set(settings, "slice-reward", "count(Q)");
    g_assert_null(lw_link(&(LwLinking){game, corpus, settings}, NULL, &error));
    assert_fails(error, "'count(Q)' holds a tile that hike does not have");
    lw_settings_set(settings, "n", "1");
    g_assert_null(lw_link(&(LwLinking){game, corpus, settings}, NULL, &error));
    assert_fails(error, "n of at least 2");
    game->slicing = NULL;
    g_assert_null(try_link(game, "o/a", NULL, NULL, &error));
    assert_fails(error, "levels of hike can't be linked");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/link/shortest-link", test_shortest_link);
    g_test_add_func("/link/parameters", test_parameters);
    g_test_add_func("/link/structures", test_structures);
    g_test_add_func("/link/start-end-and-rewards", test_start_end_and_rewards);
    g_test_add_func("/link/lonely-cells", test_lonely_cells);
    g_test_add_func("/link/pairs-agree-with-definition", test_pairs_agree_with_definition);
    g_test_add_func("/link/order-of-candidates", test_order_of_candidates);
    g_test_add_func("/link/mending", test_mending);
    g_test_add_func("/link/mending-falls-back", test_mending_falls_back);
    g_test_add_func("/link/walks", test_walks);
    g_test_add_func("/link/cancelling", test_cancelling);
    g_test_add_func("/link/ngram-graph", test_ngram_graph);
    g_test_add_func("/link/errors", test_errors);
    return g_test_run();
}
