#include "games/generator.h"
#include "search/parameter-ga.h"
#include "support/support.h"

#include <math.h>

static LwGame *game;

static LwResult *evolve(const char *settings, guint64 seed) {
    return test_search(game, "parameter-ga", NULL, settings, seed, 1);
}

static double value(const LwResult *result, int entry, const char *name) {
    int metric = lw_result_find_metric(result, name);
    g_assert_cmpint(metric, >=, 0);
    return lw_result_entry(result, entry)->values[metric];
}

static double last(const LwResult *result, const char *name) {
    g_assert_cmpint(lw_series_find(result->history, name), >=, 0);
    return lw_series_last(result->history, name);
}

static void test_same_at_any_thread_count(void) {
    const char *settings = "persona=r02 population=60 generations=8";
    g_autoptr(LwResult) one = evolve(settings, 5);
    g_autoptr(LwResult) three = test_search(game, "parameter-ga", NULL, settings, 5, 3);
    g_autoptr(LwResult) other = evolve(settings, 6);
    test_assert_same_result(one, three);
    g_assert_false(lw_grid_equal(lw_result_entry(one, 0)->level, lw_result_entry(other, 0)->level));
    g_assert_cmpint(one->evaluations, ==, 480);
    g_assert_cmpint(one->history->n_rows, ==, 8);
}

static void assert_entry_replays(const LwResult *result, int index) {
    const LwEntry *entry = lw_result_entry(result, index);
    int winners = 0;
    for (int persona = 0; game->personas[persona].name; persona++) {
        g_autofree char *actions = lw_game_play(game, entry->level, persona, 0);
        LwPlaythrough end;
        g_assert_true(lw_playthrough_run(game, entry->level, 0, actions, &end, NULL));
        winners += end.outcome == LW_WON;
        for (int stat = 0; game->stats[stat].name; stat++) {
            g_autofree char *name =
                g_strdup_printf("%s-%s", game->personas[persona].name, game->stats[stat].name);
            if (!g_str_has_suffix(name, "enemies-left"))
                g_assert_cmpfloat(value(result, index, name), ==, end.stats[stat]);
        }
    }
    g_assert_cmpuint(entry->tags, ==, ((guint[]){4, 2, 0, 0, 1})[winners]);
    g_assert_cmpint(entry->verdict, ==, lw_game_solve(game, entry->level, LW_NEED_VERDICT).verdict);
}

static void test_entries_are_what_was_scored(void) {
    g_autoptr(LwResult) result =
        evolve("persona=r02 population=60 generations=2 axes=rock-density,r03-close-call", 1);
    g_assert_cmpint(lw_result_count(result), ==, 60);
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        double genes[LW_MAX_GENES] = {0};
        for (int gene = 0; game->generator->genes[gene].name; gene++)
            genes[gene] = value(result, i, game->generator->genes[gene].name);
        g_autoptr(LwGrid) rebuilt = game->generator->build(game, genes);
        g_assert_true(lw_grid_equal(rebuilt, entry->level));
        g_assert_cmpfloat(entry->fitness, ==, value(result, i, "r02-hardcore"));
        g_assert_cmpfloat(entry->fitness, <=, lw_result_entry(result, MAX(i - 1, 0))->fitness);
        for (guint metric = 0; metric < result->metrics->len; metric++)
            g_assert_true(isfinite(entry->values[metric]));
        assert_entry_replays(result, i);
    }
}

static double mean_value(const LwResult *result, const char *name) {
    double sum = 0;
    for (int i = 0; i < lw_result_count(result); i++)
        sum += value(result, i, name);
    return sum / lw_result_count(result);
}

static void test_last_row_sums_up(void) {
    g_autoptr(LwResult) result = evolve("persona=r03 metric=easy population=3 generations=700", 2);
    g_assert_cmpint(result->history->n_rows, <=, 301);
    g_assert_cmpfloat(last(result, "generation"), ==, 700);
    g_assert_cmpfloat(last(result, "mean-fitness"), ==, mean_value(result, "r03-easy"));
    g_assert_cmpfloat(last(result, "best-fitness"), ==, lw_result_entry(result, 0)->fitness);
    g_assert_cmpfloat(last(result, "reward"), ==, mean_value(result, "r03-reward"));
    g_assert_cmpfloat(last(result, "r01-base-health"), ==, mean_value(result, "r01-base-health"));
    g_assert_cmpfloat(last(result, "best-r04-close-call"), ==, value(result, 0, "r04-close-call"));
}

/* One run's deviation is about 0.7, so these leave three deviations round the paper's figures. */
static void test_each_metric_is_reached(void) {
    g_autoptr(LwResult) hardcore = evolve("metric=hardcore", 1);
    g_autoptr(LwResult) easy = evolve("metric=easy persona=r02", 1);
    g_autoptr(LwResult) close = evolve("metric=close-call persona=r04", 1);
    g_assert_cmpfloat_with_epsilon(last(hardcore, "reward"), -7.79, 2.1);
    g_assert_cmpfloat_with_epsilon(last(easy, "reward"), 4.12, 2.1);
    g_assert_cmpfloat_with_epsilon(last(close, "reward"), -3.30, 2.1);
    g_assert_cmpfloat(last(close, "best-r04-base-health"), ==, 1);
}

static void test_good_for_all(void) {
    g_autoptr(LwResult) result = evolve("objective=all metric=hardcore", 1);
    for (int i = 0; i < lw_result_count(result); i++)
        g_assert_cmpfloat(
            lw_result_entry(result, i)->fitness, ==,
            fmin(fmin(value(result, i, "r01-hardcore"), value(result, i, "r02-hardcore")),
                 fmin(value(result, i, "r03-hardcore"), value(result, i, "r04-hardcore"))));
    g_assert_cmpfloat(value(result, 0, "winners"), ==, 0);
}

