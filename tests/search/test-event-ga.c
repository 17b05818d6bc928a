#include "search/event-ga.h"
#include "search/event-palette.h"
#include "search/event-thesis.h"
#include "search/sequence-score.h"
#include "support/support.h"

static const char *const small_runs[] = {
    "search=thesis generations=6 keep=40",
    "search=random samples=130 keep=40",
    "search=niches budget=250 keep=40 axes=attacks,sequence-score",
};

static LwResult *search_scavenger(const char *settings, guint64 seed, int threads) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    return test_search(game, "event-ga", NULL, settings, seed, threads);
}

static LwResult *search_with_task(const char *text, LwTask *task, GError **error) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(text);
    return lw_search_run((LwSearch){&lw_event_ga, game, .seed = 1, .task = task}, settings, error);
}

static void test_mutation_rate(void) {
    static const double rates[][2] = {{0, 0.15},    {1, 0.1399},  {2, 0.1297}, {5, 0.0985},
                                      {10, 0.0443}, {11, 0.0331}, {12, 0.03},  {99999, 0.03}};
    for (size_t i = 0; i < G_N_ELEMENTS(rates); i++)
        g_assert_cmpfloat_with_epsilon(lw_event_mutation_rate((int)rates[i][0], 0.15, 0.03),
                                       rates[i][1], 5e-5);
}

static void test_palette(void) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    LwPalette palette = lw_palette_for(game, "FFXW");
    for (int i = 0; i < 6; i++)
        lw_palette_adapt(&palette, "FXEEW");
    const double food_wall_enemy_floor[] = {3.6, 2, 0.1, 10};
    for (int i = 0; i < 4; i++)
        g_assert_cmpfloat_with_epsilon(palette.weights[i], food_wall_enemy_floor[i], 1e-9);
}

/* Entries are playable, distinct and best first, and their fitness is that of a replay. */
static void assert_entries(const LwResult *result, const char *wanted) {
    g_autoptr(LwGame) game = test_game("scavenger", NULL);
    for (int i = 0, x, y; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        g_assert_true(lw_game_check_level(game, entry->level, &x, &y, NULL));
        g_autofree char *actions = lw_game_play(game, entry->level, 0, 0);
        g_autoptr(LwReplay) replay = lw_replay_new(game, entry->level, 0, actions, NULL);
        g_autofree char *seen = lw_replay_events(replay);
        g_assert_cmpfloat(entry->fitness, ==, lw_sequence_score(wanted, seen));
        g_assert_cmpint(entry->usable, ==, g_str_equal(seen, wanted));
        g_assert_cmpint(entry->verdict == LW_COMPLETABLE, ==, replay->end.outcome == LW_WON);
        g_assert_cmpfloat(entry->values[lw_result_find_metric(result, "event-count")], ==,
                          strlen(seen));
        int cell[LW_MAX_AXES];
        g_assert_true(lw_axes_locate(&result->axes, entry->values, cell));
        if (i > 0) {
            g_assert_cmpfloat(entry[-1].fitness, >=, entry->fitness);
            g_assert_false(lw_grid_equal(entry[-1].level, entry->level));
        }
    }
}

static void test_seed_fixes_result(void) {
    static const int evaluations[] = {150, 130, 250};
    for (size_t i = 0; i < G_N_ELEMENTS(small_runs); i++) {
        g_autoptr(LwResult) one = search_scavenger(small_runs[i], 1, 1);
        g_autoptr(LwResult) three = search_scavenger(small_runs[i], 1, 3);
        g_autoptr(LwResult) other = search_scavenger(small_runs[i], 2, 1);
        test_assert_same_result(one, three);
        g_assert_false(
            lw_grid_equal(lw_result_entry(one, 0)->level, lw_result_entry(other, 0)->level));
        g_assert_cmpint(one->evaluations, ==, evaluations[i]);
        g_assert_cmpint(lw_result_count(one), ==, 40);
        assert_entries(one, "FEW");
    }
}

static void test_history(void) {
    g_autoptr(LwResult) result = search_scavenger("search=random samples=340 population=1", 1, 1);
    double sum = 0, nonzero = 0;
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        sum += entry->fitness * (double)entry->hits;
        nonzero += entry->fitness > 0 ? (double)entry->hits : 0;
    }
    const LwSeries *history = result->history;
    g_assert_cmpint(history->n_rows, <=, 301);
    g_assert_cmpfloat(lw_series_last(history, "generation"), ==, 339);
    g_assert_cmpfloat_with_epsilon(lw_series_last(history, "settled-mean"), sum / 340, 1e-9);
    g_assert_cmpfloat_with_epsilon(lw_series_last(history, "settled-nonzero-mean"), sum / nonzero,
                                   1e-9);
    g_assert_cmpfloat(lw_series_last(history, "best-fitness"), ==,
                      lw_result_entry(result, 0)->fitness);
    g_assert_cmpint(lw_series_last(history, "exact-found"), ==, lw_result_count_usable(result) > 0);
}

/* The expected means are those of a separate implementation of the same rules. */
static void test_thesis_means(void) {
    g_autoptr(LwResult) baseline = search_scavenger("search=random events=XW keep=1", 1, 1);
    g_assert_cmpfloat_with_epsilon(lw_series_last(baseline->history, "settled-nonzero-mean"), 0.25,
                                   0.05);
    double evolved = 0;
    for (int seed = 1; seed <= 3; seed++) {
        g_autoptr(LwResult) result = search_scavenger("events=XW keep=1", seed, 1);
        g_assert_cmpint(result->history->n_rows, ==, 25);
        evolved += lw_series_last(result->history, "settled-nonzero-mean") / 3;
    }
    g_assert_cmpfloat_with_epsilon(evolved, 0.88, 0.1);
}

