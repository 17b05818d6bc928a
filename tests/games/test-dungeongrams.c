/* The rules, metrics and built-in corpus of DungeonGrams. */
#include "games/controls.h"
#include "games/dungeongrams/dungeongrams.h"
#include "games/rater.h"
#include "players/log.h"
#include "search/corpus-report.h"
#include "support/support.h"

static LwReplay *play(const char *settings, const char *rows, const char *actions) {
    g_autoptr(LwGame) game = test_game("dungeongrams", settings);
    g_autoptr(LwGrid) level = test_level(rows);
    g_autoptr(GError) error = NULL;
    LwReplay *replay = lw_replay_new(game, level, 0, actions, &error);
    g_assert_no_error(error);
    return replay;
}

static void test_turns(void) {
    static const struct {
        const char *settings, *rows, *actions, *events;
        LwOutcome outcome;
        int stamina;
    } cases[] = {
        {NULL, "@-O", "RR", "P", LW_WON, 39},
        {NULL, "@-o", "WULDRR", "P", LW_WON, 35},
        {NULL, "@XO\n/\\-", "RD", "", LW_PLAYING, 38},
        {NULL, "@^O", "R", "K", LW_LOST, 40},
        {NULL, "@#O", "R", "E", LW_LOST, 40},
        {NULL, "@--#O", "RR", "E", LW_LOST, 39},
        {NULL, "**@O", "RLLRRR", "SSOP", LW_WON, 35},
        {"stamina=2", "@-O", "RR", "P", LW_WON, 1},
        {"stamina=2", "@--O", "RR", "T", LW_LOST, 0},
        {"stamina=9 food=2", "@---&O", "RRRR", "F", LW_PLAYING, 7},
        {"stamina=9 food=30", "@---&O", "RRRRLR", "F", LW_PLAYING, 6},
        {"stamina=2 food=1", "@-&O", "RRR", "FP", LW_WON, 1},
        {NULL, "-\n-", "RRRRD", "P", LW_WON, 36},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwReplay) replay = play(cases[i].settings, cases[i].rows, cases[i].actions);
        g_autofree char *events = lw_replay_events(replay);
        g_assert_cmpstr(events, ==, cases[i].events);
        g_assert_cmpint(replay->end.outcome, ==, cases[i].outcome);
        g_assert_cmpfloat(replay->end.stats[LW_DG_STAT_STAMINA], ==, cases[i].stamina);
    }
}

/* Each case gives where the last enemy stands afterwards. */
static void test_enemies(void) {
    static const struct {
        const char *rows, *actions;
        int x, y;
    } cases[] = {
        {"@--#O", "W", 3, 0},          /* not after an odd action */
        {"@--#O", "WW", 2, 0},         /* sees as far as 3 */
        {"@----\n---#O", "WW", 3, 1},  /* and no further */
        {"-@--#O", "WWLW", 4, 0},      /* sees from home, and goes back */
        {"@--\n--#\n--O", "WW", 1, 1}, /* the longer axis first */
        {"@--\n-X#\n--O", "WW", 2, 0}, /* then the other */
        {"@-X#\n---O", "WW", 3, 0},    /* but none without an offset */
        {"@--\n-#O", "WW", 1, 0},      /* a tie on an even cell */
        {"-@-\nO-#", "WW", 1, 1},      /* a tie on an odd cell */
        {"@-^#O", "WW", 3, 0},         /* kept off spikes */
        {"@-O#", "WW", 3, 0},          /* the portal */
        {"@-&#O", "WW", 3, 0},         /* food */
        {"@-*#O", "WW", 3, 0},         /* switches */
        {"-@*-#O", "RLWW", 2, 0},      /* unless they are taken */
        {"@X##O", "WW", 3, 0},         /* and other enemies */
        {"@-##O", "WW", 2, 0},         /* of which the first moves first */
        {"O##-@", "WW", 3, 0},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwReplay) replay = play(NULL, cases[i].rows, cases[i].actions);
        GArray *sprites = lw_replay_scene(replay, replay->end.steps)->sprites;
        const LwSprite *enemy = &g_array_index(sprites, LwSprite, sprites->len - 1);
        g_assert_cmpint(enemy->tile, ==, '#');
        g_assert_cmpfloat(enemy->x, ==, cases[i].x);
        g_assert_cmpfloat(enemy->y, ==, cases[i].y);
    }
}

