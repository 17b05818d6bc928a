/* The platformers' rules and metrics, and the fast searches against the plain state machine. */
#include "core/art.h"
#include "core/rng.h"
#include "games/platformer/board.h"
#include "games/platformer/platformer.h"
#include "support/support.h"

static double measure(const LwGame *game, const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static double completability(const char *name, const char *settings, const char *rows) {
    g_autoptr(LwGame) game = test_game(name, settings);
    g_autoptr(LwGrid) level = test_level(rows);
    return lw_game_solve(game, level, LW_NEED_PROGRESS).completability;
}

static void test_mario_moves(void) {
    g_assert_cmpfloat(completability("mario", NULL, "--\n-X\n-X\n-X\n-X\nXX"), ==, 1);
    g_assert_cmpfloat(completability("mario", NULL, "--\n-X\n-X\n-X\n-X\n-X\nXX"), ==, 0.4);
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwGrid) level = test_level("---\n---\nE--\nX-X");
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, "R JR3 C DR R R", NULL);
    g_assert_cmpint(replay->end.outcome, ==, LW_WON);
    g_assert_true(replay->end.stats[0] == 1 && replay->end.stats[1] == 1);
    const LwScene *scene = lw_replay_scene(replay, 3);
    const LwSprite *player = &g_array_index(scene->sprites, LwSprite, 0);
    g_assert_true(scene->left == 2 && scene->top == 0 && player->x == 3 && player->y == 1);
    g_assert_true(lw_game_tile(game, player->tile)->in_play_only);
    LwPlaythrough end;
    g_assert_true(lw_playthrough_run(game, level, 0, "R R D", &end, NULL));
    g_assert_cmpint(end.outcome, ==, LW_LOST);
    g_autoptr(GError) error = NULL;
    g_assert_false(lw_playthrough_run(game, level, 0, "R R JR1", &end, &error));
    assert_fails(error, "action 3");
}

static void test_icarus_physics(void) {
    const char *ceiling = "----\n----\nTTTT\n----", *thorns = "----\n----\nHHHH\n----";
    g_assert_cmpfloat(completability("icarus", NULL, "----\n----\n----\n----\nMMMM"), ==, 7.0 / 8);
    g_assert_cmpfloat(completability("icarus", NULL, ceiling), ==, 1);
    g_assert_cmpfloat(completability("icarus", "physics=published", ceiling), ==, 2.0 / 7);
    g_assert_cmpfloat(completability("icarus", NULL, thorns), ==, 2.0 / 7);
    g_assert_cmpfloat(completability("icarus", "physics=published", thorns), ==, 5.0 / 7);
    /* The only way on is a jump to the left, over the edge. */
    const char *left = "###-\n-##-\n-###\n-###";
    g_assert_cmpfloat(completability("icarus", NULL, left), ==, 1);
    g_assert_cmpfloat(completability("icarus", "physics=published", left), <, 1);
}

static void test_metrics(void) {
    g_autoptr(LwGame) mario = test_game("mario", NULL);
    g_autoptr(LwGrid) level = test_level("S----\n--X-E\nE-X-B\nX-XXX");
    g_assert_cmpfloat(measure(mario, level, "leniency"), ==, 3.0 / 10);
    g_assert_cmpfloat(measure(mario, level, "density"), ==, 8.0 / 20);
    g_assert_cmpfloat(measure(mario, level, "enemies"), ==, 2);
    /* The heights 0 2 0 1 lie 0.6, 1.3, 0.8 and 0.1 from their line. */
    g_assert_cmpfloat_with_epsilon(measure(mario, level, "linearity"), 2.8 / 8, 1e-12);
    g_autoptr(LwGrid) flat = test_level("---\nXXX");
    g_assert_cmpfloat(measure(mario, flat, "jumps"), ==, 0);
    g_assert_cmpfloat(measure(mario, flat, "solution-length"), ==, 5);
    g_autoptr(LwGame) icarus = test_game("icarus", NULL);
    g_autoptr(LwGrid) shaft = test_level("d-HH\nD-MH");
    g_assert_cmpfloat(measure(icarus, shaft, "leniency"), ==, 4.0 / 6);
    g_assert_cmpfloat(measure(icarus, shaft, "density"), ==, 2.0 / 8);
}

