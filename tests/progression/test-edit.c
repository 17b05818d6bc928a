#include "progression/compose.h"
#include "render/graph-layout.h"
#include "support/designs.h"

static LwGame *game;

static void test_refusals(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end");
    g_autoptr(LwGrid) low = test_level("---\n---");
    g_autoptr(GError) error = NULL;
    static const char *const names[][2] = {
        {"b", "already a node called 'b'"}, {"", "needs a name"}, {"../a", "not a safe file name"},
        {"..", "begins with a dot"},        {"a\nb", "control"},  {"death", "is kept"}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_assert_false(lw_edit_rename(graph, 1, names[i][0], &error));
        assert_fails(error, names[i][1]);
    }
    g_assert_cmpint(lw_edit_add(graph, game, NULL, low, &error), ==, -1);
    assert_fails(error, "is 2 tiles high, but the progression's others are 4");
    g_assert_cmpint(lw_edit_connect(graph, 1, 2, &error), ==, -1);
    assert_fails(error, "already an edge");
    g_assert_cmpint(lw_edit_connect(graph, graph->end, 1, &error), ==, -1);
    assert_fails(error, "no edge can leave");
    g_assert_false(lw_edit_delete(graph, (int[]){1, graph->start}, 2, &error));
    assert_fails(error, "can't be deleted");
    g_assert_false(lw_edit_remove_level(graph, (LwOrigin){1, 0}, &error));
    assert_fails(error, "no level to spare");
    g_assert_cmpint(lw_graph_size(graph).edges, ==, 3);
}

static void test_duplicate_and_delete(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end");
    lw_edit_duplicate(graph, 1, NULL);
    g_assert_true(lw_edit_delete(graph, (int[]){1}, 1, NULL));
    g_assert_nonnull(test_edge(graph, "start", "a.2"));
    g_assert_nonnull(test_edge(graph, "a.2", "b"));
    g_assert_cmpint(lw_graph_count_edges(graph), ==, 3);
    g_assert_cmpint(test_named(graph, "end")->depth, ==, 3);
}

static void test_expand(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>a-0>end");
    g_autoptr(LwGraph) same = lw_graph_expand(graph);
    g_assert_true(same == graph);
    test_set_level(graph, game, "a", 1, TEST_SPIKED);
    test_set_level(graph, game, "b", 1, TEST_SPIKED);
    lw_edge_set_link(test_edge(graph, "a", "b"), 0, 1, test_named(graph, "a")->level);
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    g_assert_cmpint(lw_graph_size(plain).segments, ==, 5);
    g_assert_cmpint(lw_graph_size(plain).edges, ==, 2 + 4 + 2 + 1);
    g_assert_nonnull(test_edge(plain, "a-0-0", "b-1")->link);
    g_assert_null(test_edge(plain, "a-1", "b-1")->link);
    LwOrigin origin = lw_graph_origin(plain, lw_graph_find(plain, "b-1"));
    g_assert_true(origin.node == 2 && origin.level == 1);
    g_autofree int *sums = lw_graph_gather(plain, (int[]){0, 1, 2, 3, 4, 5, 6});
    g_assert_cmpint(sums[2], ==, 7);
}

static void test_append(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end a=-2 b=-1 end=1");
    g_autoptr(LwGraph) other = test_design("start>a>c>end lost>c a=0.25 c=0.5 end=1");
    test_set_level(graph, game, "b", 0, TEST_LEAVES_HIGH);
    test_set_level(other, game, "a", 0, TEST_ENTERS_LOW);
    g_autoptr(LwGraph) longer = lw_graph_append(graph, other, -1, &(LwLinking){game}, NULL);
    g_assert_nonnull(test_edge(longer, "b", "a.2")->link);
    g_assert_cmpint(test_named(longer, "end")->depth, ==, 5);
    g_assert_cmpfloat(test_named(longer, "a.2")->reward, ==, -.5);
    g_assert_cmpstr(test_problems(game, longer), ==, "");
    g_autoptr(LwGraph) branched = lw_graph_append(graph, other, 1, &(LwLinking){game}, NULL);
    g_assert_true(test_edge(branched, "a", "a.2") && test_edge(branched, "c", "end") &&
                  test_edge(branched, "b", "end"));
    g_assert_cmpstr(test_problems(game, branched), ==, "");
    test_set_level(graph, game, "end", 0, TEST_SPIKED);
    g_autoptr(LwGraph) after_finale = lw_graph_append(graph, other, -1, &(LwLinking){game}, NULL);
    g_assert_nonnull(test_edge(after_finale, "finale", "a.2"));
    g_assert_cmpstr(test_problems(game, after_finale), ==, "");
    g_autoptr(GError) error = NULL;
    test_set_level(other, game, "a", 0, TEST_WALLED);
    g_assert_null(lw_graph_append(graph, other, -1, &(LwLinking){game}, &error));
    assert_fails(error, "no link was found");
}

