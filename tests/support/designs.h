/* Small DungeonGrams designs for the tests of editing. Helpers abort on any error. */
#pragma once

#include "engine/design.h"
#include "progression/edit.h"
#include "support/progressions.h"

#define TEST_OPEN "------\n------\n------\n------"
#define TEST_SPIKED "------\n--^---\n------\n------"
#define TEST_WALLED "--X---\n--X---\n--X---\n--X---"
/* Each can be won alone, but the first's way out is not the second's way in. */
#define TEST_LEAVES_HIGH "------\n-----X\n-----X\n-----X"
#define TEST_ENTERS_LOW "X-----\nX-----\nX-----\n------"

static inline void test_set_level(LwGraph *graph, const LwGame *game, const char *name, int index,
                                  const char *rows) {
    g_autoptr(LwGrid) level = test_level(rows);
    g_assert_true(
        lw_edit_set_level(graph, game, (LwOrigin){lw_graph_find(graph, name), index}, level, NULL));
}

/* As test_sketch(), with open levels. */
static inline LwGraph *test_design(const char *sketch) {
    LwGraph *graph = test_sketch(sketch);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        if (node->level) {
            lw_grid_unref(node->level);
            node->level = test_level(TEST_OPEN);
        }
    }
    return graph;
}

static inline LwNode *test_named(const LwGraph *graph, const char *name) {
    g_assert_cmpint(lw_graph_find(graph, name), >=, 0);
    return lw_graph_node(graph, lw_graph_find(graph, name));
}

/* NULL if there is none. */
static inline LwEdge *test_edge(const LwGraph *graph, const char *from, const char *to) {
    int edge = lw_graph_find_edge(graph, lw_graph_find(graph, from), lw_graph_find(graph, to));
    return edge < 0 ? NULL : lw_graph_edge(graph, edge);
}

/* The problems, as in "dead-end a; failing-edge a -> b". The string is interned. */
static inline const char *test_problems(const LwGame *game, const LwGraph *graph) {
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwCheck) check =
        lw_checker_run(checker, game, graph, &(LwDirectorOptions){.segments = 3}, NULL, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < check->problems->len; i++)
        g_string_append_printf(text, "%s%s %s", i ? "; " : "",
                               lw_problem_name(lw_check_problem(check, i)->kind),
                               lw_check_problem(check, i)->where);
    return g_intern_string(text->str);
}
