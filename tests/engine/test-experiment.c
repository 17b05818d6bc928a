#include "core/file.h"
#include "engine/report.h"
#include "formats/csv.h"
#include "support/support.h"

#include <math.h>

#define SMALL "'game': 'mario', 'set': {'iterations': 50, 'population': 30, 'elites': 1}"

/* Apostrophes in @text stand for quotation marks. */
static const char *write_experiment(const char *text) {
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return test_file("experiment.json", json);
}

static const char *sample(void) {
    return g_test_get_filename(G_TEST_DIST, "samples", "experiment-1.json", NULL);
}

static LwFindings *try_run(const char *source, LwOverrides overrides, LwTask *task,
                           GError **error) {
    g_autoptr(LwExperiment) experiment = lw_experiment_load(source, error);
    return experiment ? lw_experiment_run(experiment, &overrides, task, error) : NULL;
}

static LwFindings *run(const char *source, LwOverrides overrides, int threads) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwTask) task = lw_task_new(threads);
    LwFindings *findings = try_run(source, overrides, task, &error);
    g_assert_no_error(error);
    return findings;
}

static const LwTable *find_table(const LwFindings *findings, const char *title) {
    for (guint i = 0; i < findings->items->len; i++)
        if (g_str_equal(lw_findings_item(findings, i)->title, title))
            return lw_findings_item(findings, i)->table;
    g_error("nothing is called '%s'", title);
}

static const LwTableCell *cell(const LwTable *table, int row, const char *column) {
    guint place;
    g_assert_true(g_ptr_array_find_with_equal_func(table->columns, column, g_str_equal, &place));
    g_assert_cmpint(row, <, lw_table_rows(table));
    return lw_table_cell(table, row, (int)place);
}

static gboolean has_note(const LwFindings *findings, const char *part) {
    for (guint i = 0; i < findings->notes->len; i++)
        if (strstr(findings->notes->pdata[i], part))
            return TRUE;
    return FALSE;
}

static void assert_sums_up_its_runs(const LwFindings *findings) {
    const LwTable *coverage = find_table(findings, "Coverage"),
                  *runs = find_table(findings, "Step 1: generate, every run");
    g_assert_cmpint(lw_table_rows(coverage), ==, 2);
    g_assert_cmpint(lw_table_rows(runs), ==, 4);
    g_assert_cmpstr(cell(coverage, 1, "n")->text, ==, "3");
    g_assert_cmpfloat(cell(coverage, 1, "evaluations")->number, ==, 40 + 2 * 300);
    double a = cell(runs, 2, "usable-cells")->number, b = cell(runs, 3, "usable-cells")->number;
    g_assert_cmpfloat(cell(coverage, 1, "usable-cells")->number, ==, (a + b) / 2);
    /* Student's t with one degree of freedom. */
    g_assert_cmpfloat_with_epsilon(cell(coverage, 1, "usable-cells")->margin,
                                   12.706 * fabs(a - b) / 2, .01);
    g_assert_cmpfloat(cell(runs, 0, "seed")->number, ==, 7);
    g_assert_cmpfloat(cell(runs, 1, "seed")->number, !=, 7);
}

static void assert_totals(const LwFindings *findings) {
    const LwTable *reward = find_table(findings, "Reward");
    g_assert_cmpint(lw_table_rows(find_table(findings, "Step 3: simulate, every run")), ==,
                    4 * 2 * 2 * 3);
    g_assert_cmpint(lw_table_columns(reward), ==, 3);
    g_assert_cmpstr(cell(reward, 0, "audience")->text, ==, "novice");
    g_assert_cmpstr(cell(reward, 2, "audience")->text, ==, "all");
    g_assert_cmpfloat_with_epsilon(
        cell(reward, 2, "api")->number,
        (cell(reward, 0, "api")->number + cell(reward, 1, "api")->number) / 2, 1e-9);
}

static void test_sample(void) {
    g_autoptr(LwFindings) one = run(sample(), (LwOverrides){0}, 1);
    g_autoptr(LwFindings) many = run(sample(), (LwOverrides){0}, 3);
    assert_sums_up_its_runs(one);
    assert_totals(one);
    int figures = 0;
    g_assert_cmpuint(one->items->len, ==, many->items->len);
    for (guint i = 0; i < one->items->len; i++) {
        figures += lw_findings_item(one, i)->figure != NULL;
        if (!lw_findings_item(one, i)->table)
            continue;
        g_autofree char *a = lw_csv_text(lw_findings_item(one, i)->table);
        g_autofree char *b = lw_csv_text(lw_findings_item(many, i)->table);
        g_assert_cmpstr(a, ==, b);
    }
    g_assert_cmpint(figures, ==, 3);
}

