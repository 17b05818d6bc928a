/* Users' text stays text in all that we write. test-experiment.c does the same for experiments. */
#include "core/file.h"
#include "engine/export.h"
#include "engine/playtest.h"
#include "engine/report.h"
#include "engine/study.h"
#include "engine/workspace-file.h"
#include "formats/csv-reader.h"
#include "formats/csv.h"
#include "formats/dot.h"
#include "formats/log-file.h"
#include "formats/tiled.h"
#include "render/paint.h"
#include "support/names.h"

#define WITH_CONTROLS TEST_NAME "\n\033[31m\001"

static void test_saved_and_exported(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace(WITH_CONTROLS);
    g_assert_true(lw_workspace_save(workspace, test_file("named.lwb", NULL), NULL));
    g_autoptr(LwWorkspace) loaded = lw_workspace_load(test_file("named.lwb", NULL), NULL);
    g_assert_cmpint(lw_shelf_find(&loaded->runs, WITH_CONTROLS), >=, 0);
    g_assert_cmpint(lw_shelf_find(&loaded->sketches, WITH_CONTROLS), >=, 0);
    g_assert_true(lw_export(loaded, "ponos", test_file("ponos.json", NULL), NULL, NULL));
    g_assert_true(lw_step_import(loaded, test_file("ponos.json", NULL), NULL, NULL));
    g_assert_cmpint(lw_graph_find(lw_workspace_graph(loaded), WITH_CONTROLS), >=, 0);
}

static void test_file_names(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace("../x");
    g_autoptr(GError) error = NULL;
    g_assert_false(lw_export(workspace, "gdm", test_file("gdm", NULL), NULL, &error));
    assert_fails(error, "not a safe file name");
    g_assert_false(g_file_test(test_file("gdm", NULL), G_FILE_TEST_EXISTS));
}

static void test_dot(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace(WITH_CONTROLS);
    g_autofree char *dot = lw_dot_text(lw_workspace_graph(workspace));
    g_assert_nonnull(
        strstr(dot, "[label=\"=cmd()<b>&amp;\\\"'\\\\ ]]> --> %s%n ../_x|;@a␊␛[31m␁\\n"));
}

static void test_report(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace(WITH_CONTROLS);
    g_autoptr(LwFindings) findings = lw_compare_runs(workspace, NULL);
    g_assert_true(lw_report_write(findings, test_file("report", NULL), NULL));
    g_autofree char *page = lw_file_read_text(test_file("report/" LW_REPORT_NAME, NULL), NULL);
    g_assert_nonnull(strstr(page, "=cmd()&lt;b&gt;&amp;&quot;&apos;\\ ]]&gt; --&gt; %s%n"));
    g_assert_null(strstr(page, "<b>"));
    g_auto(GStrv) pictures = lw_file_list(test_file("report", NULL), ".svg", NULL);
    g_assert_nonnull(pictures[0]);
    for (int i = 0; pictures[i]; i++) {
        g_autofree char *svg = lw_file_read_text(pictures[i], NULL);
        g_assert_null(strstr(svg, "cmd")); /* text is drawn as outlines */
    }
}

