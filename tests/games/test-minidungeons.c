/* The rules, level checks, metrics and solver of MiniDungeons. */
#include "core/rng.h"
#include "games/breeder.h"
#include "support/support.h"

enum {
    HEALTH,
    KILLS,
    TREASURES,
    POTIONS,
    EXPLORED,
    MOVES,
    DAMAGE
};

static LwReplay *replay(const char *settings, const char *rows, const char *actions, guint64 seed) {
    g_autoptr(LwGame) game = test_game("minidungeons", settings);
    g_autoptr(LwGrid) level = test_level(rows);
    g_autoptr(GError) error = NULL;
    LwReplay *played = lw_replay_new(game, level, seed, actions, &error);
    g_assert_no_error(error);
    return played;
}

static void test_items(void) {
    g_autoptr(LwReplay) played = replay("min-damage=14", "Epmrp\n###.X", "EEEWEES", 0);
    g_autofree char *events = lw_replay_events(played);
    g_assert_cmpstr(events, ==, "PKTPX");
    g_assert_cmpint(played->end.outcome, ==, LW_WON);
    const double expected[] = {36, 1, 1, 2, 6, 7, 14};
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpfloat(played->end.stats[i], ==, expected[i]);
    g_assert_cmpfloat(lw_replay_scene(played, 1)->stats[HEALTH], ==, 40);
    g_assert_cmpstr(lw_replay_scene(played, 0)->board->tiles, ==, "Epmrp###.X");
    g_assert_cmpstr(lw_replay_scene(played, 7)->board->tiles, ==, "E.%..###.X");
    const LwSprite *hero = &g_array_index(lw_replay_scene(played, 7)->sprites, LwSprite, 0);
    g_assert_true(hero->x == 4 && hero->y == 1 && hero->tile == '@');
}

static void test_death(void) {
    g_autoptr(LwReplay) played = replay("min-damage=14", "EmmmX", "EEE", 0);
    g_autofree char *events = lw_replay_events(played);
    g_assert_cmpstr(events, ==, "KKKD");
    g_assert_cmpint(played->end.outcome, ==, LW_LOST);
    g_assert_cmpfloat(played->end.stats[HEALTH], ==, 0);
    g_assert_cmpfloat(played->end.stats[KILLS], ==, 3);
    g_assert_cmpfloat(played->end.stats[DAMAGE], ==, 40);
    g_autoptr(LwReplay) walled_in = replay(NULL, "E#X", "", 0);
    g_assert_cmpint(walled_in->end.outcome, ==, LW_LOST);
}

static void test_illegal_moves(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwGrid) level = test_level("EX\n#.");
    g_autoptr(GError) error = NULL;
    LwPlaythrough end;
    g_assert_false(lw_playthrough_run(game, level, 0, "N", &end, &error));
    assert_fails(error, "not legal");
    g_assert_false(lw_playthrough_run(game, level, 0, "S", &end, &error));
    assert_fails(error, "not legal");
    g_assert_false(lw_playthrough_run(game, level, 0, "ES", &end, &error));
    assert_fails(error, "after the game is won");
}

static void test_dice(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwGrid) level = test_level("mEmX");
    int counts[41] = {0}, equal = 0;
    for (int seed = 0; seed < 2000; seed++) {
        LwPlaythrough west, east, both;
        g_assert_true(lw_playthrough_run(game, level, seed, "W", &west, NULL));
        g_assert_true(lw_playthrough_run(game, level, seed, "E", &east, NULL));
        g_assert_true(lw_playthrough_run(game, level, seed, "EWW", &both, NULL));
        g_assert_cmpfloat(both.stats[DAMAGE], ==, west.stats[DAMAGE] + east.stats[DAMAGE]);
        counts[(int)west.stats[DAMAGE]]++;
        equal += west.stats[DAMAGE] == east.stats[DAMAGE];
    }
    /* Each count is binomial, with a mean of 200 and a deviation of 13.4. */
    for (int damage = 0; damage <= 40; damage++)
        if (damage >= 5 && damage <= 14)
            g_assert_cmpfloat_with_epsilon(counts[damage], 200, 54);
        else
            g_assert_cmpint(counts[damage], ==, 0);
    g_assert_cmpfloat_with_epsilon(equal, 200, 54);
}