/* The least of each budget. Columns and views are checked only by running. */
static LwSettings *shrink(const LwExperiment *experiment) {
    static const char *const budgets[][2] = {
        {"iterations", "2"},  {"population", "12"}, {"generations", "2"},  {"samples", "12"},
        {"budget", "32"},     {"walks", "2"},       {"plays", "2"},        {"levels", "2"},
        {"expansions", "20"}, {"horizon", "14"},    {"link-budget", "20"}, {"players", "2"},
    };
    LwSettings *settings = lw_settings_new();
    for (size_t i = 0; i < G_N_ELEMENTS(budgets); i++) {
        lw_settings_set(settings, budgets[i][0], budgets[i][1]);
        if (!lw_experiment_check_settings(experiment, settings, NULL))
            lw_settings_set(settings, budgets[i][0], NULL);
    }
    return settings;
}

static void test_bundled(void) {
    g_autoptr(GPtrArray) bundled = lw_experiments_bundled();
    g_assert_cmpuint(bundled->len, >=, 10);
    g_assert_cmpstr(((LwExperiment *)bundled->pdata[0])->name, ==, "default");
    for (guint i = 0; i < bundled->len; i++) {
        const LwExperiment *experiment = bundled->pdata[i];
        g_test_message("%s", experiment->name);
        g_assert_cmpstr(experiment->title, !=, experiment->name);
        g_assert_cmpint(g_utf8_strlen(experiment->summary, -1), <, 130);
        g_assert_true(g_str_has_suffix(experiment->summary, ".") ||
                      g_str_has_suffix(experiment->summary, "?"));
        g_autoptr(LwSettings) settings = shrink(experiment);
        g_autoptr(LwFindings) findings =
            run(experiment->name, (LwOverrides){settings, .runs = 1}, 1);
        g_assert_cmpuint(findings->items->len, >, experiment->steps->len);
    }
}

static void test_bad_files(void) {
    static const char *const files[][3] = {
        {"{'format': 2, 'steps': [{'do': 'link'}]}", "format", "newer"},
        {"{'step': []}", "step", "steps"},
        {"{'steps': []}", "steps", "at least one step"},
        {"{'steps': [{'do': 'dance'}]}", "steps[0].do", "generate, import, link"},
        {"{'steps': [{'do': 'link', 'runs': 0}]}", "steps[0].runs", "from 1 to"},
        {"{'game': 'maro', 'steps': [{'do': 'link'}]}", "game", "mario"},
        {"{'set': {'iteratons': 1}, 'steps': [{'do': 'link'}]}", "set.iteratons", "iterations"},
        {"{'steps': [{'do': 'generate', 'sweep': {'n': [2, 99]}}]}", "sweep.n[1]", "from 1 to 8"},
        {"{'steps': [{'do': 'generate', 'sweep': {'n': []}}]}", "sweep.n", "at least one value"},
        {"{'steps': [{'do': 'generate', 'sweep': {'n': [2, 2]}}]}", "sweep.n[1]", "differ"},
        {"{'steps': [{'do': 'link', 'sweep': {'who': {'a': {'director': 'x'}}}}]}",
         "who.a.director", "greedy"},
        {"{'steps': [{'do': 'link', 'show': [{'as': 'pie'}]}]}", "show[0].as", "table, curves"},
        {"{'steps': [{'do': 'link', 'show': [{'as': 'map', 'columns': 'n'}]}]}", "columns", "view"},
        {"{'steps': [{'do': 'link', 'show': [{'as': 'map', 'view': [{'layout': 'x'}]}]}]}",
         "view[0]", "multiples"},
        {"{'steps': [{'do': 'link', 'sweep': {'n': [2]}, 'show': [{'as': 'table', 'total': "
         "'m'}]}]}",
         "show[0].total", "sweeps so far (n)"},
        {"{" SMALL ", 'steps': [{'do': 'generate', 'show': [{'as': 'table', 'columns': 'cels'}]}]}",
         "steps[0]: show[0]", "cells"},
        {"{'steps': [{'do': 'simulate'}]}", "steps[0]", "no graph"},
        {"{'steps': [{'do': 'import'}]}", "steps[0]", "`path`"},
        {"{'steps': [{'do': 'generate', 'runs': 1000000, 'sweep': {'n': [2, 3]}}]}", "steps[0]",
         "the limit is"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(try_run(write_experiment(files[i][0]), (LwOverrides){0}, NULL, &error));
        g_test_message("%s", error->message);
        g_assert_nonnull(strstr(error->message, "experiment.json"));
        g_assert_nonnull(strstr(error->message, files[i][1]));
        assert_fails(error, files[i][2]);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_experiment_load("generator", &error));
    assert_fails(error, "generators");
}

static void test_overrides(void) {
    const char *path = write_experiment("{" SMALL ", 'steps': [{'do': 'generate', 'runs': 2, "
                                        "'sweep': {'game': ['mario', 'icarus'], 'n': [2, 3]}}]}");
    g_autoptr(LwSettings) settings = lw_settings_new();
    lw_settings_set(settings, "n", "1");
    lw_settings_set(settings, "iterations", "10");
    guint64 seed = 5;
    g_autoptr(LwFindings) findings = run(
        path, (LwOverrides){settings, LW_BUILT_IN "corpora/icarus", .runs = 3, .seed = &seed}, 1);
    const LwTable *runs = find_table(findings, "Step 1: generate, every run");
    g_assert_true(has_note(findings, "Left out mario"));
    g_assert_cmpint(lw_table_rows(runs), ==, 3);
    g_assert_cmpstr(cell(runs, 0, "game")->text, ==, "icarus");
    g_assert_cmpstr(cell(runs, 0, "n")->text, ==, "1");
    g_assert_cmpfloat(cell(runs, 0, "seed")->number, ==, 5);
    g_assert_cmpfloat(cell(runs, 0, "evaluations")->number, ==, 30 + 2 * 10);
}

static void test_picked_condition(void) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    lw_settings_set(settings, "effort", "more");
    g_autoptr(LwFindings) findings =
        run(write_experiment("{" SMALL ", 'steps': [{'do': 'generate', 'sweep': "
                             "{'effort': {'usual': {}, 'more': {'iterations': 60}}}}]}"),
            (LwOverrides){settings}, 1);
    const LwTable *table = find_table(findings, "Step 1: generate");
    g_assert_cmpint(lw_table_rows(table), ==, 1);
    g_assert_cmpfloat(cell(table, 0, "evaluations")->number, ==, 30 + 2 * 60);
}

