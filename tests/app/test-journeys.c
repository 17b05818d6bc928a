/* The five journeys of docs/tutorial.md, from a first start, with nothing but pointer and keys. */
#include "core/file.h"
#include "core/json.h"
#include "driver.h"
#include "render/graph-figure.h"
#include "render/heatmap.h"
#include "render/plots.h"

static const LwGraph *graph_of(const LwWindow *window) {
    return lw_workspace_graph(workspace_of(window));
}

static void click_cell(int panel, int x, int y) {
    LwBox box = lw_heatmap_box(figure_of("heatmap"), &(LwCellBox){panel, {x, y}, {x, y}});
    drive_click_at(drive_get("heatmap"), box.x + box.width / 2, box.y + box.height / 2, 1);
}

static void run_briefly(LwWindow *window, const char *iterations) {
    drive_click("iterations");
    drive_type(iterations);
    drive_click("run");
    drive_until(graph_of(window));
    drive_await_map(window);
}

static void test_first_heatmap(void) {
    LwWindow *window = drive_open();
    drive_inspect("1-welcome");
    drive_click("start_dungeongrams");
    drive_until(graph_of(window));
    g_assert_cmpint(lw_map_panel(drive_await_map(window)->map, 0)->binning->usable_cells, >=, 300);
    click_cell(0, 9, 11);
    drive_until(g_str_equal(drive_text("preview_title"), "9_11-0") &&
                g_str_equal(drive_text("verdict"), "Completable"));
    drive_inspect("1-explore");
    drive_click("Tiles");
    drive_get("legend");
    drive_click("Level");
    drive_until(figure_of("timeline"));
    drive_inspect("1-level");
    drive_click("Metrics");
    drive_click("Simulate");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 1:"));
    drive_click("to_end");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 50:"));
    drive_inspect("1-simulate");
    drive_close(window);
}

/* As Notepad would save them. */
static const char *write_own_levels(void) {
    static const char *const names[][2] = {
        {"meadow", "Wiese"}, {"cellars", "Höhle"}, {"summit", "Gipfel 2"}};
    const char *folder = test_file("Meine Level", NULL);
    g_assert_true(lw_file_make_folder(folder, NULL));
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *source = g_strdup_printf(LW_BUILT_IN "corpora/mario/%s.txt", names[i][0]);
        g_autofree char *name = g_strdup_printf("Meine Level/%s.txt", names[i][1]);
        g_autoptr(GString) text = g_string_new("\xef\xbb\xbf");
        g_autofree char *rows = lw_file_read_text(source, NULL);
        g_string_replace(g_string_append(text, rows), "\n", "\r\n", 0);
        test_file(name, text->str);
    }
    return folder;
}

static void test_own_levels(void) {
    const char *folder = write_own_levels(), *path = test_file("graph.json", NULL);
    LwWindow *window = drive_open();
    drive_click("own_levels");
    drive_choose_file(folder);
    drive_until(g_str_equal(workspace_of(window)->game->name, "mario"));
    g_assert_cmpint(lw_corpus_count(workspace_of(window)->corpus), ==, 3);
    drive_until(figure_of("copying"));
    drive_inspect("2-corpus");
    run_briefly(window, "3000");
    drive_inspect("2-explore");
    drive_click("Graph");
    drive_until(g_str_equal(drive_text("problem_count"), "No problems"));
    drive_inspect("2-graph");
    drive_click("export_graph");
    drive_inspect("2-export");
    drive_click("Ponos Graph…");
    drive_choose_file(path);
    drive_until(g_file_test(path, G_FILE_TEST_EXISTS));

    int nodes = lw_graph_count_nodes(graph_of(window));
    drive_settle(window);
    drive_click("progression_actions");
    drive_click("Import a Graph…");
    drive_choose_file(path);
    drive_until(lw_shelf_count(&workspace_of(window)->progressions) == 2);
    g_assert_cmpint(lw_graph_count_nodes(graph_of(window)), >, 50);
    g_assert_cmpint(lw_graph_count_nodes(graph_of(window)), <=, nodes);
    drive_close(window);
}

