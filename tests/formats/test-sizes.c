/* Input past the sizes in docs/limits.md is refused, and input at them is read. */
#include "core/file.h"
#include "core/json.h"
#include "core/sizes.h"
#include "engine/experiment.h"
#include "formats/csv-reader.h"
#include "formats/log-file.h"
#include "formats/stored.h"
#include "support/support.h"

#include <unistd.h>

static char *repeat(const char *before, const char *piece, int times, const char *after) {
    GString *text = g_string_new(before);
    for (int i = 0; i < times; i++)
        g_string_append(text, piece);
    return g_string_free(g_string_append(text, after), FALSE);
}

/* As repeat(), with a number between the two parts of each piece. */
static char *count_up(const char *before, const char *left, const char *right, int times,
                      const char *after) {
    GString *text = g_string_new(before);
    for (int i = 0; i < times; i++)
        g_string_append_printf(text, "%s%d%s", left, i, right);
    return g_string_free(g_string_append(text, after), FALSE);
}

static void test_files(void) {
    g_autoptr(GError) error = NULL;
    const char *sparse = test_file("sparse.txt", "");
    g_assert_no_errno(truncate(sparse, (off_t)10 << 30));
    g_assert_null(lw_file_read_text(sparse, &error));
    assert_fails(error, "sparse.txt: the file is larger than the limit of 512 MB");
    g_assert_null(lw_file_read_text("/dev/zero", &error));
    assert_fails(error, "not a text file");
}

static void test_nesting(void) {
    g_autofree char *opened = repeat("", "[", LW_MAX_JSON_DEPTH, "");
    g_autofree char *deepest = repeat(opened, "]", LW_MAX_JSON_DEPTH, "");
    g_autoptr(LwJsonDoc) doc = lw_json_parse(deepest, "deep", NULL);
    g_assert_nonnull(doc);
    /* A quotation mark that is not one must not hide the brackets. */
    static const char *const starts[] = {"", "['\"',", "[/*\"*/"};
    for (size_t i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autofree char *text = repeat(starts[i], "[", 1000000, "\"]");
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_json_parse(text, "deep", &error));
        assert_fails(error, "deep:1: nested more than 64 deep");
    }
}

static void test_level_size(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwCorpus) levels = lw_corpus_new("large");
    g_autofree char *row = repeat("", "-", 2048, "\n");
    g_autofree char *largest = repeat("", row, 2048, ""), *larger = repeat(row, row, 2048, "");
    g_autoptr(GError) error = NULL;
    g_assert_true(lw_levels_parse(largest, "large", game, levels, NULL));
    g_assert_false(lw_levels_parse(larger, "large", game, levels, &error));
    assert_fails(error, "large:1: the level is larger than the limit of 4194304 tiles");
}

static void test_tables(void) {
    g_autofree char *padded = repeat("a,b\n1,2", ",", 16382, "\n");
    g_autoptr(LwCsv) csv = lw_csv_parse(padded, "table", NULL);
    g_assert_cmpint(csv->n_columns, ==, 2);
    g_autoptr(GError) error = NULL;
    g_autofree char *wide = repeat("a,b\n", "1,", 1000000, "");
    g_assert_null(lw_csv_parse(wide, "table", &error));
    assert_fails(error, "line 2: there are more than 1000 columns");
    g_autofree char *row = repeat("", "1,2\n", 1000, "");
    g_autofree char *tall = repeat("a,b\n1,2\n", row, LW_MAX_CSV_ROWS / 1000, "");
    g_assert_null(lw_csv_parse(tall, "table", &error));
    assert_fails(error, "larger than the limit of 10000000 rows");
    g_autofree char *log =
        count_up("condition,playerID,won,diedFrom\n", "a,b,0,c", "\n", LW_MAX_LOG_CAUSES + 1, "");
    g_assert_null(lw_log_load(test_file("log.csv", log), &error));
    assert_fails(error, "log.csv:1002: 'diedFrom' has more than the limit of 1000");
}

static void test_names(void) {
    g_autofree char *text =
        count_up("{\"set\": {", "\"k", "\": 1, ", LW_MAX_JSON_NAMES, "\"n\": 1}}");
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_experiment_load(test_file("keys.json", text), &error));
    assert_fails(error, "set: has more than the limit of 10000 keys");

    g_autofree char *key = repeat("{\"", "k", 1000000, "\": 1}");
    g_assert_null(lw_experiment_load(test_file("key.json", key), &error));
    g_assert_cmpuint(strlen(error->message), <, 2000);
    assert_fails(error, "the choices are format");
}

/* One long column among empty ones stands for a table far larger than the file. */
static void test_sparse_series(void) {
    g_autofree char *first = repeat("{\"a\": [", "0,", 10000, "0]");
    g_autofree char *text = count_up(first, ", \"k", "\": []", 9000, "}");
    g_autoptr(LwJsonDoc) doc = lw_json_parse(text, "series", NULL);
    lw_series_free(lw_restore_series(lw_json_root(doc)));
    g_autoptr(GError) error = NULL;
    g_assert_false(lw_json_check(doc, &error));
    assert_fails(error, "more than the limit of 50000000 values");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sizes/files", test_files);
    g_test_add_func("/sizes/nesting", test_nesting);
    g_test_add_func("/sizes/level", test_level_size);
    g_test_add_func("/sizes/tables", test_tables);
    g_test_add_func("/sizes/names", test_names);
    g_test_add_func("/sizes/sparse-series", test_sparse_series);
    return g_test_run();
}