static void assert_path_replays(const LwGame *game, const LwGrid *level, int steps) {
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    g_autoptr(GError) error = NULL;
    LwPlaythrough end;
    lw_playthrough_run(game, level, 0, solution.actions, &end, &error);
    g_assert_no_error(error);
    g_assert_cmpint(end.outcome == LW_WON, ==, solution.verdict == LW_COMPLETABLE);
    g_assert_cmpfloat(end.stats[0], ==, solution.completability);
    if (steps >= 0)
        g_assert_cmpint(end.steps, ==, steps);
}

static void test_own_corpora(void) {
    static const char *const games[][2] = {
        {"mario", NULL}, {"icarus", NULL}, {"icarus", "physics=published"}};
    for (size_t i = 0; i < G_N_ELEMENTS(games); i++) {
        g_autoptr(LwGame) game = test_game(games[i][0], games[i][1]);
        g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
        for (int j = 0; j < lw_corpus_count(corpus); j++) {
            const LwGrid *level = lw_corpus_level(corpus, j);
            g_assert_cmpint(lw_game_solve(game, level, 0).verdict, ==, LW_COMPLETABLE);
            assert_path_replays(game, level, -1);
        }
        for (const LwTile *tile = game->tiles; tile->symbol; tile++) {
            g_autoptr(GArray) art = lw_art_parse(tile->art, NULL);
            g_assert_nonnull(art);
        }
    }
}

static void test_sizes(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwGrid) endless = lw_grid_new(20000, 6, '-');
    memset(endless->tiles + 5 * endless->width, 'X', endless->width);
    assert_path_replays(game, endless, 20002);
    g_assert_cmpfloat(measure(game, endless, "linearity"), ==, 0);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGrid) strip = test_level("XXX");
    int x, y;
    g_assert_false(lw_game_check_level(game, strip, &x, &y, &error));
    assert_fails(error, "a height of at least 2");
}

typedef struct {
    LwRunner runner;
    int cost;
} Node;

static gpointer key_of(const LwBoard *board, LwRunner runner) {
    gsize cell = runner.y * board->grid->width + runner.x;
    return GSIZE_TO_POINTER((cell * 128 + runner.jump + 1) * 64 + runner.step);
}

/* Tries every action in every state, cheapest first. Gives the furthest slice and the least cost of
 * reaching it, where an action costs 1, or with @jumps_only just a take-off does. */
static int search_plainly(const LwBoard *board, gboolean jumps_only, int *least) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GQueue queue = G_QUEUE_INIT;
    g_queue_push_tail(&queue, g_memdup2(&(Node){lw_board_start(board)}, sizeof(Node)));
    int furthest = -1;
    while (queue.length && furthest < lw_board_goal(board)) {
        g_autofree Node *node = g_queue_pop_head(&queue);
        if (!g_hash_table_add(seen, key_of(board, node->runner)))
            continue;
        int along = lw_board_along(board, node->runner.x, node->runner.y), actions[LW_MAX_ACTIONS];
        *least = along > furthest ? node->cost : *least;
        furthest = MAX(furthest, along);
        for (int i = lw_board_actions(board, node->runner, actions) - 1; i >= 0; i--) {
            Node *next = g_memdup2(node, sizeof *node);
            lw_board_act(board, &next->runner, actions[i]);
            next->cost += !jumps_only || actions[i] >= LW_FIRST_JUMP;
            (next->cost > node->cost ? g_queue_push_tail : g_queue_push_head)(&queue, next);
        }
    }
    g_queue_clear_full(&queue, g_free);
    return furthest;
}

static void append_steps(GString *text, LwRng *rng, int n, int lowest_dy) {
    for (int i = 0; i < n; i++) {
        int most = lw_rng_chance(rng, 0.05) ? LW_MAX_STEP : lw_rng_between(rng, 1, 2);
        int dx = lw_rng_between(rng, -most, most);
        g_string_append_printf(text, "%s[%d, %d]", i ? ", " : "[", dx,
                               lw_rng_between(rng, MAX(lowest_dy, -most), most));
    }
    g_string_append_c(text, ']');
}

