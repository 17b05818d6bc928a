/* Whole runs of the methods over slices. */
#include "core/error.h"
#include "search/binning.h"
#include "search/slice-methods.h"
#include "search/slice-search.h"
#include "search/verdicts.h"
#include "support/support.h"

/* Few cells keep the runs short, for every elite is measured in full. */
#define COARSE "axes=linearity:10,leniency:10 "

static LwGame *mario;
static LwCorpus *corpus;

static LwResult *try_search(LwSearch search, const char *settings, GError **error) {
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    search.method = search.method ? search.method : &lw_gram_elites;
    search.game = search.game ? search.game : mario;
    search.corpus = search.corpus ? search.corpus : corpus;
    return lw_search_run(search, parsed, error);
}

static LwResult *run(LwSearch search, const char *settings) {
    g_autoptr(GError) error = NULL;
    LwResult *result = try_search(search, settings, &error);
    g_assert_no_error(error);
    return result;
}

static double usable_cells(const LwResult *result) {
    return lw_series_last(result->history, "usable-cells");
}

static gint64 count_hits(const LwResult *result) {
    gint64 hits = 0;
    for (int i = 0; i < lw_result_count(result); i++)
        hits += lw_result_entry(result, i)->hits;
    return hits;
}

static void assert_true_to_its_level(const LwEntry *entry, const LwSlices *slices,
                                     const LwNgram *ngram, gboolean generable) {
    LwSlice sequence[LW_MAX_SEGMENT];
    g_assert_true(lw_slices_encode(slices, entry->level, sequence));
    int bad = lw_ngram_count_bad(ngram, sequence, entry->level->width);
    g_assert_true(bad == 0 || !generable);
    LwSolution solution = lw_game_solve(mario, entry->level, LW_NEED_PROGRESS);
    g_assert_cmpfloat(entry->fitness, ==, bad + (1 - solution.completability));
    g_assert_cmpint(entry->verdict, ==, solution.verdict);
    g_assert_cmpint(entry->usable, ==, bad == 0 && solution.verdict == LW_COMPLETABLE);
    double values[LW_MAX_METRICS];
    lw_game_measure(mario, entry->level, LW_ALL_METRICS, values);
    g_assert_cmpmem(entry->values, mario->n_metrics * sizeof(double), values,
                    mario->n_metrics * sizeof(double));
}

static void test_archive(gconstpointer method) {
    g_autoptr(LwResult) result = run(
        (LwSearch){method}, "axes=leniency:9,linearity:9 iterations=1501 population=301 elites=3");
    g_assert_cmpint(result->evaluations, ==, 301 + 2 * 1501);
    g_assert_cmpint(count_hits(result), ==, result->evaluations);
    g_autoptr(LwSlices) slices = lw_slices_new(corpus, LW_TRAVEL_RIGHT, NULL);
    g_autoptr(LwNgram) ngram = lw_ngram_new(slices, 3, NULL);
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        assert_true_to_its_level(entry, slices, ngram, method != &lw_map_elites);
        for (int j = 0; j < i; j++)
            g_assert_false(lw_grid_equal(entry->level, lw_result_entry(result, j)->level));
    }
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    int fullest = 0;
    for (int i = 0; i < lw_binning_count(binning); i++)
        fullest = MAX(fullest, binning->bins[i].count);
    g_assert_cmpint(fullest, ==, 3);
    g_assert_cmpfloat(usable_cells(result), ==, binning->usable_cells);
    g_assert_cmpfloat(lw_series_last(result->history, "usable"), ==,
                      lw_result_count_usable(result));
    g_assert_cmpfloat(lw_series_last(result->history, "iteration"), ==, 1501);
    g_assert_nonnull(strstr(result->notes->pdata[0], "The n-gram uses"));
}

static void test_threads(gconstpointer method) {
    const char *settings = COARSE "iterations=1000 samples=600";
    g_autoptr(LwResult) one = run((LwSearch){method, .seed = 5}, settings);
    for (int threads = 2; threads <= 7; threads += 5) {
        g_autoptr(LwTask) task = lw_task_new(threads);
        g_autoptr(LwResult) more = run((LwSearch){method, .seed = 5, .task = task}, settings);
        test_assert_same_result(one, more);
        g_assert_cmpint(lw_task_progress(task).done, ==, lw_task_progress(task).total);
    }
    g_autoptr(LwResult) other = run((LwSearch){method, .seed = 6}, settings);
    g_assert_false(lw_grid_equal(lw_result_entry(one, 0)->level, lw_result_entry(other, 0)->level));
}

