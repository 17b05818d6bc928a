#include "engine/steps.h"

#include "core/error.h"
#include "core/file.h"
#include "engine/resume.h"
#include "engine/workspace-file.h"
#include "formats/gdm.h"
#include "formats/level-text.h"
#include "formats/ponos.h"
#include "formats/tiled.h"
#include "games/registry.h"
#include "games/server/server-game.h"
#include "search/slice-methods.h"

gboolean lw_need_result(const LwWorkspace *workspace, GError **error) {
    return lw_workspace_result(workspace) ||
           lw_fail(error, "the workspace has no levels; generate or import some first");
}

gboolean lw_need_graph(const LwWorkspace *workspace, GError **error) {
    int n = lw_shelf_count(&workspace->progressions);
    if (n > 0 && !lw_workspace_graph(workspace))
        return lw_fail(
            error, "this run has no graph; link it, or choose an earlier one by name, such as '%s'",
            lw_shelf_name(&workspace->progressions, n - 1));
    return lw_workspace_graph(workspace) ||
           lw_fail(error, "the workspace has no graph; link its levels or import a graph first");
}

gboolean lw_need_slicing(const LwWorkspace *workspace, GError **error) {
    return workspace->game->slicing ||
           lw_fail(error, "the levels of %s can't be joined into a progression",
                   workspace->game->name);
}

/* Fills in the rest of @search. */
static gboolean add_run(LwWorkspace *workspace, LwSearch search, const LwSettings *once,
                        const char *stem, GError **error) {
    if (search.method->uses_corpus && !search.corpus &&
        !lw_workspace_check_corpus(workspace, error))
        return FALSE;
    g_autoptr(LwWorkspace) setup = lw_workspace_copy(workspace);
    if (once && !lw_workspace_configure(setup, once, error))
        return FALSE;
    if (setup->game->server && !lw_server_count_lines(setup->game->server, error))
        return FALSE;
    lw_server_staff(setup->game, search.task);
    search.game = setup->game;
    search.corpus = search.corpus ? search.corpus : setup->corpus;
    search.seed = setup->seed;
    g_autoptr(LwResult) result = lw_resume_search(workspace, search, setup->settings, error);
    if (!result)
        return FALSE;
    g_autofree char *name = lw_workspace_free_name(workspace, stem);
    lw_workspace_put_run(workspace, name, result);
    workspace->progressions.chosen = -1;
    return TRUE;
}

gboolean lw_step_generate(LwWorkspace *workspace, const LwSettings *once, LwTask *task,
                          GError **error) {
    return add_run(workspace, (LwSearch){workspace->method, .task = task}, once,
                   workspace->method->name, error);
}

gboolean lw_can_continue(const LwWorkspace *workspace) {
    const LwResult *result = lw_workspace_result(workspace);
    const LwMethod *method = result ? lw_method_find(result->method, workspace->game, NULL) : NULL;
    return method && method->can_continue;
}

gboolean lw_step_continue(LwWorkspace *workspace, const LwSettings *once, LwTask *task,
                          GError **error) {
    const LwResult *earlier = lw_workspace_result(workspace);
    if (!lw_need_result(workspace, error))
        return FALSE;
    if (!lw_can_continue(workspace))
        return lw_fail(error, "a run of %s can't be continued", earlier->method);
    LwSearch search = {lw_method_find(earlier->method, NULL, NULL), .task = task,
                       .earlier = earlier};
    g_autoptr(LwSettings) settings = lw_settings_new();
    lw_settings_set(settings, "axes", lw_settings_get(earlier->params, "axes"));
    lw_settings_merge(settings, once);
    return add_run(workspace, search, settings, earlier->method, error);
}

gboolean lw_is_partly_linked(const LwGraph *graph) {
    return graph && graph->figures && lw_series_find(graph->figures, "unfinished") >= 0;
}

