/* A name that means something in every format that we write, and a workspace full of it. */
#pragma once

#include "support/designs.h"
#include "support/workspaces.h"

#define TEST_NAME "=cmd()<b>&\"'\\ ]]> --> %s%n ../_x|;@a"

/* It names the run, the progression, a node and a sketch. */
static inline LwWorkspace *test_named_workspace(const char *name) {
    LwWorkspace *workspace = test_workspace("dungeongrams", "iterations=5 population=10");
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    g_autoptr(LwResult) result = lw_result_ref(lw_workspace_result(workspace));
    lw_workspace_put_run(workspace, name, result);
    g_autoptr(LwGrid) level = test_level(TEST_OPEN);
    g_autoptr(LwGraph) graph = lw_edit_new_graph();
    int node = lw_graph_add_node(graph, name, level);
    lw_graph_add_edge(graph, graph->start, node, NULL);
    lw_graph_add_edge(graph, node, graph->end, NULL);
    lw_graph_survey(graph);
    lw_workspace_put_progression(workspace, name, graph);
    lw_workspace_put_sketch(workspace, name, level);
    return workspace;
}