typedef struct {
    LwTask *task;
    LwResult *snapshot;
} Stopper;

static void stop_at_snapshot(gpointer snapshot, gpointer data) {
    Stopper *stopper = data;
    stopper->snapshot = snapshot;
    lw_task_cancel(stopper->task);
}

static void test_cancel(gconstpointer method) {
    g_autoptr(LwTask) task = lw_task_new(2);
    Stopper stopper = {task};
    lw_task_listen(task, stop_at_snapshot, &stopper);
    g_autoptr(LwResult) result = run((LwSearch){method, .task = task}, COARSE "iterations=1e9");
    g_autoptr(LwResult) snapshot = stopper.snapshot;
    g_assert_true(result->stopped);
    g_assert_cmpint(lw_result_count(result), >, 0);
    g_assert_cmpint(lw_result_count(result), ==, lw_result_count(snapshot));
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *kept = lw_result_entry(result, i), *shown = lw_result_entry(snapshot, i);
        g_assert_true(lw_grid_equal(kept->level, shown->level));
        g_assert_cmpfloat(kept->values[0], ==, shown->values[0]);
    }
    g_autoptr(LwResult) nothing = run((LwSearch){method, .task = task}, NULL);
    g_assert_cmpint(lw_result_count(nothing), ==, 0);
}

static void test_continue(void) {
    g_autoptr(LwResult) first = run((LwSearch){0}, "iterations=100");
    g_assert_cmpint(lw_result_count(first), >, 512);
    g_autoptr(LwResult) same = run((LwSearch){.earlier = first}, "iterations=0");
    g_autoptr(LwTask) stopped = lw_task_new(1);
    lw_task_cancel(stopped);
    g_autoptr(LwResult) kept = run((LwSearch){.task = stopped, .earlier = first}, NULL);
    g_autoptr(LwBinning) before = lw_binning_new(first, &first->axes, NULL);
    for (int copy = 0; copy < 2; copy++) {
        const LwResult *result = copy ? kept : same;
        g_autoptr(LwBinning) after = lw_binning_new(result, &result->axes, NULL);
        g_assert_cmpint(lw_result_count(result), ==, lw_result_count(first));
        for (int i = 0; i < lw_result_count(first); i++) {
            const LwEntry *a = lw_result_entry(first, before->order[i]);
            const LwEntry *b = lw_result_entry(result, after->order[i]);
            g_assert_true(lw_grid_equal(a->level, b->level));
            g_assert_true(a->fitness == b->fitness && a->verdict == b->verdict);
        }
    }
    g_autoptr(LwResult) more = run((LwSearch){.earlier = first}, "iterations=600");
    g_assert_cmpfloat(usable_cells(more), >, usable_cells(first));
    g_assert_cmpfloat(lw_series_last(more->history, "iteration"), ==, 700);
    g_assert_cmpint(more->evaluations, ==, 500 + 2 * 700);
    g_assert_cmpint(count_hits(more), ==, more->evaluations);
}

static void test_continue_changed(void) {
    g_autoptr(LwResult) first = run((LwSearch){0}, COARSE "iterations=0");
    g_autoptr(LwResult) rebinned = run((LwSearch){.earlier = first}, "axes=enemies iterations=0");
    g_assert_cmpint(count_hits(rebinned), ==, 500);
    g_autoptr(LwResult) shorter = run((LwSearch){.earlier = first}, COARSE "iterations=9 slices=9");
    g_assert_nonnull(strstr(shorter->notes->pdata[1], "not carried over"));
    g_assert_cmpint(lw_result_entry(shorter, 0)->level->width, ==, 9);
}

static gint64 count_hits_from(const LwResult *result, double leniency) {
    gint64 hits = 0;
    for (int i = 0; i < lw_result_count(result); i++)
        if (lw_result_entry(result, i)->values[1] >= leniency)
            hits += lw_result_entry(result, i)->hits;
    return hits;
}

