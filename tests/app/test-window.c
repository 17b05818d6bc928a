/* The main job, as a user does it. */
#include "core/file.h"
#include "driver.h"
#include "engine/workspace-file.h"
#include "render/graph-figure.h"
#include "render/heatmap.h"
#include "render/plots.h"
#include "render/timeline.h"

static const char *shown(const char *setting) {
    return lw_settings_get(((LwHeatmap *)figure_of("heatmap"))->map->view, setting);
}

static void set(const char *name, const char *value) {
    drive_click(name);
    drive_type(value);
}

static void pick_cell(LwWindow *window) {
    const LwHeatmap *heatmap = drive_await_map(window);
    LwBox box = lw_heatmap_box(heatmap, &(LwCellBox){0, {4, 6}, {4, 6}});
    const LwBin *bin = lw_binning_find(lw_map_panel(heatmap->map, 0)->binning, (int[]){4, 6});
    const LwGrid *best = lw_result_entry(heatmap->map->result, bin->entries[0])->level;
    drive_click_at(drive_get("heatmap"), box.x + box.width / 2, box.y + box.height / 2, 1);
    drive_until(lw_document_selection(window->document)->level == best);
    drive_until(g_str_equal(drive_text("verdict"), "Completable"));
    g_assert_cmpstr(drive_text("preview_title"), ==, "4_6-0");
    drive_inspect("explore");
    drive_click("forward");
    drive_until(((LwLevelFigure *)figure_of("preview"))->step == 1);
}

static void look_at_graph(LwWindow *window) {
    drive_click("Graph");
    drive_until(figure_of("graph") && ((LwGraphFigure *)figure_of("graph"))->drawn.width > 0);
    const LwGraphFigure *figure = figure_of("graph");
    const LwGraph *graph = figure->layout->graph;
    g_assert_cmpstr(lw_graph_node(graph, figure->node)->name, ==, "4_6-0");
    LwBox box = lw_graph_figure_box(figure, lw_graph_find(graph, "2_2-0"));
    drive_click_at(drive_get("graph"), box.x + box.width / 2, box.y + box.height / 2, 1);
    drive_until(g_strcmp0(lw_document_selection(window->document)->node, "2_2-0") == 0);
    drive_keys("e");
    drive_until(lw_document_selection(window->document)->assembly);
    drive_until(g_str_equal(drive_text("verdict"), "Completable"));
    drive_inspect("graph");
}

static void simulate(LwWindow *window) {
    drive_click("Simulate");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 1: mediocre-first"));
    drive_choose("player", "good-hard");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 1: good-hard"));
    drive_click("forward");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 2: good-hard"));
    drive_choose("next-player", "bad-easy");
    drive_settle(window);
    drive_click("forward");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 3: bad-easy"));
    g_assert_cmpfloat(((LwLevelFigure *)figure_of("assembled"))->fell, >=, 0);
    drive_click("to_end");
    drive_until(g_str_has_prefix(drive_text("attempt_summary"), "Level 50:"));
    drive_inspect("simulate");
}

static void test_main_job(void) {
    const char *path = test_file("dungeon.lwb", NULL);
    LwWindow *window = drive_open();
    drive_inspect("welcome");
    drive_click("start_dungeongrams");
    drive_until(lw_workspace_graph(workspace_of(window)));
    g_assert_cmpint(lw_map_panel(drive_await_map(window)->map, 0)->binning->usable_cells, >=, 150);
    pick_cell(window);
    look_at_graph(window);
    simulate(window);

    drive_keys("ctrl+q");
    drive_get("unsaved_dialog");
    drive_click("Cancel");
    drive_click("save");
    drive_choose_file(path);
    drive_until(!lw_document_is_unsaved(window->document));
    g_autofree char *saved = lw_workspace_text(workspace_of(window));
    drive_close(window);

    window = drive_open();
    drive_until(g_menu_model_get_n_items(G_MENU_MODEL(window->recent)) == 1);
    drive_keys("ctrl+o");
    drive_choose_file(path);
    drive_until(lw_document_path(window->document));
    g_autofree char *reopened = lw_workspace_text(workspace_of(window));
    g_assert_true(g_str_equal(saved, reopened));
    pick_cell(window);
    drive_close(window);
}

