/* Compare's Ratings and Groups, from a spreadsheet's file to findings. */
#include "core/file.h"
#include "driver.h"
#include "engine/steps.h"

static LwWindow *open_view(const char *view) {
    LwWindow *window = drive_open();
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(workspace_of(window));
    g_assert_true(
        lw_step_import(workspace, LW_BUILT_IN "progressions/dungeongrams.json", NULL, NULL));
    lw_document_replace(window->document, workspace, NULL);
    drive_click("Compare");
    drive_click(view);
    return window;
}

static int count_enemies(const LwNode *node) {
    int enemies = 0;
    for (const char *tile = node->level->tiles; *tile; tile++)
        enemies += *tile == '#';
    return enemies;
}

static void test_ratings(void) {
    LwWindow *window = open_view("Ratings");
    g_autoptr(LwGraph) before = lw_graph_ref(lw_workspace_graph(workspace_of(window)));
    g_autoptr(GString) csv = g_string_new("level;difficulty\r\n");
    const LwNode *easiest = NULL, *hardest = NULL;
    for (int i = 0; i < lw_graph_count_nodes(before); i++) {
        const LwNode *node = lw_graph_node(before, i);
        if (!node->level)
            continue;
        g_string_append_printf(csv, "%s;%d,5\r\n", node->name, count_enemies(node));
        easiest = easiest && count_enemies(easiest) <= count_enemies(node) ? easiest : node;
        hardest = hardest && count_enemies(hardest) >= count_enemies(node) ? hardest : node;
    }
    drive_click("open_ratings");
    drive_choose_file(test_file("ratings.csv", csv->str));
    drive_click("fit_model");
    drive_until(strstr(drive_text("findings_title"), "difficulty"));
    drive_get("finding");
    drive_inspect("ratings");

    drive_click("use_as_rewards");
    drive_click("reward_by_ratings");
    drive_until(lw_workspace_graph(workspace_of(window)) != before);
    const LwGraph *after = lw_workspace_graph(workspace_of(window));
    g_assert_nonnull(hardest);
    g_assert_cmpfloat(lw_graph_node(after, lw_graph_find(after, hardest->name))->reward, >,
                      lw_graph_node(after, lw_graph_find(after, easiest->name))->reward);
    drive_close(window);
}

static void test_groups(void) {
    LwWindow *window = open_view("Groups");
    drive_click("open_groups");
    drive_choose_file(test_file("empty.csv", ""));
    drive_until(strstr(drive_text("findings_error"), "empty.csv"));
    drive_click("open_groups");
    drive_choose_file(test_file("groups.csv", "condition,fun\nplain,1\nplain,2\nplain,3\nplain,2\n"
                                              "rich,6\nrich,7\nrich,5\nrich,6\n"));
    drive_until(strstr(drive_text("findings_title"), "fun"));
    drive_get("rich");
    drive_inspect("groups");
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/studies/ratings", test_ratings);
    g_test_add_func("/studies/groups", test_groups);
    return drive_tests();
}