static void test_region(void) {
    g_autoptr(LwResult) whole = run((LwSearch){0}, COARSE "iterations=2000");
    g_autoptr(LwResult) aimed = run((LwSearch){0}, COARSE "iterations=2000 region=leniency:6:9");
    g_assert_cmpint(count_hits_from(aimed, 0.6), >, 2 * count_hits_from(whole, 0.6));
    /* A region that nothing can be in draws the search towards it. */
    g_autoptr(LwResult) far = run((LwSearch){0}, COARSE "iterations=2000 region=leniency:50:60");
    g_assert_cmpint(count_hits_from(far, 0.6), >, 2 * count_hits_from(whole, 0.6));
}

static void test_eight_axes(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    LwMetric metric;
    g_assert_true(lw_metric_parse("count(o)", &metric) &&
                  lw_game_add_tile_metric(game, &metric, NULL));
    g_assert_true(lw_metric_parse("slices(S)", &metric) &&
                  lw_game_add_tile_metric(game, &metric, NULL));
    g_autoptr(LwResult) result =
        run((LwSearch){.game = game},
            "axes=linearity,leniency,density,enemies,jumps,solution-length,count(o),slices(S) "
            "iterations=300");
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    g_assert_cmpint(binning->axes.n, ==, 8);
    g_assert_cmpfloat(binning->usable_cells, ==, usable_cells(result));
    g_assert_cmpint(binning->usable_cells, >, 700);
}

static void test_every_n(void) {
    for (int n = 1; n <= LW_MAX_N; n++) {
        g_autofree char *settings = g_strdup_printf(
            "axes=enemies n=%d slices=%d population=20 iterations=300 mutation-rate=1", n, 2 * n);
        g_autoptr(LwResult) result = run((LwSearch){0}, settings);
        g_assert_cmpint(lw_result_count_usable(result), >, 0);
    }
}

static void test_errors(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwCorpus) line = lw_corpus_new("line");
    g_autoptr(LwGrid) level = test_level("-Eo?S\nXXXXX");
    lw_corpus_add(line, "level", level);
    g_assert_null(try_search((LwSearch){.corpus = line}, NULL, &error));
    assert_fails(error, "line: with n = 3 the corpus has no cycle");
    g_assert_null(try_search((LwSearch){&lw_raw_samples, .corpus = line}, NULL, &error));
    assert_fails(error, "no cycle");
    g_assert_null(try_search((LwSearch){0}, "slices=5", &error));
    assert_fails(error, "'slices' must be at least 6");
    g_assert_null(try_search((LwSearch){0}, "region=enemies:1:2", &error));
    assert_fails(error, "parameter 'region': unknown axis");
}

static gboolean refuse_enemies(const LwGame *game, const LwGrid *level, int *x, int *y,
                               GError **error) {
    return (!strchr(level->tiles, 'E') && level->width < 30) || lw_fail(error, "refused");
}

static void measure_nan(const LwGame *game, const LwGrid *level, LwMetricSet wanted,
                        double *values) {
    values[0] = NAN;
}

static void test_faulty_children(void) {
    g_autoptr(GError) error = NULL;
    LwRules rules = *mario->rules;
    g_autoptr(LwGame) game = test_game("mario", NULL);
    game->rules = &rules;
    rules.check = refuse_enemies;
    const LwMethod *const methods[] = {&lw_gram_elites, &lw_raw_samples, &lw_corpus_segments};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        g_autoptr(LwResult) result =
            run((LwSearch){methods[i], game}, COARSE "iterations=300 samples=300 slices=10");
        g_assert_cmpint(lw_result_count(result), >, 0);
        for (int j = 0; j < lw_result_count(result); j++)
            g_assert_null(strchr(lw_result_entry(result, j)->level->tiles, 'E'));
    }
    g_assert_null(try_search((LwSearch){.game = game}, "slices=30", &error));
    assert_fails(error, "can be played: refused");
    rules.measure = measure_nan;
    g_assert_null(try_search((LwSearch){.game = game}, "axes=linearity", &error));
    assert_fails(error, "no finite value");
}