static void test_good_for_one_only(void) {
    g_autoptr(LwResult) result = evolve("objective=only metric=easy persona=r02", 1);
    for (int i = 0; i < lw_result_count(result); i++) {
        double rival = fmax(value(result, i, "r01-easy"),
                            fmax(value(result, i, "r03-easy"), value(result, i, "r04-easy")));
        g_assert_cmpfloat(lw_result_entry(result, i)->fitness, ==,
                          value(result, i, "r02-easy") - rival);
    }
    g_assert_cmpfloat(value(result, 0, "winners"), ==, 1);
    g_assert_cmpfloat(value(result, 0, "r02-base-health"), >, 0);
}

/* How many of @result's entries have the @gene of one of @first's @n best. */
static int count_inherited(const LwResult *result, const LwResult *first, int n, const char *gene) {
    int count = 0;
    for (int i = 0; i < lw_result_count(result); i++) {
        gboolean found = FALSE;
        for (int j = 0; j < n; j++)
            found |= value(result, i, gene) == value(first, j, gene);
        count += found;
    }
    return count;
}

static void test_selection_and_mutation(void) {
    g_autoptr(LwResult) first = evolve("generations=1", 3);
    g_autoptr(LwResult) copies = evolve("generations=2 gene-mutation=0", 3);
    g_autoptr(LwResult) clones = evolve("generations=2 gene-mutation=0 parent-share=0", 3);
    g_autoptr(LwResult) strangers = evolve("generations=2 gene-mutation=1", 3);
    g_autoptr(LwResult) reseeded = evolve("generations=2 seed-only=true", 3);
    g_assert_cmpint(count_inherited(copies, first, 30, "rock-density"), ==, 100);
    g_assert_cmpint(count_inherited(copies, first, 15, "rock-density"), <, 75);
    g_assert_cmpint(count_inherited(clones, first, 1, "rock-density"), ==, 100);
    g_assert_cmpint(count_inherited(strangers, first, 100, "rock-density"), ==, 0);
    g_assert_cmpint(count_inherited(reseeded, first, 30, "rock-density"), ==, 100);
    g_assert_cmpint(count_inherited(reseeded, first, 30, "tree-density"), ==, 100);
    g_assert_cmpfloat_with_epsilon(count_inherited(reseeded, first, 30, "level-seed"), 80, 12);
}

static LwResult *run_with(LwTask *task, const char *text, GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(text);
    return lw_search_run((LwSearch){.method = &lw_parameter_ga, .game = game, .task = task},
                         settings, error);
}

typedef struct {
    LwTask *task;
    LwResult *snapshot;
    LwProgress progress;
} Watcher;

static void stop_at_snapshot(gpointer snapshot, gpointer data) {
    Watcher *watcher = data;
    watcher->snapshot = snapshot;
    watcher->progress = lw_task_progress(watcher->task);
    lw_task_cancel(watcher->task);
}

static void test_cancelling_keeps_the_last_generation(void) {
    g_autoptr(LwTask) task = lw_task_new(2);
    Watcher watcher = {task};
    lw_task_listen(task, stop_at_snapshot, &watcher);
    g_autoptr(LwResult) result = run_with(task, "generations=100000 axes=winners,tree-runs", NULL);
    g_autoptr(LwResult) snapshot = watcher.snapshot;
    g_assert_true(watcher.progress.done == 100 && watcher.progress.total == 10000000);
    g_assert_true(result->stopped);
    g_assert_cmpint(result->evaluations, ==, 100);
    g_assert_cmpint(lw_result_count(result), ==, 100);
    g_assert_cmpint(result->history->n_rows, ==, 1);
    for (int i = 0; i < 100; i++)
        g_assert_cmpfloat(value(snapshot, i, "winners"), ==, value(result, i, "winners"));

    g_autoptr(LwResult) nothing = run_with(task, NULL, NULL);
    g_assert_true(nothing->stopped);
    g_assert_cmpint(lw_result_count(nothing), ==, 0);
}

static void test_bad_settings(void) {
    g_autoptr(GError) error = NULL;
    g_assert_null(run_with(NULL, "persona=runner", &error));
    assert_fails(error, "one of r01, r02, r03, r04");
    g_assert_null(run_with(NULL, "metric=fun", &error));
    assert_fails(error, "one of hardcore, easy, close-call");
    g_assert_false(lw_parameter_ga.suits(&(LwGame){0}));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    game = test_game("grave-rave", "solver-budget=5000");
    g_test_add_func("/parameter-ga/threads", test_same_at_any_thread_count);
    g_test_add_func("/parameter-ga/entries", test_entries_are_what_was_scored);
    g_test_add_func("/parameter-ga/last-row", test_last_row_sums_up);
    g_test_add_func("/parameter-ga/metrics", test_each_metric_is_reached);
    g_test_add_func("/parameter-ga/for-all", test_good_for_all);
    g_test_add_func("/parameter-ga/for-one-only", test_good_for_one_only);
    g_test_add_func("/parameter-ga/selection-and-mutation", test_selection_and_mutation);
    g_test_add_func("/parameter-ga/cancelling", test_cancelling_keeps_the_last_generation);
    g_test_add_func("/parameter-ga/bad-settings", test_bad_settings);
    int status = g_test_run();
    lw_game_unref(game);
    return status;
}