static void test_scene(void) {
    g_autoptr(LwReplay) replay = play(NULL, "*&\nX#", "RR");
    const LwScene *first = lw_replay_scene(replay, 0), *last = lw_replay_scene(replay, 2);
    g_assert_cmpint(first->left, ==, 2);
    g_assert_cmpstr(first->board->tiles, ==, "--*&----X--0");
    g_assert_cmpstr(last->board->tiles, ==, "--+&----X--O");
    g_assert_cmpfloat(first->stats[LW_DG_STAT_SWITCHES_LEFT], ==, 1);
    g_assert_cmpfloat(last->stats[LW_DG_STAT_SWITCHES_LEFT], ==, 0);
    g_assert_cmpint(g_array_index(last->sprites, LwSprite, 0).tile, ==, '@');
    g_assert_cmpfloat(g_array_index(last->sprites, LwSprite, 0).x, ==, 2);
}

static void test_faults(void) {
    static const struct {
        const char *rows, *message;
        int x, y;
    } cases[] = {
        {"--\n-O", "no player", 1, 1},     {"-@\n--", "no portal", 1, 0},
        {"@O\n@-", "second player", 0, 1}, {"@O\n-o", "second portal", 1, 1},
        {"-+", "unknown tile '+'", 1, 0},  {"=-", "unknown tile '='", 0, 0},
    };
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwGrid) level = test_level(cases[i].rows);
        int x, y;
        g_assert_false(lw_game_check_level(game, level, &x, &y, &error));
        assert_fails(error, cases[i].message);
        g_assert_true(x == cases[i].x && y == cases[i].y);
    }
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("stamina=0");
    g_assert_null(lw_dungeongrams_new(settings, &error));
    assert_fails(error, "stamina");
}

static double measure(const LwGame *game, const char *rows, const char *name) {
    g_autoptr(LwGrid) level = test_level(rows);
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    double values[LW_MAX_METRICS];
    lw_game_measure(game, level, LW_METRIC(metric), values);
    return values[metric];
}

static void test_metrics(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    const char *rows = "*-&&\n^X/\\\n#^-X\n#--X";
    g_assert_cmpfloat(measure(game, rows, "density"), ==, 5 / 16.0);
    g_assert_cmpfloat(measure(game, rows, "leniency"), ==, 4 / 12.0);
    g_assert_cmpfloat(measure(game, rows, "crowding"), ==, 7 / 12.0);
    g_assert_cmpfloat(measure(game, "X^", "crowding"), ==, 1);
    g_assert_cmpfloat(measure(game, rows, "enemies"), ==, 2);
    g_assert_cmpfloat(measure(game, rows, "switches"), ==, 1);
    g_assert_cmpfloat(measure(game, rows, "food"), ==, 2);
    g_assert_cmpfloat(measure(game, "-X\n--\n*X", "solution-length"), ==, 9);
}

static void test_rater(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    const char *rows = "*-----\n--XX--\n------\n-X---#";
    g_autoptr(LwGrid) level = test_level(rows), unplayable = test_level("-?-");
    double near = measure(game, rows, "proximity-to-enemies");
    g_assert_cmpfloat(near, >, 0);
    LwRating rating = lw_rater_predict(game, level);
    g_assert_cmpfloat_with_epsilon(rating.enjoyment, 5.8544 - 4.0494 * near, 1e-12);
    g_assert_cmpfloat_with_epsilon(rating.difficulty,
                                   2.9952 + 0.959 * measure(game, rows, "jaccard-nothing") +
                                       5.6605 * near +
                                       0.6253 * measure(game, rows, "stamina-percent-enemies") +
                                       1.2841 * measure(game, rows, "tile-density"),
                                   1e-12);
    g_assert_cmpfloat(lw_rater_predict(game, unplayable).difficulty, ==, 2.9952);
    g_assert_cmpfloat(lw_rater_predict(game, NULL).enjoyment, ==, 5.8544);
}

