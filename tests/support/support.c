#include "support/support.h"

#include "core/file.h"

#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

char *test_reference(const char *relative) {
    const char *folder = g_getenv("LEVELWRIGHT_DATA"), *tests = g_getenv("G_TEST_SRCDIR");
    g_autofree char *path =
        folder ? g_build_filename(folder, relative, NULL)
               : g_build_filename(tests ? tests : "tests", "../../shared/data", relative, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    if (g_test_initialized())
        g_test_skip_printf("the reference data (%s) is absent", relative);
    else
        g_print("Skipped: the reference data (%s) is absent.\n", relative);
    return NULL;
}

GPtrArray *test_read_tsv(const char *path) {
    g_autoptr(GError) error = NULL;
    g_autofree char *text = lw_file_read_text(path, &error);
    g_assert_no_error(error);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    char *rest = NULL;
    strtok_r(text, "\n", &rest);
    for (char *line; (line = strtok_r(NULL, "\n", &rest));)
        g_ptr_array_add(rows, g_strsplit(line, "\t", -1));
    return rows;
}

LwGame *test_game(const char *name, const char *settings) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    LwGame *game = lw_game_open(name, parsed, &error);
    g_assert_no_error(error);
    return game;
}

LwGrid *test_level(const char *rows) {
    g_auto(GStrv) lines = g_strsplit(rows, "\n", -1);
    guint last = g_strv_length(lines) - 1;
    if (!*lines[last])
        g_clear_pointer(&lines[last], g_free);
    return lw_grid_new_from_rows((const char *const *)lines);
}

LwCorpus *test_levels(const char *path, const LwGame *game) {
    g_autoptr(GError) error = NULL;
    LwCorpus *levels = lw_levels_load(path, game, &error);
    g_assert_no_error(error);
    return levels;
}

LwResult *test_search(const LwGame *game, const char *method, const LwCorpus *corpus,
                      const char *settings, guint64 seed, int threads) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    g_autoptr(LwTask) task = lw_task_new(threads);
    LwSearch search = {
        .method = lw_method_find(method, game, &error), .game = game, .seed = seed, .task = task};
    g_assert_no_error(error);
    g_autoptr(LwParams) params = lw_method_params(search.method, game);
    lw_params_check_names(params, parsed, &error);
    g_assert_no_error(error);
    g_autoptr(LwCorpus) own =
        !corpus && search.method->uses_corpus ? test_levels(game->corpus, game) : NULL;
    search.corpus = corpus ? corpus : own;
    LwResult *result = lw_search_run(search, parsed, &error);
    g_assert_no_error(error);
    return result;
}

static void assert_same_numbers(const double *a, const double *b, guint n) {
    for (guint i = 0; i < n; i++)
        if (!isnan(a[i]) || !isnan(b[i]))
            g_assert_cmpfloat(a[i], ==, b[i]);
}

void test_assert_same_result(const LwResult *a, const LwResult *b) {
    g_assert_cmpint(a->evaluations, ==, b->evaluations);
    g_assert_cmpint(lw_result_count(a), ==, lw_result_count(b));
    g_assert_cmpuint(a->metrics->len, ==, b->metrics->len);
    for (int i = 0; i < lw_result_count(a); i++) {
        const LwEntry *x = lw_result_entry(a, i), *y = lw_result_entry(b, i);
        g_assert_true(lw_grid_equal(x->level, y->level));
        g_assert_cmpfloat(x->fitness, ==, y->fitness);
        g_assert_true(x->verdict == y->verdict && x->usable == y->usable);
        g_assert_true(x->hits == y->hits && x->tags == y->tags);
        assert_same_numbers(x->values, y->values, a->metrics->len);
    }
    g_assert_cmpuint(a->history->numbers->len, ==, b->history->numbers->len);
    assert_same_numbers((gconstpointer)a->history->numbers->data,
                        (gconstpointer)b->history->numbers->data, a->history->numbers->len);
}

static char *scratch_folder;

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *walk) {
    return remove(path);
}

static void remove_scratch_folder(void) {
    nftw(scratch_folder, remove_one, 16, FTW_DEPTH | FTW_PHYS);
}

const char *test_file(const char *name, const char *text) {
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("levelwright-test-XXXXXX", NULL);
        g_assert_cmpint(atexit(remove_scratch_folder), ==, 0);
    }
    g_autofree char *path = g_build_filename(scratch_folder, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_true(lw_file_make_folder(folder, NULL));
    if (text)
        g_assert_true(lw_file_write(path, text, -1, NULL));
    return g_intern_string(path);
}

void test_assert_fails(GError **error, const char *part, const char *file, int line) {
    if (!*error || !strstr((*error)->message, part))
        g_error("%s:%d: expected an error holding \"%s\", got: %s", file, line, part,
                *error ? (*error)->message : "no error");
    g_clear_error(error);
}

double bench_processor_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double bench_wall_seconds(void) {
    return (double)g_get_monotonic_time() / 1e6;
}

void bench_report(const char *work, double seconds, double two_threads, double original,
                  double required) {
    g_print("%-44s %10.4g s", work, seconds);
    if (original > 0)
        g_print("  %8.0fx (required %.0fx%s)", original / seconds, required,
                original / seconds >= required ? "" : ": MISSED");
    if (two_threads > 0)
        g_print("  two threads: %.2fx", seconds / two_threads);
    g_print("\n");
}
