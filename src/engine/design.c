#include "engine/design.h"

#include "core/error.h"
#include "core/file.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "games/server/server-game.h"
#include "players/session.h"
#include "progression/compose.h"
#include "progression/seams.h"

static const char *chosen_name(const LwWorkspace *workspace) {
    return lw_shelf_name(&workspace->progressions, workspace->progressions.chosen);
}

LwDirectorOptions lw_design_directing(const LwWorkspace *workspace) {
    g_autoptr(LwParams) params = lw_session_params();
    lw_params_apply(params, workspace->settings, NULL); /* a session reports bad values */
    return lw_session_directing(params, workspace->seed);
}

LwCheck *lw_design_check(const LwWorkspace *workspace, LwChecker *checker, LwTask *task,
                         GError **error) {
    LwDirectorOptions options = lw_design_directing(workspace);
    lw_server_staff(workspace->game, task);
    return lw_need_graph(workspace, error)
               ? lw_checker_run(checker, workspace->game, lw_workspace_graph(workspace), &options,
                                task, error)
               : NULL;
}

void lw_design_replace(LwWorkspace *workspace, const LwGraph *graph) {
    g_autofree char *name = g_strdup(chosen_name(workspace));
    lw_workspace_put_progression(workspace, name, graph);
    lw_shelf_entry(&workspace->progressions, workspace->progressions.chosen)->edited = TRUE;
}

void lw_design_add(LwWorkspace *workspace, const char *stem, const LwGraph *graph) {
    g_autofree char *name = lw_workspace_free_name(workspace, stem);
    lw_workspace_put_progression(workspace, name, graph);
}

gboolean lw_design_rename(LwWorkspace *workspace, const char *name, GError **error) {
    LwShelf *shelf = &workspace->progressions;
    int other = lw_shelf_find(shelf, name);
    if (!*name)
        return lw_fail(error, "a progression needs a name");
    if (other >= 0 && other != shelf->chosen)
        return lw_fail(error, "there is already a progression called '%s'", name);
    LwNamed *named = lw_shelf_entry(shelf, shelf->chosen);
    g_autofree char *old = named->name;
    named->name = g_strdup(name);
    return TRUE;
}

int lw_design_find(const LwWorkspace *workspace, const char *name, GError **error) {
    int node = lw_graph_find(lw_workspace_graph(workspace), name);
    if (node < 0)
        lw_fail(error, "there is no node called '%s'", name);
    return node;
}

gboolean lw_design_take(LwWorkspace *workspace, LwGraph *graph, const LwTask *task,
                        GError **error) {
    g_autoptr(LwGraph) taken = graph;
    if (lw_task_is_cancelled(task)) {
        g_clear_error(error);
        return lw_task_check(task, error) &&
               lw_fail(error, "stopped; the progression is as it was");
    }
    if (taken)
        lw_design_replace(workspace, taken);
    return taken != NULL;
}

/* A workspace of the same game whose chosen progression is the one at @path. */
static LwWorkspace *open_other(const LwGame *game, const char *path, LwTask *task, GError **error) {
    gboolean is_workspace = lw_is_workspace_file(path);
    g_autoptr(LwWorkspace) other =
        is_workspace ? lw_workspace_load(path, error) : lw_workspace_new(game);
    if (!other || (!is_workspace && !lw_step_import(other, path, task, error)))
        return NULL;
    if (!g_str_equal(other->game->name, game->name))
        lw_fail(error, "%s: it is for %s, not %s", path, other->game->name, game->name);
    else if (!lw_workspace_graph(other))
        lw_fail(error, "%s: it has no progression; link its levels first", path);
    else
        return g_steal_pointer(&other);
    return NULL;
}

gboolean lw_design_append(LwWorkspace *workspace, const char *path, int after, LwTask *task,
                          GError **error) {
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwWorkspace) other = open_other(workspace->game, path, task, error);
    return other &&
           lw_design_take(workspace,
                          lw_graph_append(lw_workspace_graph(workspace), lw_workspace_graph(other),
                                          after, &linking, error),
                          task, error);
}

gboolean lw_design_restore(LwWorkspace *workspace, int node, LwTask *task, GError **error) {
    LwLinking linking = lw_workspace_linking(workspace, task);
    return lw_design_take(workspace,
                          lw_graph_restore(lw_workspace_graph(workspace), node, &linking, error),
                          task, error);
}

gboolean lw_design_reward(LwWorkspace *workspace, LwRewardScheme scheme, LwTask *task,
                          GError **error) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_workspace_graph(workspace));
    return lw_rewards_assign(graph, scheme, workspace->game, task, error) &&
           lw_design_take(workspace, g_steal_pointer(&graph), task, error);
}

gboolean lw_design_static(LwWorkspace *workspace, gboolean weighted, GError **error) {
    g_autoptr(LwGraph) graph = lw_graph_static(lw_workspace_graph(workspace), weighted, error);
    g_autofree char *stem = g_strconcat(chosen_name(workspace), "-static", NULL);
    if (graph)
        lw_design_add(workspace, stem, graph);
    return graph != NULL;
}

int lw_design_link(LwWorkspace *workspace, const GArray *edges, LwTask *task, GError **error) {
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_workspace_graph(workspace));
    int failing = edges->len ? lw_edit_link(graph, &linking, (gconstpointer)edges->data,
                                            (int)edges->len, error)
                             : 0;
    if (failing >= 0)
        lw_design_replace(workspace, graph);
    return failing;
}

GArray *lw_design_failing_edges(const LwCheck *check) {
    GArray *edges = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < check->problems->len; i++)
        if (lw_check_problem(check, i)->edge >= 0)
            g_array_append_vals(edges, &lw_check_problem(check, i)->edge, 1);
    return edges;
}