static LwGame *random_game(LwRng *rng, int span) {
    int layout = lw_rng_below(rng, 3), across = lw_rng_between(rng, 1, span - 1);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(
        text,
        "{'format': 1, 'name': 'random', 'travel': '%s', 'wrap': %s,"
        "'tiles': {'-': {}, 'X': {}, 'T': {}, 'H': {}},"
        "'metrics': {'length': {'kind': 'solution-length'}, 'jumps': {'kind': 'jumps'}},"
        "'padding': {'before': [{'fill': 'X'}, {'last': 'T'}], 'after': ['repeat']},"
        "'start': {'column': %d, 'row': %d},"
        "'physics': {'only': {'solid': 'X', 'platform': 'T', 'hazard': 'H',",
        layout ? "up" : "right", layout == 2 ? "true" : "false", layout ? across : 1,
        layout ? 1 : across);
    g_string_append_printf(text, "'left-jumps': %s, 'jumps': [",
                           lw_rng_chance(rng, 0.7) ? "true" : "false");
    for (int i = 0, n = lw_rng_below(rng, 4); i < n; i++) {
        append_steps(text, rng, lw_rng_between(rng, 1, 6), -LW_MAX_STEP);
        g_string_append(text, ", ");
    }
    g_string_append(text, "'UUR'], 'falls': ");
    append_steps(text, rng, lw_rng_between(rng, 1, 3), 1);
    g_string_append(text, "}}}");
    g_autoptr(GError) error = NULL;
    LwGame *game = lw_platformer_new(g_strdelimit(text->str, "'", '"'), "random", NULL, &error);
    g_assert_no_error(error);
    return game;
}

/* Checks the solver and both route metrics, and returns whether the level can be won. */
static gboolean compare_searches(const LwGame *game, const LwGrid *level) {
    g_auto(LwBoard) board = lw_board_new(game->data, level);
    int steps = 0, jumps = 0, furthest = search_plainly(&board, FALSE, &steps);
    g_assert_cmpfloat(lw_game_solve(game, level, LW_NEED_PROGRESS).completability, ==,
                      lw_board_progress(&board, furthest));
    assert_path_replays(game, level, steps);
    gboolean won = furthest == lw_board_goal(&board);
    if (won)
        search_plainly(&board, TRUE, &jumps);
    g_assert_cmpfloat(measure(game, level, "length"), ==, won ? steps : 0);
    g_assert_cmpfloat(measure(game, level, "jumps"), ==, jumps);
    return won;
}

static void test_fast_matches_plain(void) {
    static const int spans[] = {2, 3, 7, 14, 16, 31, 32, 33, 63, 64, 65, 66, 127, 128, 129, 200};
    int won = 0, trials = 0;
    for (int i = 0; i < 320; i++) {
        LwRng rng = lw_rng_stream(11, i);
        int span = spans[i % G_N_ELEMENTS(spans)];
        g_autoptr(LwGame) game = random_game(&rng, span);
        for (int j = 0; j < 6; j++, trials++) {
            g_autoptr(LwGrid) level =
                lw_grid_new_sliced(lw_game_travel(game), lw_rng_between(&rng, 1, 24), span);
            double filled = 0.05 + 0.5 * lw_rng_real(&rng);
            for (char *tile = level->tiles; *tile; tile++)
                *tile = lw_rng_chance(&rng, filled) ? "XXTH"[lw_rng_below(&rng, 4)] : '-';
            won += compare_searches(game, level);
        }
    }
    g_assert_cmpint(won, >, trials / 5);
    g_assert_cmpint(won, <, trials * 4 / 5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/platformer/mario-moves", test_mario_moves);
    g_test_add_func("/platformer/icarus-physics", test_icarus_physics);
    g_test_add_func("/platformer/metrics", test_metrics);
    g_test_add_func("/platformer/own-corpora", test_own_corpora);
    g_test_add_func("/platformer/sizes", test_sizes);
    g_test_add_func("/platformer/fast-matches-plain", test_fast_matches_plain);
    return g_test_run();
}
