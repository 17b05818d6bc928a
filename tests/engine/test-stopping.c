/* Stops each step that changes a graph at many points, which must leave the workspace as it was. */
#include "core/error.h"
#include "engine/design.h"
#include "engine/painting.h"
#include "engine/ratings.h"
#include "engine/workspace-file.h"
#include "progression/edit.h"
#include "support/workspaces.h"

typedef gboolean (*Step)(LwWorkspace *workspace, LwTask *task, GError **error);

static LwWorkspace *start;
static const LwRules *own_rules;
/* Stop comes with the question to the game that uses up the patience. */
static LwTask *stoppable;
static int patience;

static void count_question(void) {
    if (stoppable && --patience == 0)
        lw_task_cancel(stoppable);
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    count_question();
    own_rules->solve(game, level, needs, solution);
}

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    count_question();
    own_rules->measure(game, level, wanted, values);
}

static gboolean give_reward(const LwGame *game, const LwGrid *level, double *value,
                            GError **error) {
    count_question();
    *value = (double)(lw_grid_hash(level) % 10);
    return TRUE;
}

static int find_segment(gboolean in_use) {
    const LwGraph *graph = lw_workspace_graph(start);
    int node = lw_graph_count_nodes(graph) / 2;
    while (!lw_graph_node(graph, node)->level ||
           (lw_graph_node(graph, node)->standing == LW_IN_USE) != in_use)
        g_assert_cmpint(--node, >=, 0);
    return node;
}

static void set_one_aside(void) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_workspace_graph(start));
    int node = find_segment(TRUE);
    for (int i = lw_graph_count_edges(graph); i-- > 0;)
        if (lw_graph_edge(graph, i)->from == node || lw_graph_edge(graph, i)->to == node)
            lw_edit_disconnect(graph, i);
    lw_graph_node(graph, node)->pruned = TRUE;
    lw_graph_survey(graph);
    lw_design_replace(start, graph);
}

static gboolean append(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_design_append(workspace, test_file("other.lwb", NULL), -1, task, error);
}

static gboolean restore(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_design_restore(workspace, find_segment(FALSE), task, error);
}

static gboolean reward(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_design_reward(workspace, LW_REWARDS_GAME, task, error);
}

static gboolean reward_by_model(LwWorkspace *workspace, LwTask *task, GError **error) {
    g_autoptr(LwCorpus) levels = lw_progression_levels(workspace, NULL);
    g_autoptr(GString) text = g_string_new("level,fun\n");
    for (int i = 0; i < 8; i++)
        g_string_append_printf(text, "%s,%d\n", lw_corpus_name(levels, i), i % 5);
    g_autoptr(LwCsv) csv = lw_csv_parse(text->str, "ratings", NULL);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("features=density,leniency");
    g_autofree char *done = lw_ratings_reward(
        workspace, &(LwRatingsRequest){csv, "fun", .settings = settings}, TRUE, task, error);
    return done != NULL;
}

static gboolean accept_variant(LwWorkspace *workspace, LwTask *task, GError **error) {
    const char *name = lw_graph_node(lw_workspace_graph(start), find_segment(TRUE))->name;
    g_autoptr(GPtrArray) found = lw_find_variants(workspace, name, 0, NULL, 1, task, error);
    if (found && found->len == 0) {
        g_assert_true(lw_task_is_cancelled(task));
        return lw_fail(error, "stopped before any was found");
    }
    return found && lw_accept_variant(workspace, name, found->pdata[0], task, error);
}

/* Gives how many questions the game was asked. */
static int stop_after(Step step, int questions, const char *before) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(start);
    g_autoptr(LwTask) task = stoppable = lw_task_new(1);
    g_autoptr(GError) error = NULL;
    patience = questions;
    if (questions == 0)
        lw_task_cancel(task);
    gboolean done = step(workspace, task, &error);
    stoppable = NULL;
    g_autofree char *after = lw_workspace_text(workspace);
    g_assert_cmpint(done, !=, lw_task_is_cancelled(task));
    g_assert_cmpint(done, !=, g_str_equal(after, before));
    if (!done)
        assert_fails(error, "stopped");
    return questions - patience;
}

static void test_step(gconstpointer data) {
    Step step = *(const Step *)data;
    g_autofree char *before = lw_workspace_text(start);
    int all = stop_after(step, G_MAXINT, before);
    g_assert_true(all > 0 || step == reward_by_model); /* which makes a game of its own */
    for (int questions = all; questions > 0; questions /= 2)
        stop_after(step, questions, before);
    stop_after(step, 0, before);
}

int main(int argc, char **argv) {
    static const struct {
        const char *path;
        Step step;
    } steps[] = {{"/stopping/append", append},
                 {"/stopping/restore", restore},
                 {"/stopping/rewards", reward},
                 {"/stopping/rewards-by-model", reward_by_model},
                 {"/stopping/variants", accept_variant}};
    g_test_init(&argc, &argv, NULL);
    g_autoptr(LwWorkspace) workspace = start =
        test_linked_workspace("dungeongrams", "iterations=0 population=60 elites=1", NULL);
    g_assert_true(lw_workspace_save(start, test_file("other.lwb", NULL), NULL));
    set_one_aside();
    own_rules = start->game->rules;
    LwRules counting = *own_rules;
    counting.solve = solve;
    counting.measure = measure;
    counting.reward = give_reward;
    start->game->rules = &counting;
    for (size_t i = 0; i < G_N_ELEMENTS(steps); i++)
        g_test_add_data_func(steps[i].path, &steps[i].step, test_step);
    return g_test_run();
}