static void test_restore(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end a=-1 b=-5 c=-4 d=-1");
    test_set_level(graph, game, "d", 0, TEST_WALLED);
    test_named(graph, "c")->pruned = TRUE;
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGraph) restored =
        lw_graph_restore(graph, lw_graph_find(graph, "c"), &(LwLinking){game}, NULL);
    g_assert_true(test_edge(restored, "b", "c") && !test_named(restored, "c")->pruned);
    g_assert_cmpint(test_named(restored, "c")->standing, ==, LW_IN_USE);
    g_assert_null(lw_graph_restore(graph, lw_graph_find(graph, "d"), &(LwLinking){game}, &error));
    assert_fails(error, "no link was found to 'd'");
    g_assert_null(lw_graph_restore(graph, 1, &(LwLinking){game}, &error));
    assert_fails(error, "not set aside");
}

static void test_static(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>end start>b>c>end a=-9 b=-1 c=-1");
    g_autoptr(LwGraph) shortest = lw_graph_static(graph, FALSE, NULL);
    g_autoptr(LwGraph) best = lw_graph_static(graph, TRUE, NULL);
    g_assert_true(test_edge(shortest, "a", "end") && lw_graph_count_edges(shortest) == 2);
    g_assert_true(test_edge(best, "b", "c") && lw_graph_count_edges(best) == 3);
    g_autoptr(LwGraph) endless = test_design("start>a>b>a");
    g_autoptr(LwGraph) ended = lw_graph_static(endless, FALSE, NULL);
    g_assert_nonnull(test_edge(ended, "b", "end"));
}

static void test_arranging_spares_pins(void) {
    g_autoptr(LwGraph) lattice = test_lattice(8, TRUE, 1);
    g_autoptr(LwGraph) graph = lw_layout_arrange(lattice);
    for (int pin = 3; pin < 40; pin += 9) {
        const LwNode *other = lw_graph_node(graph, pin + 20);
        lw_edit_place(graph, pin, other->x + 7, other->y + 11);
        lw_edit_pin(graph, &pin, 1, TRUE);
    }
    lw_edit_place(graph, 0, -500, -500);
    g_autoptr(LwGraph) arranged = lw_layout_arrange(graph);
    g_autoptr(LwLayout) layout = lw_layout_new(arranged);
    g_assert_cmpfloat(lw_graph_node(arranged, 0)->x, >, 0);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *before = lw_graph_node(graph, i), *after = lw_graph_node(arranged, i);
        g_assert_true(!before->pinned || (before->x == after->x && before->y == after->y));
        for (int j = 0; j < i; j++)
            g_assert_false(lw_boxes_overlap(layout->boxes[i], layout->boxes[j]));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autoptr(LwGame) own = game = test_game("dungeongrams", NULL);
    g_test_add_func("/edit/refusals", test_refusals);
    g_test_add_func("/edit/duplicate-and-delete", test_duplicate_and_delete);
    g_test_add_func("/edit/expand", test_expand);
    g_test_add_func("/edit/append", test_append);
    g_test_add_func("/edit/restore", test_restore);
    g_test_add_func("/edit/static", test_static);
    g_test_add_func("/edit/arranging-spares-pins", test_arranging_spares_pins);
    return g_test_run();
}
