/* Designing a progression with the mouse. */
#include "driver.h"
#include "render/easel.h"
#include "render/graph-figure.h"
#include "render/level-figure.h"

static const LwGraph *graph_of(const LwWindow *window) {
    return lw_workspace_graph(workspace_of(window));
}

static const char *add_node(LwWindow *window, double across, double down) {
    GtkWidget *canvas = drive_get("graph");
    drive_pause(); /* or GTK counts on from the last double click */
    int before = lw_graph_count_nodes(graph_of(window));
    drive_click_at(canvas, gtk_widget_get_width(canvas) * across,
                   gtk_widget_get_height(canvas) * down, 2);
    drive_until(lw_graph_count_nodes(graph_of(window)) > before);
    return g_intern_string(lw_graph_node(graph_of(window), before)->name);
}

static void open_to_paint(LwWindow *window, const char *node) {
    LwBox box = drive_node_box(window, node);
    drive_click_at(drive_get("graph"), box.x + box.width / 2, box.y + box.height / 2, 1);
    drive_keys("ctrl+e");
    drive_until(((LwEasel *)figure_of("easel_canvas"))->size > 0);
    drive_click("tile_X");
}

static void stroke(LwSpot from, LwSpot to) {
    const LwEasel *easel = figure_of("easel_canvas");
    drive_drag(drive_get("easel_canvas"), easel->x + (from.x + .5) * easel->size,
               easel->y + (from.y + .5) * easel->size, easel->x + (to.x + .5) * easel->size,
               easel->y + (to.y + .5) * easel->size, NULL);
}

static void await_problems(const char *count) {
    drive_click("Graph");
    drive_until(g_str_equal(drive_text("problem_count"), count));
}

static void test_break_and_mend(void) {
    LwWindow *window = drive_open();
    drive_click("stamina");
    drive_type("70"); /* enough for two segments without food */
    drive_click("Graph");
    drive_click("new_graph");
    const char *first = add_node(window, .35, .25), *second = add_node(window, .65, .75);
    drive_connect_nodes(window, "start", first);
    drive_connect_nodes(window, first, second);
    drive_connect_nodes(window, second, "end");
    await_problems("No problems");

    /* Each can still be won alone, but the first is left at the top, and the second entered below.
     */
    open_to_paint(window, first);
    const LwGrid *blank = lw_document_selection(window->document)->level;
    int right = blank->width - 1, bottom = blank->height - 1;
    stroke((LwSpot){right, 0}, (LwSpot){right, bottom});
    drive_until(g_str_has_prefix(drive_text("verdict"), "Blocked"));
    drive_keys("ctrl+z");
    drive_until(g_str_equal(drive_text("verdict"), "Completable"));
    stroke((LwSpot){right, 1}, (LwSpot){right, bottom});
    await_problems("No problems");
    open_to_paint(window, second);
    stroke((LwSpot){0, 0}, (LwSpot){0, 2});
    drive_inspect("paint");
    await_problems("1 problem");
    drive_get("failing-edge");
    drive_inspect("problem");
    drive_click("link_problem");
    await_problems("No problems");

    open_to_paint(window, second);
    drive_click("variants_button");
    drive_get("accept_variant");
    drive_inspect("variants");
    drive_click("accept_variant");
    drive_until(lw_node_count_levels(
                    lw_graph_node(graph_of(window), lw_graph_find(graph_of(window), second))) == 2);
    await_problems("No problems");

    drive_click("Simulate");
    drive_choose("player", "solver");
    drive_until(
        g_str_has_prefix(drive_text("attempt_summary"), "Level 1: solver won, and finished"));
    drive_close(window);
}

static void test_sketches(void) {
    LwWindow *window = drive_open();
    drive_choose("game", "minidungeons2");
    drive_settle(window);
    drive_keys("ctrl+shift+n");
    drive_until(g_str_equal(drive_text("verdict"), "Completable"));
    g_autoptr(LwGrid) sample = lw_grid_ref(lw_document_selection(window->document)->level);
    drive_click("copy_level");
    drive_click("tool_rectangle");
    stroke((LwSpot){0, 0}, (LwSpot){sample->width - 1, sample->height - 1});
    drive_until(strstr(drive_text("verdict"), "hero"));
    drive_inspect("unplayable");
    drive_keys("ctrl+v");
    drive_until(lw_grid_equal(lw_shelf_item(&workspace_of(window)->sketches, 0), sample));
    drive_click("paint");
    drive_get("treasure-collector");
    drive_inspect("side-by-side");
    drive_close(window);
}

static void test_dragging_an_elite(void) {
    LwWindow *window = drive_open();
    drive_click("iterations");
    drive_type("500");
    drive_click("run");
    drive_until(graph_of(window));
    drive_click("Graph");
    drive_click("progression_actions");
    drive_click("New Progression");
    drive_click("Explore");
    drive_await_map(window);
    g_autoptr(LwGrid) elite = lw_grid_ref(((LwLevelFigure *)figure_of("thumbnail"))->level);
    int before = lw_graph_count_nodes(graph_of(window));
    drive_hover(drive_get("thumbnail"), .5, .5);
    drive_xdotool("mousedown 1");
    for (int i = 1; i < 4; i++)
        drive_hover(drive_get("thumbnail"), .5, .5 - .15 * i);
    drive_hover(drive_get("Graph"), .3, .5);
    drive_hover(drive_get("Graph"), .5, .5);
    drive_hover(drive_get("graph"), .5, .2);
    drive_hover(drive_get("graph"), .5, .25);
    drive_xdotool("mouseup 1");
    drive_until(lw_graph_count_nodes(graph_of(window)) > before);
    g_assert_true(lw_grid_equal(lw_graph_node(graph_of(window), before)->level, elite));
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/design/break-and-mend", test_break_and_mend);
    g_test_add_func("/design/sketches", test_sketches);
    g_test_add_func("/design/drag-an-elite", test_dragging_an_elite);
    return drive_tests();
}