static void test_logged_stamina(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGrid) level = test_level("@-O");
    g_auto(LwLogRow) row = {0};
    g_assert_true(lw_log_row_set_play(&row, game, level, 0, "RR", NULL));
    g_assert_cmpfloat(row.stamina, ==, 39);
}

static void test_growing_replay(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGrid) level = test_level("@^O");
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, NULL, NULL);
    gpointer state = game->rules->start(game, level, 0);
    game->rules->step(game, state, lw_controls_choose(game, state, LW_KEY_RIGHT));
    lw_replay_extend(replay, game, state);
    game->rules->free_state(state);
    g_assert_cmpint(replay->end.outcome, ==, LW_LOST);
    g_assert_cmpstr(replay->end.cause, ==, "spike");
}

static void test_link_slices(void) {
    static const struct {
        int span;
        const char *slices;
    } cases[] = {
        {11, "-&--------- -----&----- ---------&-"}, {4, "-&-- --&-"}, {2, "-&"}, {1, "&"}};
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) slices = game->slicing->link_slices(game, cases[i].span);
        g_autofree char *joined = g_strjoinv(" ", slices);
        g_assert_cmpstr(joined, ==, cases[i].slices);
    }
}

static void test_corpus(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    g_autoptr(LwTask) task = lw_task_new(1);
    g_autoptr(LwCorpusReport) report =
        lw_corpus_report_new(corpus, LW_TRAVEL_RIGHT, 3, 15, 1, task, NULL);
    g_assert_cmpint(lw_corpus_count(corpus), >=, 30);
    for (int i = 0; i < lw_corpus_count(corpus); i++) {
        const LwGrid *level = lw_corpus_level(corpus, i);
        g_assert_cmpint(level->height, ==, 11);
        g_assert_cmpint(lw_game_solve(game, level, LW_NEED_VERDICT).verdict, ==, LW_COMPLETABLE);
        g_assert_cmpint(lw_corpus_report_count_lost(report, i), ==, 0);
    }
}

static void test_generating(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwResult) one = test_search(game, NULL, NULL, "iterations=2000", 1, 1);
    g_autoptr(LwResult) three = test_search(game, NULL, NULL, "iterations=2000", 1, 3);
    test_assert_same_result(one, three);
    g_assert_cmpfloat(lw_series_last(one->history, "usable-cells"), >=, 150);
}

static void test_reference_corpus(void) {
    g_autofree char *path = test_reference("dungeongrams/corpus");
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwCorpus) corpus = test_levels(path, game);
    g_autoptr(LwResult) result = test_search(game, NULL, corpus, NULL, 1, 2);
    g_assert_cmpfloat(lw_series_last(result->history, "usable-cells"), >=, 185);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dungeongrams/turns", test_turns);
    g_test_add_func("/dungeongrams/enemies", test_enemies);
    g_test_add_func("/dungeongrams/scene", test_scene);
    g_test_add_func("/dungeongrams/faults", test_faults);
    g_test_add_func("/dungeongrams/metrics", test_metrics);
    g_test_add_func("/dungeongrams/rater", test_rater);
    g_test_add_func("/dungeongrams/logged-stamina", test_logged_stamina);
    g_test_add_func("/dungeongrams/growing-replay", test_growing_replay);
    g_test_add_func("/dungeongrams/link-slices", test_link_slices);
    g_test_add_func("/dungeongrams/corpus", test_corpus);
    g_test_add_func("/dungeongrams/generating", test_generating);
    g_test_add_func("/dungeongrams/reference-corpus", test_reference_corpus);
    return g_test_run();
}
