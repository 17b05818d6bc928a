#include "core/brush.h"
#include "engine/design.h"
#include "engine/painting.h"
#include "support/workspaces.h"

static void assert_rows(const LwGrid *grid, const char *rows) {
    g_autofree char *text = lw_grid_to_text(grid);
    g_assert_cmpstr(g_strchomp(text), ==, rows);
}

static void test_brushes(void) {
    g_autoptr(LwGrid) grid = lw_grid_new(4, 4, '-');
    lw_brush_line(grid, (LwSpot){-2, -2}, (LwSpot){9, 9}, 'X');
    assert_rows(grid, "X---\n-X--\n--X-\n---X");
    lw_brush_fill(grid, (LwSpot){3, 0}, '^'); /* does not leak between diagonal tiles */
    assert_rows(grid, "X^^^\n-X^^\n--X^\n---X");
    lw_brush_rectangle(grid, (LwSpot){1, 7}, (LwSpot){0, 2}, '#');
    assert_rows(grid, "X^^^\n-X^^\n##X^\n##-X");
    g_autoptr(LwGrid) resized = lw_brush_resize(grid, 5, 2, '.');
    assert_rows(resized, "##X^.\n##-X.");
}

static void test_variants(gconstpointer game) {
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace(game, "iterations=0 population=40 elites=1", NULL);
    const LwGraph *graph = lw_workspace_graph(workspace);
    const LwNode *node = lw_graph_node(graph, lw_graph_count_nodes(graph) / 2);
    while (!node->level || node->standing != LW_IN_USE)
        node--;
    const char *name = g_intern_string(node->name);
    g_autoptr(LwGrid) level = lw_grid_ref(node->level);
    g_autoptr(LwGrid) locks = lw_grid_new(level->width, level->height, LW_UNLOCKED);
    lw_brush_rectangle(locks, (LwSpot){2, 0}, (LwSpot){6, level->height}, LW_LOCKED);
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autoptr(GPtrArray) found = lw_find_variants(workspace, name, 0, locks, 3, task, NULL);
    g_autoptr(GPtrArray) again = lw_find_variants(workspace, name, 0, locks, 3, NULL, NULL);
    g_assert_cmpint(found->len, ==, 3);
    for (guint i = 0; i < found->len; i++) {
        const LwGrid *variant = found->pdata[i];
        g_assert_true(lw_grid_equal(variant, again->pdata[i]));
        g_assert_false(lw_grid_equal(variant, level) ||
                       lw_grid_equal(variant, found->pdata[(i + 1) % 3]));
        for (int j = 0; j < level->width * level->height; j++)
            g_assert_true(locks->tiles[j] != LW_LOCKED || variant->tiles[j] == level->tiles[j]);
        g_assert_true(lw_accept_variant(workspace, name, variant, task, NULL));
    }
    graph = lw_workspace_graph(workspace);
    g_assert_cmpint(lw_node_count_levels(lw_graph_node(graph, lw_graph_find(graph, name))), ==, 4);
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwCheck) check = lw_design_check(workspace, checker, task, NULL);
    for (guint i = 0; i < check->problems->len; i++)
        g_assert_cmpint(lw_check_problem(check, i)->kind, >, LW_PROBLEM_FAILING_EDGE);

    lw_brush_fill(locks, (LwSpot){0, 0}, LW_LOCKED);
    lw_brush_fill(locks, (LwSpot){7, 0}, LW_LOCKED);
    g_autoptr(GPtrArray) none = lw_find_variants(workspace, name, 0, locks, 1, NULL, NULL);
    g_assert_cmpint(none->len, ==, 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_find_variants(workspace, "start", 0, NULL, 1, NULL, &error));
    assert_fails(error, "has no such level");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/painting/brushes", test_brushes);
    g_test_add_data_func("/painting/variants/dungeongrams", "dungeongrams", test_variants);
    g_test_add_data_func("/painting/variants/mario", "mario", test_variants);
    return g_test_run();
}