/* A designer's edits to the one that it replaces are kept under another name. */
static void put_linked(LwWorkspace *workspace, const char *name, const LwGraph *graph) {
    int place = lw_shelf_find(&workspace->progressions, name);
    LwNamed *before = place < 0 ? NULL : lw_shelf_entry(&workspace->progressions, place);
    if (before && lw_is_partly_linked(graph) && !lw_is_partly_linked(before->item))
        return;
    if (before && before->edited) {
        g_autofree char *stem = g_strconcat(name, " edited", NULL);
        char *other = lw_workspace_free_name(workspace, stem);
        g_free(before->name);
        before->name = other;
    }
    lw_workspace_put_progression(workspace, name, graph);
}

gboolean lw_step_link(LwWorkspace *workspace, LwTask *task, GError **error) {
    gboolean of_ngram = g_strcmp0(lw_settings_get(workspace->settings, "graph"), "ngram") == 0;
    if ((!of_ngram && !lw_need_result(workspace, error)) ||
        !lw_workspace_check_corpus(workspace, error))
        return FALSE;
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwGraph) graph = lw_link(&linking, lw_workspace_result(workspace), error);
    /* What a failed server leaves is its answers, from which the next try goes on. A graph with
     * links and rewards missing must not pass for a whole one. */
    if (!lw_task_check(task, NULL)) {
        g_clear_error(error);
        return TRUE;
    }
    if (graph)
        put_linked(workspace,
                   of_ngram ? "n-gram" : lw_shelf_name(&workspace->runs, workspace->runs.chosen),
                   graph);
    return graph != NULL;
}

gboolean lw_holds_graph(const char *path) {
    g_autofree char *project = lw_gdm_find(path);
    return project || (lw_file_has_suffix(path, ".json") && !lw_tiled_is_map(path));
}

static LwGraph *load_graph(const char *path, const LwGame *game, GError **error) {
    g_autofree char *project = lw_gdm_find(path);
    return project ? lw_gdm_load(project, game, error) : lw_ponos_load(path, game, error);
}

gboolean lw_step_import(LwWorkspace *workspace, const char *path, LwTask *task, GError **error) {
    if (!lw_file_is_folder(path) && lw_is_workspace_file(path))
        return lw_fail(error, "%s is a workspace, not levels or a graph", path);
    g_autofree char *project = lw_gdm_find(path);
    g_autofree char *whole = project ? g_canonicalize_filename(project, NULL) : NULL;
    g_autofree char *stem = lw_file_stem(whole ? whole : path);
    if (lw_holds_graph(path)) {
        g_autoptr(LwGraph) graph = load_graph(path, workspace->game, error);
        g_autofree char *name = lw_workspace_free_name(workspace, stem);
        if (graph)
            lw_workspace_put_progression(workspace, name, graph);
        return graph != NULL;
    }
    g_autoptr(LwCorpus) levels = lw_levels_load(path, workspace->game, error);
    return levels && lw_step_add_levels(workspace, levels, stem, task, error);
}

gboolean lw_step_add_levels(LwWorkspace *workspace, const LwCorpus *levels, const char *stem,
                            LwTask *task, GError **error) {
    return add_run(workspace, (LwSearch){&lw_imported_levels, .corpus = levels, .task = task}, NULL,
                   stem, error);
}

gboolean lw_game_reads(const LwGame *game, const char *path, GError **error) {
    gboolean is_graph = lw_holds_graph(path);
    g_autoptr(LwGraph) graph = is_graph ? load_graph(path, game, error) : NULL;
    g_autoptr(LwCorpus) levels = is_graph ? NULL : lw_levels_load(path, game, error);
    return graph || levels;
}

const char *lw_guess_game(const char *path, GError **error) {
    if (lw_file_is_stream(path)) {
        lw_fail(error, "%s can be read only once, so name its game", path);
        return NULL;
    }
    const char *named = lw_tiled_game(path);
    if (named && g_strv_contains(lw_game_names(), named))
        return named;
    g_autoptr(GError) first = NULL;
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autoptr(LwGame) game = lw_game_open(*name, NULL, NULL);
        if (lw_game_reads(game, path, first ? NULL : &first))
            return *name;
    }
    lw_fail(error, "%s (no other built-in game reads it either)", first ? first->message : path);
    return NULL;
}