static void test_figures_take_no_markup(void) {
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    LwTextStyle style = {.size = 12};
    g_assert_cmpfloat(lw_text(cr, 0, 0, "<span>a</span>", style), >,
                      4 * lw_text(cr, 0, 0, "a", style));
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void test_csv(void) {
    static const char *const cases[][2] = {
        {"=cmd()", "'=cmd()"}, {"-1+2", "'-1+2"},    {"-1.5", "-1.5"},
        {"'=x", "''=x"},       {"'x", "'x"},         {" =x", "' =x"},
        {"\tx", "\"'\tx\""},   {"a;=x", "\"a;=x\""}, {"a\n=x", "\"a\n=x\""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwTable) table = lw_table_new(NULL, "name|value");
        lw_table_add_text(table, cases[i][0]);
        lw_table_add_number(table, -2, 0);
        g_autofree char *text = lw_csv_text(table);
        g_autofree char *expected = g_strdup_printf("name,value\r\n%s,-2\r\n", cases[i][1]);
        g_assert_cmpstr(text, ==, expected);
        g_autoptr(LwCsv) csv = lw_csv_parse(text, "table", NULL);
        g_assert_cmpstr(lw_csv_cell(csv, 0, 0), ==, cases[i][0]);
    }
}

static void test_log_reads_back(void) {
    char *segments[] = {WITH_CONTROLS, "no\xc2\xa0space", "e\xcc\x81", NULL};
    LwLogRow row = {WITH_CONTROLS, "''@me", "", .cause = "-", .segments = segments};
    g_assert_true(lw_log_append(test_file("log.csv", NULL), &row, NULL));
    g_autoptr(LwLog) log = lw_log_load(test_file("log.csv", NULL), NULL);
    g_assert_cmpstr(lw_log_row(log, 0)->condition, ==, row.condition);
    g_assert_cmpstr(lw_log_row(log, 0)->player, ==, row.player);
    g_assert_cmpstr(lw_log_row(log, 0)->cause, ==, row.cause);
    g_assert_cmpstrv(lw_log_row(log, 0)->segments, segments);
}

static void test_tiled(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGrid) level = test_level(TEST_OPEN);
    level->notes = g_strdup(WITH_CONTROLS);
    g_autofree char *map = lw_tiled_text(level, game, TEST_NAME);
    g_autoptr(LwGrid) read = lw_tiled_load(test_file("map.tmj", map), game, NULL);
    g_assert_cmpstr(read->notes, ==, WITH_CONTROLS);
}

static void test_study_finds_progression(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace(TEST_NAME);
    lw_settings_set(workspace->settings, "progression", TEST_NAME);
    lw_settings_set(workspace->settings, "players", "1");
    g_autoptr(GError) error = NULL;
    g_autoptr(LwCohort) cohort = lw_cohort_run(workspace, "study", NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpint(lw_graph_find(cohort->graph, TEST_NAME), >=, 0);
}

/* Were a name not known again in the list of participants, its block would not fill evenly. */
static void test_playtest_finds_conditions(void) {
    g_autoptr(LwWorkspace) workspace = test_named_workspace("level");
    const char *folder = test_file("playtest", NULL);
    g_assert_true(lw_playtest_create(folder, workspace, NULL, NULL, NULL, NULL));
    test_file("playtest/playtest.json",
              "{\"format\": 1, \"seed\": 1, \"minutes\": 1, \"repeats\": 1, \"conditions\": ["
              "{\"name\": \"e\\u0301\", \"director\": \"api\"}, {\"name\": \"a\\u00a0b\", "
              "\"director\": \"api\"}]}");
    g_autoptr(LwPlaytest) playtest = lw_playtest_open(folder, NULL);
    for (int block = 0; block < 8; block++) {
        g_autoptr(LwSitting) first = lw_playtest_enrol(playtest, NULL);
        g_autoptr(LwSitting) second = lw_playtest_enrol(playtest, NULL);
        g_assert_cmpstr(first->condition, !=, second->condition);
    }
}

static void test_terminal(void) {
    g_autoptr(LwTable) table = lw_table_new(NULL, "a\033[2J");
    lw_table_add_text(table, "b\nc");
    g_autofree char *text = lw_table_to_text(table);
    g_assert_cmpstr(text, ==, "a␛[2J\nb␊c\n");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/users-text/saved-and-exported", test_saved_and_exported);
    g_test_add_func("/users-text/file-names", test_file_names);
    g_test_add_func("/users-text/dot", test_dot);
    g_test_add_func("/users-text/report", test_report);
    g_test_add_func("/users-text/figures", test_figures_take_no_markup);
    g_test_add_func("/users-text/csv", test_csv);
    g_test_add_func("/users-text/log", test_log_reads_back);
    g_test_add_func("/users-text/tiled", test_tiled);
    g_test_add_func("/users-text/study", test_study_finds_progression);
    g_test_add_func("/users-text/playtest", test_playtest_finds_conditions);
    g_test_add_func("/users-text/terminal", test_terminal);
    return g_test_run();
}