static void test_stop_and_errors(void) {
    LwWindow *window = drive_open();
    set("n", "99");
    drive_get("Parameter 'n' must be a whole number from 1 to 8, not '99'");
    drive_click("run");
    g_assert_false(lw_document_is_busy(window->document));
    set("n", "3");
    set("iterations", "1000000000");
    drive_click("run");
    drive_until(drive_find("heatmap") && figure_of("heatmap")); /* a snapshot */
    g_assert_true(lw_document_is_busy(window->document));
    drive_click("Stop");
    const LwResult *result = drive_await_map(window)->map->result;
    g_assert_true(result->stopped);
    g_assert_cmpint(lw_result_count_usable(result), >, 50);
    g_assert_null(lw_workspace_graph(workspace_of(window)));

    gint64 evaluations = result->evaluations;
    drive_screenshot("stopped");
    drive_click("Resume");
    drive_until(lw_document_result(window->document)->evaluations > evaluations);
    drive_screenshot("resumed");
    drive_click("Stop");
    drive_get("Resume");
    g_assert_cmpint(lw_shelf_count(&workspace_of(window)->runs), ==, 1);

    const LwWorkspace *before = workspace_of(window);
    drive_keys("ctrl+o");
    drive_choose_file(test_file("cut.lwb", "{\"format\": 1, \"runs\": ["));
    drive_click("Discard");
    const char *body = adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(drive_get("error_dialog")));
    g_assert_nonnull(strstr(body, "cut.lwb:1: the file ends too early"));
    drive_click("Close");
    g_assert_true(workspace_of(window) == before);
    drive_close(window);
}

static void test_exploring(void) {
    LwWindow *window = drive_open();
    drive_choose("game", "mario");
    drive_until(g_str_equal(workspace_of(window)->game->name, "mario"));
    set("iterations", "1500");
    drive_click("add_axis");
    drive_click("axis_entry");
    drive_type("count(o)");
    drive_keys("Return");
    drive_get("count(o)");
    drive_click("run");
    drive_until(lw_workspace_graph(workspace_of(window)));
    g_assert_cmpint(drive_await_map(window)->map->panels->len, >, 1);
    drive_inspect("multiples");
    drive_choose("layout", "All pairs");
    drive_until(g_str_equal(shown("layout"), "pairs"));
    drive_choose("y", "jumps");
    drive_until(g_str_equal(shown("y"), "jumps") && g_str_equal(shown("layout"), "flat"));

    LwBox plot = drive_await_map(window)->plots[0];
    drive_drag(drive_get("heatmap"), plot.x + 20, plot.y + plot.height - 20, plot.x + 150,
               plot.y + plot.height / 2, NULL);
    drive_get("thumbnail");
    drive_click("harder");
    drive_until(lw_shelf_count(&workspace_of(window)->runs) == 2);
    g_assert_nonnull(
        strstr(lw_settings_get(drive_await_map(window)->map->result->params, "region"), "jumps:"));
    drive_choose("colour", "difference");
    drive_until(drive_await_map(window)->map->scale == LW_SCALE_DIVERGING);
    drive_inspect("difference");

    drive_click("view_corpus");
    drive_until(figure_of("copying"));
    drive_inspect("corpus");
    drive_click("Compare");
    drive_click("Runs");
    drive_get("gram-elites 2");
    drive_inspect("runs");
    drive_close(window);
}

static void test_experiment(void) {
    const char *folder = test_file("report", NULL);
    LwWindow *window = drive_open();
    gtk_widget_grab_focus(drive_get("experiment_default")); /* its middle is below the fold */
    drive_keys("Return");
    drive_get("Directing");
    drive_inspect("experiment");
    drive_keys("ctrl+q");
    drive_get("Discard the Findings?");
    drive_click("Cancel");
    const char *page = test_file("report/report.html", "an older report");
    drive_click("save_report");
    drive_choose_file(folder);
    drive_click("Replace");
    drive_until(!lw_document_has_unsaved_findings(window->document));
    g_autofree char *html = lw_file_read_text(page, NULL);
    g_assert_nonnull(strstr(html, "Directing"));
    drive_close(window);
}

static void test_personas(void) {
    LwWindow *window = drive_open();
    drive_choose("game", "scavenger");
    drive_settle(window);
    drive_click("remove_letter");
    drive_click("X");
    drive_click("W");
    drive_click("run");
    drive_until(lw_document_trial(window->document, NULL));
    drive_click("Level");
    drive_until(figure_of("timeline"));
    g_assert_cmpstr(((LwTimeline *)figure_of("timeline"))->wanted, ==, "FEXW");
    drive_inspect("timeline");

    drive_choose("game", "minidungeons");
    drive_click("Discard");
    drive_until(workspace_of(window)->game->training);
    drive_click("run");
    drive_until(lw_document_trial(window->document, NULL));
    drive_inspect("fi2pop");
    drive_click("Level");
    drive_click("show_heat");
    drive_inspect("personas");
    int personas = lw_sheet_count(figure_of("level"));
    g_assert_cmpint(personas, >, 1);
    drive_click("personas");
    drive_inspect("training");
    drive_click("train");
    drive_until(lw_document_trial(window->document, NULL) &&
                lw_document_trial(window->document, NULL)->n_players == personas + 1);
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(drive_get("train"))));
    drive_get("my-persona");
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/window/run-select-simulate-save-reopen", test_main_job);
    g_test_add_func("/window/stop-and-errors", test_stop_and_errors);
    g_test_add_func("/window/exploring", test_exploring);
    g_test_add_func("/window/experiment", test_experiment);
    g_test_add_func("/window/personas", test_personas);
    return drive_tests();
}
