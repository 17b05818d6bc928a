/* Undo keeps old workspaces, which share their parts with the new. So it is right if no edit ever
 * changes what an older workspace says. */
#include "engine/workspace-file.h"
#include "progression/compose.h"
#include "progression/rewards.h"
#include "progression/seams.h"
#include "render/graph-layout.h"
#include "support/designs.h"

enum {
    RUNS = 40,
    EDITS = 60,
    KINDS = 20
};

static LwGrid *any_level(LwRng *rng) {
    static const char *const levels[] = {TEST_OPEN,       TEST_SPIKED,      TEST_LEAVES_HIGH,
                                         TEST_ENTERS_LOW, TEST_LEAVES_HIGH, TEST_ENTERS_LOW,
                                         TEST_WALLED};
    return test_level(levels[lw_rng_below(rng, G_N_ELEMENTS(levels))]);
}

/* The edited graph, or NULL. Some edits are refused, which must do no harm either. */
static LwGraph *edit(const LwWorkspace *workspace, int kind, LwRng *rng) {
    static const char *const names[] = {"a", "a-0", "end", "start", "x", "y/z", "é"};
    const LwGraph *old = lw_workspace_graph(workspace);
    g_autoptr(LwGraph) graph = lw_graph_copy(old);
    g_autoptr(LwGrid) level = any_level(rng);
    LwLinking linking = lw_workspace_linking(workspace, NULL);
    int n = lw_graph_count_nodes(graph), edges = lw_graph_count_edges(graph), nodes[2];
    nodes[0] = lw_rng_below(rng, n);
    nodes[1] = lw_rng_below(rng, n);
    int edge = edges ? lw_rng_below(rng, edges) : -1;
    LwOrigin at = {nodes[0],
                   lw_rng_below(rng, lw_node_count_levels(lw_graph_node(graph, nodes[0])) + 1)};
    switch (kind) {
    case 0:
        lw_edit_add(graph, workspace->game, NULL, level, NULL);
        break;
    case 1:
        lw_edit_duplicate(graph, nodes[0], NULL);
        break;
    case 2:
        lw_edit_rename(graph, nodes[0], names[lw_rng_below(rng, G_N_ELEMENTS(names))], NULL);
        break;
    case 3:
        lw_edit_delete(graph, nodes, 2, NULL);
        break;
    case 4:
        lw_edit_connect(graph, nodes[0], nodes[1], NULL);
        break;
    case 5:
        if (edges)
            lw_edit_disconnect(graph, edge);
        break;
    case 6:
        lw_edit_move(graph, nodes, 2, lw_rng_real(rng), -3);
        break;
    case 7:
        lw_edit_pin(graph, nodes, 2, lw_rng_chance(rng, .5));
        break;
    case 8:
        lw_edit_reward(graph, nodes, 2, lw_rng_real(rng) - .5, NULL);
        break;
    case 9:
        lw_edit_update(graph, nodes, 2, lw_rng_below(rng, 4));
        break;
    case 10:
        lw_rewards_apply(graph, LW_REWARDS_DEPTH);
        break;
    case 11:
        lw_edit_remove_level(graph, at, NULL);
        break;
    case 12:
        lw_edit_link(graph, &linking, &edge, edges > 0, NULL);
        break;
    case 13:
        return lw_layout_arrange(old);
    case 14:
        return lw_graph_restore(old, nodes[0], &linking, NULL);
    case 15:
        return n < 12 ? lw_graph_append(old, old, nodes[0] - 1, &linking, NULL) : NULL;
    case 16:
        return lw_graph_static(old, TRUE, NULL);
    default:
        lw_edit_set_level(graph, workspace->game, at, level, NULL);
    }
    return g_steal_pointer(&graph);
}

static void assert_survives_saving(const char *text) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkspace) loaded = lw_workspace_load(test_file("edited.lwb", text), &error);
    g_assert_no_error(error);
    g_autofree char *again = lw_workspace_text(loaded);
    g_assert_cmpstr(again, ==, text);
    g_assert_nonnull(test_problems(loaded->game, lw_workspace_graph(loaded)));
}

static void run_edits(const LwWorkspace *first, LwRng rng) {
    LwWorkspace *history[EDITS + 1] = {lw_workspace_ref(first)};
    char *texts[EDITS + 1] = {lw_workspace_text(first)};
    int changes = 0;
    for (int i = 1; i <= EDITS; i++) {
        g_autoptr(LwGraph) graph = edit(history[i - 1], lw_rng_below(&rng, KINDS), &rng);
        history[i] = lw_workspace_copy(history[i - 1]);
        if (graph)
            lw_design_replace(history[i], graph);
        texts[i] = lw_workspace_text(history[i]);
        changes += !g_str_equal(texts[i], texts[i - 1]);
        if (i % 10 == 0)
            assert_survives_saving(texts[i]);
    }
    g_assert_cmpint(changes, >, EDITS / 6);
    for (int i = EDITS; i >= 0; i--) {
        g_autofree char *text = lw_workspace_text(history[i]);
        g_assert_cmpstr(text, ==, texts[i]);
        lw_workspace_unref(history[i]);
        g_free(texts[i]);
    }
}

static void test_any_edits_undone(void) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("link-budget=30");
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    g_autoptr(LwGraph) graph = test_design("start>a>b>c>end a>c>a b>d>end");
    g_assert_true(lw_workspace_configure(workspace, settings, NULL));
    lw_design_add(workspace, "design", graph);
    for (int run = 0; run < RUNS; run++)
        run_edits(workspace, lw_rng_stream(1, run));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/undo/any-edits-undone", test_any_edits_undone);
    return g_test_run();
}