static void test_given_start(void) {
    const char *path = write_experiment(
        "{" SMALL ", 'steps': [{'do': 'generate', 'runs': 9, 'sweep': {'n': [2, 3]}, 'show': "
        "[{'as': 'curves', 'title': 'Growth', 'columns': 'mean-fitness'}]}]}");
    g_autoptr(LwFindings) findings =
        run(path, (LwOverrides){.from = LW_BUILT_IN "corpora/{game}"}, 1);
    g_autoptr(LwWorkspace) own = lw_workspace_start("mario", NULL, NULL, NULL, NULL);
    const LwTable *runs = find_table(findings, "Step 1: generate, every run");
    g_assert_cmpint(lw_table_rows(runs), ==, 1);
    g_assert_cmpfloat(cell(runs, 0, "evaluations")->number, ==, lw_corpus_count(own->corpus));
    g_assert_true(has_note(findings, "Left out “Growth”"));
}

static char *read_report(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void test_text_stays_text(void) {
    g_autoptr(LwFindings) findings =
        run(write_experiment(
                "{'title': '<script>a</script>', 'summary': '<b>&', " SMALL ", 'steps': [{'do': "
                "'generate', 'sweep': {'@x': {'=1+1,<i>': {}}}, 'show': [{'as': 'table', 'title': "
                "'../<u>', 'columns': 'cells'}, {'as': 'map', 'title': '\\' onload=%s <u>'}]}]}"),
            (LwOverrides){0}, 1);
    const char *folder = test_file("report", NULL);
    g_assert_true(lw_report_write(findings, folder, NULL));
    g_autofree char *page = read_report(folder, LW_REPORT_NAME);
    g_autofree char *csv = read_report(folder, "01-u.csv");
    static const char *const markup[] = {"<script", "<b>", "<i>", "<u>", "\" onload"};
    for (size_t i = 0; i < G_N_ELEMENTS(markup); i++)
        g_assert_null(strstr(page, markup[i]));
    g_assert_nonnull(strstr(page, "<h1>&lt;script&gt;a&lt;/script&gt;</h1>"));
    g_assert_nonnull(strstr(page, "alt=\"&quot; onload=%s &lt;u&gt;\""));
    g_assert_true(g_str_has_prefix(csv, "'@x,cells\r\n\"'=1+1,<i>\","));
}

static gpointer stop_after_two_runs(gpointer task) {
    while (lw_task_progress(task).done < 2)
        g_usleep(1000);
    lw_task_cancel(task);
    return NULL;
}

/* The third run would take hours. */
static void test_stop(void) {
    const char *path = write_experiment("{" SMALL ", 'steps': [{'do': 'generate', 'sweep': "
                                        "{'iterations': [10, 20, 1000000000]}}, {'do': 'link'}]}");
    g_autoptr(LwTask) task = lw_task_new(1);
    GThread *stopper = g_thread_new("stopper", stop_after_two_runs, task);
    g_autoptr(LwFindings) findings = try_run(path, (LwOverrides){0}, task, NULL);
    g_thread_join(stopper);
    const LwTable *table = find_table(findings, "Step 1: generate");
    g_assert_cmpint(lw_table_rows(table), ==, 2);
    g_assert_cmpfloat(cell(table, 1, "evaluations")->number, ==, 30 + 2 * 20);
    g_assert_cmpuint(findings->items->len, ==, 2);
    g_assert_true(has_note(findings, "Stopped early"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/experiment/sample", test_sample);
    g_test_add_func("/experiment/bundled", test_bundled);
    g_test_add_func("/experiment/bad-files", test_bad_files);
    g_test_add_func("/experiment/overrides", test_overrides);
    g_test_add_func("/experiment/picked-condition", test_picked_condition);
    g_test_add_func("/experiment/given-start", test_given_start);
    g_test_add_func("/experiment/text-stays-text", test_text_stays_text);
    g_test_add_func("/experiment/stop", test_stop);
    return g_test_run();
}