static double health_of(const LwTrial *trial, const char *persona) {
    g_autofree char *name = g_strconcat(persona, "-health", NULL);
    return trial->values[lw_metric_find(trial->game->metrics, trial->game->n_metrics, name, NULL)];
}

static void test_punishing(void) {
    LwWindow *window = drive_open();
    drive_click("start_minidungeons2");
    drive_until(lw_workspace_result(workspace_of(window)));
    drive_await_map(window);
    drive_inspect("3-explore");
    drive_choose("filter", "punishes-runner");
    drive_until(g_str_equal(lw_settings_get(drive_await_map(window)->map->view, "filter"),
                            "punishes-runner"));
    click_cell(4, 0, 4);
    drive_until(strstr(drive_text("preview_detail"), "punishes-runner") &&
                lw_document_trial(window->document, NULL));
    drive_inspect("3-filtered");
    const LwTrial *trial = lw_document_trial(window->document, NULL);
    g_assert_cmpfloat(health_of(trial, "runner") + 5, <=, health_of(trial, "treasure-collector"));
    g_assert_cmpfloat(health_of(trial, "runner") + 5, <=, health_of(trial, "monster-killer"));
    drive_click("Level");
    drive_until(figure_of("level") && lw_sheet_count(figure_of("level")) == 3);
    drive_inspect("3-level");
    drive_close(window);
}

/* Picks a cell's level in Explore, and puts it after the node called @after. */
static const char *add_cell(LwWindow *window, int x, int y, const char *after) {
    drive_click("Explore");
    drive_await_map(window);
    click_cell(0, x, y);
    drive_click("Graph");
    int before = lw_graph_count_nodes(graph_of(window));
    drive_click("edit_actions");
    drive_click("Add the Level From Explore");
    drive_until(lw_graph_count_nodes(graph_of(window)) > before);
    const char *name = g_intern_string(lw_graph_node(graph_of(window), before)->name);
    drive_click("arrange");
    drive_connect_nodes(window, after, name);
    drive_click("arrange");
    return name;
}

static void test_comparing(void) {
    LwWindow *window = drive_open();
    run_briefly(window, "3000");
    drive_click("Graph");
    drive_click("progression_actions");
    drive_click("New Progression");
    drive_inspect("4-new");
    const char *first = add_cell(window, 2, 1, "start");
    drive_connect_nodes(window, add_cell(window, 6, 5, first), "end");
    drive_click("arrange");
    drive_until(g_str_has_suffix(drive_text("problem_count"), "problems") ||
                g_str_has_suffix(drive_text("problem_count"), "problem"));
    drive_inspect("4-design");
    drive_click("Compare");
    drive_click("Progressions");
    drive_choose("study_player", "novice");
    drive_inspect("4-conditions");
    drive_click("run_study");
    drive_get("Progressions compared");
    drive_get("design");
    drive_get("gram-elites");
    drive_inspect("4-compared");
    drive_close(window);
}

static void test_figure(void) {
    const char *path = test_file("figure.svg", NULL);
    LwWindow *window = drive_open();
    run_briefly(window, "3000");
    drive_choose("colour", "solution-length");
    drive_click("save_heatmap");
    drive_click("picture_size");
    drive_type("wide");
    g_assert_nonnull(strstr(drive_text("picture_error"), "84x60mm"));
    drive_choose("picture_use", "One column");
    drive_inspect("5-picture");
    drive_click("save_picture");
    drive_choose_file(path);
    drive_until(g_file_test(path, G_FILE_TEST_EXISTS) && !drive_find("picture_use"));
    g_autofree char *svg = lw_file_read_text(path, NULL);
    g_assert_nonnull(strstr(svg, "width=\"238.11")); /* 84 mm in points */
    g_assert_null(strstr(svg, "<image"));
    g_assert_null(strstr(svg, "stroke:rgb(96.078431%,21.960784%")); /* the selection's outline */
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/journeys/first-start-to-heatmap", test_first_heatmap);
    g_test_add_func("/journeys/own-levels-to-graph", test_own_levels);
    g_test_add_func("/journeys/punish-a-persona", test_punishing);
    g_test_add_func("/journeys/compare-for-novices", test_comparing);
    g_test_add_func("/journeys/figure-for-a-paper", test_figure);
    return drive_tests();
}
