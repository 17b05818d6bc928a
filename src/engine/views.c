#include "engine/views.h"

#include "core/error.h"
#include "engine/steps.h"
#include "search/slice-methods.h"

#include <glib/gi18n.h>

LwParams *lw_view_params(void) {
    static const LwParamSpec table[] = {
        {"against", LW_PARAM_TEXT, "",
         N_("The run to subtract for colour=difference; by default the one before")},
        {"overlay", LW_PARAM_BOOL, "false", N_("Lay the corpus's own segments over the heatmap")},
        {0},
    };
    LwParams *params = lw_params_new();
    lw_params_declare(params, lw_map_params());
    lw_params_declare(params, table);
    return params;
}

LwSession *lw_view_session(const LwWorkspace *workspace, LwTask *task, GError **error) {
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    return lw_need_graph(workspace, error) ? lw_session_run(&linking, graph, error) : NULL;
}

int *lw_view_visits(const LwWorkspace *workspace, const LwSession *session, int n_levels) {
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    g_autofree int *visits = lw_session_visits(session, graph, n_levels);
    return lw_graph_gather(graph, visits);
}

/* Cut to the length of @result's segments. */
static LwResult *measure_corpus(const LwWorkspace *workspace, const LwResult *result, LwTask *task,
                                GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    lw_settings_set(settings, "slices", lw_settings_get(result->params, "slices"));
    lw_settings_set(settings, "axes", workspace->game->metrics[0].name);
    LwSearch search = {workspace->game->slicing ? &lw_corpus_segments : &lw_imported_levels,
                       workspace->game, workspace->corpus, .task = task};
    return lw_workspace_check_corpus(workspace, error) ? lw_search_run(search, settings, error)
                                                       : NULL;
}

static gboolean find_other(const LwShelf *runs, const LwParams *params, LwMapSources *sources,
                           GError **error) {
    const char *name = lw_params_text(params, "against");
    if (*name) {
        sources->against = lw_shelf_item(runs, lw_shelf_find(runs, name));
        return sources->against ||
               lw_fail(error, "parameter 'against': no run is called '%s'", name);
    }
    if (g_str_equal(lw_params_text(params, "colour"), "difference") && lw_shelf_count(runs) > 1)
        sources->against = lw_shelf_item(runs, runs->chosen > 0 ? runs->chosen - 1 : 1);
    return TRUE;
}

LwMap *lw_view_map(const LwWorkspace *workspace, const LwResult *result, const LwSettings *view,
                   const int *visits, LwTask *task, GError **error) {
    g_autoptr(LwParams) params = lw_view_params();
    result = result ? result : lw_workspace_result(workspace);
    if (!result) {
        lw_need_result(workspace, error);
        return NULL;
    }
    if (!lw_params_apply(params, view, error))
        return NULL;
    const LwShelf *shelf = &workspace->runs;
    g_autofree const LwResult **runs = g_new(const LwResult *, lw_shelf_count(shelf) + 1);
    LwMapSources sources = {result, runs, .graph = lw_workspace_graph(workspace), .visits = visits};
    const char *colour = lw_params_text(params, "colour");
    for (int i = 0; g_str_equal(colour, "share") && i < lw_shelf_count(shelf); i++)
        runs[sources.n_runs++] = lw_shelf_item(shelf, i);
    if (!find_other(shelf, params, &sources, error))
        return NULL;
    g_autofree int *played = NULL;
    if (!visits && g_str_equal(colour, "visits")) {
        g_autoptr(LwSession) session = lw_view_session(workspace, task, error);
        if (!session)
            return NULL;
        played = lw_view_visits(workspace, session, lw_session_count(session));
        sources.visits = played;
    }
    gboolean overlaid = lw_params_bool(params, "overlay");
    g_autoptr(LwResult) overlay = overlaid ? measure_corpus(workspace, result, task, error) : NULL;
    sources.overlay = overlay;
    return overlay || !overlaid ? lw_map_new(&sources, view, error) : NULL;
}

LwCorpusReport *lw_view_corpus(const LwWorkspace *workspace, LwTask *task, GError **error) {
    if (!lw_workspace_check_corpus(workspace, error))
        return NULL;
    if (!workspace->game->slicing || lw_corpus_count(workspace->corpus) == 0) {
        lw_fail(error, "this %s workspace has no corpus to cut into slices", workspace->game->name);
        return NULL;
    }
    g_autoptr(LwParams) params = lw_method_params(&lw_raw_samples, workspace->game);
    if (!lw_params_apply(params, workspace->settings, error))
        return NULL;
    return lw_corpus_report_new(workspace->corpus, lw_game_travel(workspace->game),
                                lw_params_int(params, "n"), lw_params_int(params, "slices"),
                                workspace->seed, task, error);
}

const char *lw_view_wanted_events(const LwWorkspace *workspace) {
    g_autoptr(LwParams) params = lw_method_params(workspace->method, workspace->game);
    const LwResult *result = lw_workspace_result(workspace);
    lw_params_apply(params, workspace->settings, NULL);
    lw_params_apply(params, result ? result->params : NULL, NULL);
    for (int i = 0; i < lw_params_count(params); i++)
        if (lw_params_spec(params, i)->type == LW_PARAM_SEQUENCE)
            return g_intern_string(lw_params_text(params, lw_params_spec(params, i)->name));
    return NULL;
}