static void test_niches_is_exact(void) {
    static const char *const sequences[] = {"EFXW", "FFXEW"};
    for (size_t i = 0; i < G_N_ELEMENTS(sequences); i++) {
        g_autofree char *settings =
            g_strdup_printf("search=niches budget=2000 keep=5 events=%s", sequences[i]);
        g_autoptr(LwResult) result = search_scavenger(settings, 1, 1);
        g_assert_cmpint(lw_result_count_usable(result), >, 0);
        g_assert_cmpfloat(lw_series_last(result->history, "first-exact"), <=, 2000);
        assert_entries(result, sequences[i]);
    }
}

static void test_bad_sequences(void) {
    static const char *const refused[] = {"events=FQW", "events=FL", "events=FFFFFFFFFFFFFFFFW"};
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(search_with_task(refused[i], NULL, &error));
        assert_fails(error, "F ate food, E was attacked, X broke a wall, W won");
    }
    g_autoptr(LwResult) result = search_scavenger("events=WF generations=1", 1, 1);
    g_assert_cmpuint(result->notes->len, ==, 1);
    g_assert_nonnull(strstr(result->notes->pdata[0], "No level can give exactly WF"));
}

typedef struct {
    LwTask *task;
    gboolean cancel;
    LwResult *snapshot;
} Watcher;

static void watch(gpointer snapshot, gpointer data) {
    Watcher *watcher = data;
    g_assert_cmpint(lw_task_progress(watcher->task).done, ==, ((LwResult *)snapshot)->evaluations);
    lw_result_unref(watcher->snapshot);
    watcher->snapshot = snapshot;
    if (watcher->cancel)
        lw_task_cancel(watcher->task);
}

static void test_snapshots_and_cancelling(void) {
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(small_runs); i++) {
        g_autoptr(LwTask) task = lw_task_new(2);
        Watcher watcher = {task, i % 2 == 1};
        lw_task_listen(task, watch, &watcher);
        g_autoptr(LwResult) result = search_with_task(small_runs[i / 2], task, NULL);
        g_autoptr(LwResult) snapshot = watcher.snapshot;
        assert_entries(snapshot, "FEW");
        g_assert_cmpint(result->stopped, ==, watcher.cancel);
        if (watcher.cancel) {
            g_assert_cmpint(result->evaluations, ==, snapshot->evaluations);
            g_assert_cmpint(lw_result_count(result), >=, 25);
        } else {
            g_autoptr(LwResult) unwatched = search_with_task(small_runs[i / 2], NULL, NULL);
            test_assert_same_result(result, unwatched);
        }
    }
    g_autoptr(LwTask) task = lw_task_new(1);
    lw_task_cancel(task);
    g_autoptr(LwResult) nothing = search_with_task(NULL, task, NULL);
    g_assert_true(nothing->stopped && lw_result_count(nothing) == 0);
}

/* A corridor whose events are its tiles: nothing in the method is tied to Scavenger. */
static LwGrid *bare_corridor(const LwGame *game, LwRng *rng) {
    return test_level(".......>");
}

static void walk_corridor(const LwGame *game, const LwGrid *level, GString *events) {
    for (const char *tile = level->tiles; *tile; tile++)
        if (*tile != '.')
            g_string_append_c(events, *tile == '>' ? LW_EVENT_WON : g_ascii_toupper(*tile));
}

static void test_another_game(void) {
    static const LwRules rules = {0};
    static const LwEvent events[] = {
        {'K', "took a key"}, {'D', "opened a door"}, {'W', "won"}, {0}};
    static const LwEventCause causes[] = {{'K', 'k'}, {'D', 'd'}, {0}};
    static const LwEventModel model = {"KDKW", ">", causes, bare_corridor, walk_corridor};
    g_autoptr(LwGame) game = lw_game_new(&rules, NULL, NULL, NULL);
    game->floor = '.';
    game->events = events;
    game->event_model = &model;
    lw_settings_set(game->defaults, "axes", "event-count");
    for (int niches = 0; niches < 2; niches++) {
        g_autoptr(LwResult) result =
            test_search(game, "event-ga", NULL, niches ? "search=niches budget=600" : NULL, 1, 1);
        g_assert_true(g_regex_match_simple("^\\.*k\\.*d\\.*k\\.*>$",
                                           lw_result_entry(result, 0)->level->tiles, 0, 0));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/event-ga/mutation-rate", test_mutation_rate);
    g_test_add_func("/event-ga/palette", test_palette);
    g_test_add_func("/event-ga/seed-fixes-result", test_seed_fixes_result);
    g_test_add_func("/event-ga/history", test_history);
    g_test_add_func("/event-ga/thesis-means", test_thesis_means);
    g_test_add_func("/event-ga/niches-is-exact", test_niches_is_exact);
    g_test_add_func("/event-ga/bad-sequences", test_bad_sequences);
    g_test_add_func("/event-ga/snapshots-and-cancelling", test_snapshots_and_cancelling);
    g_test_add_func("/event-ga/another-game", test_another_game);
    return g_test_run();
}
