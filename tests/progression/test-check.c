#include "progression/policy.h"
#include "progression/seams.h"
#include "support/designs.h"

static LwGame *game;

static void assert_problems(const char *sketch, const char *expected) {
    g_autoptr(LwGraph) graph = test_design(sketch);
    g_assert_cmpstr(test_problems(game, graph), ==, expected);
}

static void test_shape(void) {
    assert_problems("start>a>b>end a=-1 b=-1", "");
    assert_problems("start>a>end a>b a=-1", "dead-end b");
    assert_problems("start>a>end b>a a=-1", "cut-off-from-start b");
    assert_problems("start>a>end a>b>c>b a=-1", "cut-off-from-end b; cut-off-from-end c");
    assert_problems("start>end", "no-level start");
    assert_problems("start>a>b>a", "");
    g_autoptr(LwGraph) graph = test_design("start>a>end b>a a=-1");
    test_named(graph, "b")->pruned = TRUE;
    g_assert_cmpstr(test_problems(game, graph), ==, "");
}

static void test_levels_and_structures(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end a=-1 b=-1");
    test_set_level(graph, game, "b", 1, TEST_WALLED);
    g_assert_cmpstr(test_problems(game, graph), ==, "blocked-segment b; failing-edge a -> b");
    test_set_level(graph, game, "b", 1, "------\n--/---\n------\n------");
    g_assert_cmpstr(test_problems(game, graph), ==, "broken-structure b; broken-structure a -> b");
    test_set_level(graph, game, "b", 1, TEST_OPEN);
    test_set_level(graph, game, "a", 0, "------\n----//\n------\n------");
    g_assert_cmpstr(test_problems(game, graph), ==, "broken-structure a -> b");
    g_assert_cmpint(lw_edit_link(graph, &(LwLinking){game}, (int[]){1}, 1, NULL), ==, 0);
    g_assert_cmpstr(test_problems(game, graph), ==, "");
}

static void test_only_failing_pairs_are_linked(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end a=-1 b=-1");
    test_set_level(graph, game, "a", 1, TEST_LEAVES_HIGH);
    test_set_level(graph, game, "b", 1, TEST_ENTERS_LOW);
    g_assert_cmpstr(test_problems(game, graph), ==, "failing-edge a -> b");
    g_assert_cmpint(lw_edit_link(graph, &(LwLinking){game}, (int[]){1}, 1, NULL), ==, 0);
    g_assert_cmpstr(test_problems(game, graph), ==, "");
    for (int pair = 0; pair < 4; pair++)
        g_assert_cmpint(lw_edge_link(test_edge(graph, "a", "b"), pair / 2, pair % 2) != NULL, ==,
                        pair == 3);
    g_assert_true(lw_edit_remove_level(graph, (LwOrigin){lw_graph_find(graph, "a"), 0}, NULL));
    g_assert_nonnull(lw_edge_link(test_edge(graph, "a", "b"), 0, 1));
    g_assert_cmpstr(test_problems(game, graph), ==, "");
    test_set_level(graph, game, "b", 0, TEST_WALLED);
    g_assert_cmpint(lw_edit_link(graph, &(LwLinking){game}, (int[]){1}, 1, NULL), ==, 1);
}

static int count_solved(LwChecker *checker, const LwGame *rules, const LwGraph *graph) {
    g_autoptr(LwCheck) check =
        lw_checker_run(checker, rules, graph, &(LwDirectorOptions){.segments = 3}, NULL, NULL);
    return check->solved;
}

static void test_memory(void) {
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwGraph) graph = test_design("start>a>b>c>d>end");
    g_assert_cmpint(count_solved(checker, game, graph), ==, 2);
    test_named(graph, "a")->reward = -3;
    g_assert_cmpint(count_solved(checker, game, graph), ==, 0);
    test_set_level(graph, game, "b", 0, TEST_SPIKED);
    g_autoptr(LwTask) task = lw_task_new(1);
    g_autoptr(GError) error = NULL;
    lw_task_cancel(task);
    g_assert_null(
        lw_checker_run(checker, game, graph, &(LwDirectorOptions){.segments = 3}, task, &error));
    assert_fails(error, "stopped");
    g_assert_cmpint(count_solved(checker, game, graph), ==, 3);
    g_autoptr(LwGame) other = test_game("dungeongrams", "stamina=5");
    g_assert_cmpint(count_solved(checker, other, graph), ==, 5);
}

static void test_endless(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>a b>c>end a=2 b=-0.1 c=-1 end=1");
    g_assert_cmpstr(test_problems(game, graph), ==, "endless-policy a");
    test_named(graph, "a")->update = LW_UPDATE_UNTIL_PLAYED;
    g_assert_cmpstr(test_problems(game, graph), ==, "");
    test_named(graph, "a")->update = LW_UPDATE_GROWING_COST;
    g_assert_cmpstr(test_problems(game, graph), ==, "");
}

static void test_updates(void) {
    static const double expected[][3] = {{-2, -4, -6}, {-2, -2, -2}, {-2, -4, -6}, {2, -2, -4}};
    for (int update = 0; update < 4; update++) {
        g_autoptr(LwGraph) graph = test_design("start>a>end a=-2");
        test_named(graph, "a")->update = update;
        g_autoptr(LwDirector) director =
            lw_director_new(graph, &(LwDirectorOptions){LW_DIRECTOR_PI, .segments = 1}, NULL);
        for (int visits = 0; visits < 3; visits++) {
            g_assert_cmpfloat(lw_director_reward(director, 1), ==, expected[update][visits]);
            lw_director_report(director, &(LwReport){0});
        }
    }
}

static void assert_route(const LwGraph *graph, const char *expected) {
    g_autoptr(GArray) route =
        lw_policy_route(graph, &(LwDirectorOptions){LW_DIRECTOR_PI, .segments = 3});
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < route->len; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "",
                               lw_graph_node(graph, g_array_index(route, int, i))->name);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_route(void) {
    g_autoptr(LwGraph) graph = test_design("start>a>b>end a>c>end c>a a=-1 b=-1 c=-2");
    test_set_level(graph, game, "a", 1, TEST_SPIKED);
    assert_route(graph, "start a b end");
    test_named(graph, "c")->reward = -.5;
    assert_route(graph, "start a c end");
    test_named(graph, "a")->reward = 5;
    g_assert_true(lw_edit_remove_level(graph, (LwOrigin){1, 1}, NULL));
    assert_route(graph, "start a c a");
    g_autoptr(LwGraph) empty = lw_edit_new_graph();
    assert_route(empty, "");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autoptr(LwGame) own = game = test_game("dungeongrams", NULL);
    g_test_add_func("/check/shape", test_shape);
    g_test_add_func("/check/levels-and-structures", test_levels_and_structures);
    g_test_add_func("/check/only-failing-pairs-are-linked", test_only_failing_pairs_are_linked);
    g_test_add_func("/check/memory", test_memory);
    g_test_add_func("/check/endless", test_endless);
    g_test_add_func("/check/updates", test_updates);
    g_test_add_func("/check/route", test_route);
    return g_test_run();
}