static void test_bad_input(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *wide = g_strnfill(101, '.');
    const char *const levels[][2] = {
        {"..X", "no entrance"},
        {"E..", "no exit"},
        {"EX\n.X", "bad.txt:2:2: this is a second exit"},
        {"EXE", "bad.txt:1:3: this is a second entrance"},
        {"E@X", "unknown tile '@'"},
        {wide, "the limit is 100 by 100"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++) {
        g_assert_null(lw_levels_load(test_file("bad.txt", levels[i][0]), game, &error));
        assert_fails(error, levels[i][1]);
    }
    const char *const settings[][2] = {
        {"min-damage=15", "'max-damage' (14)"},
        {"min-mutation=0.5", "'max-mutation'"},
        {"width=4 height=5", "take 21 tiles"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings[i][0]);
        g_assert_null(lw_game_open("minidungeons", parsed, &error));
        assert_fails(error, settings[i][1]);
    }
}

static double measure(const LwGame *game, const LwGrid *level, const char *name) {
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    g_assert_cmpint(metric, >=, 0);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static void test_metrics(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwGrid) level = test_level("EmmmXr\nr###.#\n..m..#\np##p#r");
    const struct {
        const char *name;
        double value;
    } expected[] = {
        {"exit-distance", 4},   {"forced-fights", 1}, {"guarded-treasures", 2},
        {"guarded-potions", 1}, {"cut-off", 1},       {"dead-ends", 3},
        {"solution-length", 8}, {"monster-count", 4}, {"walls", 8.0 / 24},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpfloat(measure(game, level, expected[i].name), ==, expected[i].value);
}

static void test_verdicts(void) {
    const struct {
        const char *settings, *rows;
        LwVerdict verdict;
        double completability;
        const char *actions;
    } cases[] = {
        {NULL, "EmmX", LW_COMPLETABLE, 1, "EEE"},
        {NULL, "pEmmmX", LW_COMPLETABLE, 1, "EWWEEEEE"},
        {NULL, "EmmmX", LW_UNKNOWN, 0.5, "EE"},
        {NULL, "Emmmmmmmm.X", LW_BLOCKED, 0.2, "EE"},
        {NULL, "E..#X", LW_BLOCKED, 0.5, "EE"},
        {"solver-budget=2", "E...X", LW_UNKNOWN, 0.25, "E"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGame) game = test_game("minidungeons", cases[i].settings);
        g_autoptr(LwGrid) level = test_level(cases[i].rows);
        g_auto(LwSolution) full = lw_game_solve(game, level, LW_NEED_PATH | LW_NEED_PROGRESS);
        g_auto(LwSolution) bare = lw_game_solve(game, level, LW_NEED_VERDICT);
        g_assert_cmpint(full.verdict, ==, cases[i].verdict);
        g_assert_cmpint(bare.verdict, ==, cases[i].verdict);
        g_assert_cmpfloat_with_epsilon(full.completability, cases[i].completability, 1e-12);
        g_assert_cmpstr(full.actions, ==, cases[i].actions);
    }
}

/* Queues @state unless one that looks the same was queued before. */
static void offer_state(const LwGame *game, gpointer state, GHashTable *seen, GQueue *queue) {
    g_autoptr(GArray) sprites = g_array_new(FALSE, FALSE, sizeof(LwSprite));
    LwScene scene = {.sprites = sprites};
    game->rules->scene(game, state, &scene);
    const LwSprite *hero = &g_array_index(sprites, LwSprite, 0);
    if (g_hash_table_add(seen, g_strdup_printf("%s %d %d %d", scene.board->tiles, (int)hero->x,
                                               (int)hero->y, (int)scene.stats[HEALTH])))
        g_queue_push_tail(queue, state);
    else
        game->rules->free_state(state);
    lw_grid_unref(scene.board);
}

/* The fewest moves that win, by breadth-first search of the state machine itself, or -1. */
static int fewest_moves(const LwGame *game, const LwGrid *level) {
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GQueue queue = G_QUEUE_INIT;
    offer_state(game, game->rules->start(game, level, 0), seen, &queue);
    int found = -1;
    for (int depth = 0; found < 0 && queue.length > 0; depth++)
        for (guint left = queue.length; left > 0; left--) {
            gpointer state = g_queue_pop_head(&queue);
            LwOutcome outcome = game->rules->outcome(game, state);
            int actions[LW_MAX_ACTIONS];
            int n = outcome == LW_PLAYING ? game->rules->actions(game, state, actions) : 0;
            found = outcome == LW_WON ? depth : found;
            for (int i = 0; i < n; i++) {
                gpointer next = game->rules->copy(game, state);
                game->rules->step(game, next, actions[i]);
                offer_state(game, next, seen, &queue);
            }
            game->rules->free_state(state);
        }
    g_queue_clear_full(&queue, game->rules->free_state);
    return found;
}

#define SMALL "width=7 height=3 monsters=8 treasures=0 potions=2 wall-chance=0.25 health=24 "

static void test_solver_against_rules(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", SMALL "min-damage=9");
    g_autoptr(LwGame) worst = test_game("minidungeons", SMALL "min-damage=14");
    g_autoptr(LwGame) best = test_game("minidungeons", SMALL "min-damage=9 max-damage=9");
    int verdicts[3] = {0};
    for (int i = 0; i < 300; i++) {
        LwRng rng = lw_rng_stream(1, i);
        g_autoptr(LwGrid) level = game->breeder->random_level(game, &rng);
        g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
        int moves = fewest_moves(worst, level);
        LwPlaythrough end;
        g_assert_true(lw_playthrough_run(game, level, i, solution.actions, &end, NULL));
        g_assert_cmpint(end.outcome == LW_WON ? end.steps : -1, ==, moves);
        g_assert_cmpint(solution.verdict == LW_COMPLETABLE, ==, moves >= 0);
        g_assert_cmpint(solution.verdict == LW_BLOCKED, ==, fewest_moves(best, level) < 0);
        verdicts[solution.verdict]++;
    }
    for (int i = 0; i < 3; i++)
        g_assert_cmpint(verdicts[i], >, 10);
}

static void assert_like_the_papers(const LwGame *game, const LwGrid *level) {
    g_assert_true(level->width == 12 && level->height == 12);
    g_assert_cmpfloat(measure(game, level, "monster-count"), ==, 8);
    g_assert_cmpfloat(measure(game, level, "treasure-count"), ==, 7);
    g_assert_cmpfloat(measure(game, level, "potion-count"), ==, 4);
}

static void test_samples(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    g_assert_cmpint(lw_corpus_count(samples), >=, 10);
    for (int i = 0; i < lw_corpus_count(samples); i++) {
        const LwGrid *level = lw_corpus_level(samples, i);
        assert_like_the_papers(game, level);
        g_assert_cmpfloat(measure(game, level, "cut-off"), ==, 0);
        g_assert_cmpfloat(measure(game, level, "solution-length"), >, 0);
    }
}

static void test_violation(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    const struct {
        const char *rows;
        double violation;
    } cases[] = {
        {"E.m#rp#X", 1.75},     /* three of four features are cut off */
        {"E.......mmm..X", 1},  /* it dies in the worst case */
        {"E....X", 0.25},       /* it explores 6 tiles of 12 */
        {"E.......mm.Xr", 0.0}, /* what lies behind the exit counts as connected */
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGrid) level = test_level(cases[i].rows);
        g_assert_cmpfloat(game->breeder->violation(game, level, i), ==, cases[i].violation);
    }
}

static void test_mutation(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    LwRng rng = lw_rng_stream(2, 0);
    g_autoptr(LwGrid) level = game->breeder->random_level(game, &rng);
    int total = 0;
    for (int i = 0; i < 300; i++) {
        g_autoptr(LwGrid) parent = level;
        level = game->breeder->mutate(game, parent, &rng);
        int x, y, changed = 0;
        g_assert_true(lw_game_check_level(game, level, &x, &y, NULL));
        assert_like_the_papers(game, level);
        for (int j = 0; j < 144; j++)
            changed += level->tiles[j] != parent->tiles[j];
        g_assert_cmpint(changed, <=, 2 * 28);
        total += changed;
    }
    g_assert_cmpint(total / 300, >=, 7);

    g_autoptr(LwGame) full = test_game(
        "minidungeons", "width=2 height=2 monsters=2 treasures=0 potions=0 wall-chance=1");
    g_autoptr(LwGrid) tiny = full->breeder->random_level(full, &rng);
    g_autoptr(LwGrid) child = full->breeder->mutate(full, tiny, &rng);
    g_assert_cmpuint(strspn(child->tiles, "EXm"), ==, 4);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/minidungeons/items", test_items);
    g_test_add_func("/minidungeons/death", test_death);
    g_test_add_func("/minidungeons/illegal-moves", test_illegal_moves);
    g_test_add_func("/minidungeons/dice", test_dice);
    g_test_add_func("/minidungeons/bad-input", test_bad_input);
    g_test_add_func("/minidungeons/metrics", test_metrics);
    g_test_add_func("/minidungeons/verdicts", test_verdicts);
    g_test_add_func("/minidungeons/solver-against-rules", test_solver_against_rules);
    g_test_add_func("/minidungeons/samples", test_samples);
    g_test_add_func("/minidungeons/violation", test_violation);
    g_test_add_func("/minidungeons/mutation", test_mutation);
    return g_test_run();
}