static void test_surveys(void) {
    g_autoptr(LwCorpus) two = lw_corpus_new("two");
    g_autoptr(LwGrid) open = test_level("-------\nXXXXXXE"), wall = test_level("X-\nXX");
    lw_corpus_add(two, "open", open);
    lw_corpus_add(two, "wall", wall);
    g_autoptr(LwResult) cut = run((LwSearch){&lw_corpus_segments, .corpus = two}, "slices=3");
    g_assert_cmpint(lw_result_count(cut), ==, 4);
    g_assert_cmpstr(lw_result_entry(cut, 2)->level->tiles, ==, "---XXE");
    g_autoptr(LwResult) imported = run((LwSearch){&lw_imported_levels, .corpus = two}, NULL);
    g_assert_true(lw_result_entry(imported, 0)->usable && !lw_result_entry(imported, 1)->usable);
    g_assert_cmpfloat(lw_result_entry(imported, 1)->fitness, ==, 1 - 0.2);
    g_autoptr(LwResult) samples = run((LwSearch){&lw_raw_samples}, "samples=257");
    g_assert_cmpint(lw_result_count(samples), ==, 257);
}

static void test_remembered_verdicts(void) {
    g_autoptr(LwVerdicts) verdicts = lw_verdicts_new(mario);
    g_autoptr(LwGrid) open = test_level("--\nXX"), wall = test_level("X-\nXX");
    g_assert_cmpint(lw_verdicts_solve(verdicts, wall, 0, FALSE).verdict, ==, LW_BLOCKED);
    g_assert_cmpfloat(lw_verdicts_solve(verdicts, wall, 0, TRUE).completability, ==, 0.2);
    /* The same identity is not solved again, and another in the same slot is. */
    g_assert_cmpfloat(lw_verdicts_solve(verdicts, open, 0, TRUE).completability, ==, 0.2);
    g_assert_cmpfloat(lw_verdicts_solve(verdicts, open, 0, FALSE).completability, ==, 0);
    g_assert_cmpfloat(lw_verdicts_solve(verdicts, open, (guint64)1 << 40, FALSE).completability, ==,
                      1);
}

static void test_published_coverage(gconstpointer name) {
    g_autofree char *relative = g_build_filename(name, "corpus", NULL);
    g_autofree char *path = test_reference(relative);
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game(name, "physics=published");
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    g_autoptr(LwResult) result = run((LwSearch){.game = game, .corpus = levels, .seed = 1}, NULL);
    g_assert_cmpfloat(usable_cells(result), >=, g_str_equal(name, "mario") ? 430 : 460);
}

static void add_for(const LwMethod *method, const char *name, GTestDataFunc test) {
    g_autofree char *path = g_strdup_printf("/slice-methods/%s/%s", method->name, name);
    g_test_add_data_func(path, method, test);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autoptr(LwGame) game = mario = test_game("mario", NULL);
    g_autoptr(LwCorpus) levels = corpus = test_levels(game->corpus, game);
    const LwMethod *const methods[] = {&lw_gram_elites, &lw_map_elites, &lw_ngram_sampling,
                                       &lw_raw_samples};
    for (size_t i = 0; i < G_N_ELEMENTS(methods); i++) {
        if (methods[i]->can_continue)
            add_for(methods[i], "archive", test_archive);
        add_for(methods[i], "threads", test_threads);
        add_for(methods[i], "cancel", test_cancel);
    }
    g_test_add_func("/slice-methods/continue", test_continue);
    g_test_add_func("/slice-methods/continue-changed", test_continue_changed);
    g_test_add_func("/slice-methods/region", test_region);
    g_test_add_func("/slice-methods/eight-axes", test_eight_axes);
    g_test_add_func("/slice-methods/every-n", test_every_n);
    g_test_add_func("/slice-methods/errors", test_errors);
    g_test_add_func("/slice-methods/faulty-children", test_faulty_children);
    g_test_add_func("/slice-methods/surveys", test_surveys);
    g_test_add_func("/slice-methods/remembered-verdicts", test_remembered_verdicts);
    g_test_add_data_func("/slice-methods/coverage/mario", "mario", test_published_coverage);
    g_test_add_data_func("/slice-methods/coverage/icarus", "icarus", test_published_coverage);
    return g_test_run();
}
