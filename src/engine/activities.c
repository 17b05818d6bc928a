#include "engine/activities.h"

#include "core/error.h"
#include "core/file.h"
#include "engine/connect.h"
#include "engine/figures.h"
#include "engine/steps.h"
#include "engine/views.h"
#include "engine/workspace-file.h"
#include "games/registry.h"
#include "games/training.h"
#include "progression/assembly.h"

char *lw_fill_in_game(const char *path, const char *game) {
    GString *filled = g_string_new(path);
    g_string_replace(filled, "{game}", game, 0);
    return g_string_free(filled, FALSE);
}

char *lw_case_corpus(const LwCase *self, const LwOverrides *overrides, const char *game) {
    const char *folder =
        overrides->corpus ? overrides->corpus : lw_settings_get(self->settings, "corpus");
    if (!folder)
        return NULL;
    const char *const places[] = {"%s/%s/corpus", "%s/%s"};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_strdup_printf(places[i], folder, game);
        if (lw_file_is_folder(path))
            return g_steal_pointer(&path);
    }
    return lw_fill_in_game(folder, game);
}

/* The settings that are parameters. */
static LwSettings *plain_settings(const LwCase *self) {
    static const char *const others[] = {"game", "method", "corpus", "path"};
    LwSettings *settings = lw_settings_copy(self->settings);
    for (size_t i = 0; i < G_N_ELEMENTS(others); i++)
        lw_settings_set(settings, others[i], NULL);
    return settings;
}

/* Takes up the user's workspace if there is one, and it is for @game. */
static LwWorkspace *begin(const LwGame *game, const LwOverrides *overrides, const char *from,
                          GError **error) {
    gboolean saved = from && lw_is_workspace_file(from);
    if (!saved && !overrides->workspace)
        return lw_workspace_new(game);
    g_autoptr(LwWorkspace) workspace =
        saved ? lw_workspace_load(from, error) : lw_workspace_copy(overrides->workspace);
    if (workspace && game->server && workspace->game->server &&
        !lw_workspace_take_server(workspace, game->server, error))
        return NULL;
    if (!workspace || g_str_equal(workspace->game->name, game->name))
        return g_steal_pointer(&workspace);
    lw_fail(error, "the workspace to start from is for %s, not %s", workspace->game->name,
            game->name);
    return NULL;
}

LwGame *lw_case_open_game(const LwCase *self, const LwOverrides *overrides, GError **error) {
    const char *source = lw_settings_get(self->settings, "game");
    if (overrides->connected)
        return lw_game_ref(overrides->connected);
    if (overrides->workspace && !source)
        return lw_game_ref(overrides->workspace->game);
    g_autoptr(LwSettings) settings = plain_settings(self);
    return lw_game_open(source ? source : lw_game_names()[0], settings, error);
}

static gboolean start_afresh(LwCase *self, const LwSettings *settings, const LwOverrides *overrides,
                             LwTask *task, GError **error) {
    g_autoptr(LwGame) game = lw_case_open_game(self, overrides, error);
    if (!game)
        return FALSE;
    g_autofree char *from = overrides->from ? lw_fill_in_game(overrides->from, game->name) : NULL;
    g_autofree char *folder = lw_case_corpus(self, overrides, game->name);
    self->unfit = overrides->corpus || from || overrides->workspace;
    LwWorkspace *workspace = self->workspace = begin(game, overrides, from, error);
    if (!workspace ||
        ((folder || !workspace->corpus) && !lw_workspace_load_corpus(workspace, folder, error)) ||
        !lw_workspace_configure(workspace, settings, error) ||
        (from && !lw_is_workspace_file(from) && !lw_step_import(workspace, from, task, error)))
        return FALSE;
    self->unfit = FALSE;
    return TRUE;
}

gboolean lw_case_set_up(LwCase *self, const LwOverrides *overrides, LwTask *task, GError **error) {
    g_autoptr(LwSettings) settings = plain_settings(self);
    const LwWorkspace *earlier = self->parent ? self->parent->workspace : NULL;
    self->workspace = earlier ? lw_workspace_copy(earlier) : NULL;
    if (!(earlier ? lw_workspace_configure(self->workspace, settings, error)
                  : start_afresh(self, settings, overrides, task, error)))
        return FALSE;
    self->workspace->seed = self->seed;
    const char *method = lw_settings_get(self->settings, "method");
    if (method)
        self->workspace->method = lw_method_find(method, self->workspace->game, error);
    return self->workspace->method != NULL;
}

/* Of what the workspace has by now. */
static gboolean sum_up(LwCase *self, gboolean graph_first) {
    const LwResult *result = lw_workspace_result(self->workspace);
    const LwGraph *graph = lw_workspace_graph(self->workspace);
    if (result && !(graph_first && graph)) {
        self->figures = lw_result_figures(result);
        self->curves = lw_series_copy(result->history);
    } else {
        self->figures = graph ? lw_graph_figures(graph) : lw_series_new((const char *[]){NULL});
    }
    return TRUE;
}

static gboolean simulate(LwCase *self, LwTask *task, GError **error) {
    const LwSession *session = self->session = lw_view_session(self->workspace, task, error);
    if (session) {
        self->figures = lw_session_figures(session);
        self->curves = lw_session_curves(session);
    }
    return session != NULL;
}

char *lw_case_cohort_name(const LwCase *self) {
    g_autofree char *name = lw_labels_describe(self->labels, TRUE);
    return g_strdup(*name ? name : "as set");
}

static gboolean compare(LwCase *self, LwTask *task, GError **error) {
    g_autofree char *name = lw_case_cohort_name(self);
    self->cohort = lw_cohort_run(self->workspace, name, task, error);
    if (self->cohort)
        self->figures = lw_cohort_figures(self->cohort);
    return self->cohort != NULL;
}

static gboolean walk(LwCase *self, LwParams *params, LwTask *task, GError **error) {
    g_autoptr(LwParams) session = lw_session_params();
    LwLinking linking = lw_workspace_linking(self->workspace, task);
    g_autoptr(LwGraph) graph = lw_workspace_played(self->workspace);
    if (lw_need_graph(self->workspace, error) && lw_params_apply(session, linking.settings, error))
        self->figures = lw_walk_levels(&linking, graph, lw_params_int(params, "walks"),
                                       lw_params_int(session, "segments"), error);
    return self->figures != NULL;
}

/* Chance starts from seed 0, as in the episode that a search scored. */
static LwSeries *play_level(const LwCase *self, const LwGrid *level, const LwParams *params,
                            LwTask *task, GError **error) {
    const LwGame *game = self->workspace->game;
    if (!lw_game_need_moves(game, error))
        return NULL;
    const char *names[] = {lw_params_text(params, "played-by"), NULL};
    if (!*names[0])
        names[0] = game->personas ? game->personas->name : "solver";
    LwTrialOptions options = {names, .seed = lw_seed_of_run(0, self->run),
                              .plays = lw_params_int(params, "plays")};
    g_autoptr(LwTrial) trial = lw_trial_new(game, level, &options, task, error);
    return trial ? lw_performance_figures(trial, 0) : NULL;
}

/* Plays the run's best level, or without a run every level of the corpus. */
static gboolean play(LwCase *self, LwParams *params, LwTask *task, GError **error) {
    const LwResult *result = lw_workspace_result(self->workspace);
    const LwCorpus *corpus = self->workspace->corpus;
    int best = lw_result_best(result), n = result ? best >= 0 : lw_corpus_count(corpus);
    if (!result && !lw_workspace_check_corpus(self->workspace, error))
        return FALSE;
    if (n == 0)
        return lw_fail(error, "there is no level to play; generate or import some first");
    g_autoptr(LwSeries) rows = NULL;
    for (int i = 0; i < n && !lw_task_is_cancelled(task); i++) {
        const LwGrid *level =
            result ? lw_result_entry(result, best)->level : lw_corpus_level(corpus, i);
        g_autoptr(LwSeries) row = play_level(self, level, params, task, error);
        if (!row)
            return FALSE;
        if (!rows)
            rows = lw_series_new((gconstpointer)row->names);
        lw_series_add(rows, (gconstpointer)row->numbers->data);
    }
    self->figures = rows ? lw_mean_figures(rows, 0) : NULL;
    return TRUE;
}

static gboolean train(LwCase *self, LwTask *task, GError **error) {
    const LwWorkspace *workspace = self->workspace;
    if (!workspace->game->training || !workspace->corpus)
        return lw_fail(error, "the personas of %s can't be trained", workspace->game->name);
    LwLesson lesson = {"trained", workspace->corpus->levels, workspace->settings, self->seed, task};
    g_autofree char *persona = lw_game_train(workspace->game, &lesson, &self->curves, error);
    if (persona)
        self->figures = lw_last_figures(self->curves);
    return persona != NULL;
}

static gboolean survey_corpus(LwCase *self, LwTask *task, GError **error) {
    g_autoptr(LwCorpusReport) report = lw_view_corpus(self->workspace, task, error);
    if (!report)
        return FALSE;
    self->curves = lw_series_copy(report->copying);
    self->figures = lw_series_new((const char *[]){"levels", "distinct-slices", NULL});
    lw_series_add(self->figures,
                  (double[]){lw_corpus_count(report->corpus), lw_slices_count(report->slices)});
    return TRUE;
}

/* A graph that the user starts from may hold their edits. It is linked again only if the experiment
 * says how to link, and there is a run to do it with. */
static gboolean keeps_graph(const LwCase *self) {
    g_autoptr(LwParams) params = lw_link_params(self->workspace->game);
    gboolean asks = FALSE;
    for (int i = 0; i < lw_params_count(params); i++)
        asks |= lw_settings_get(self->settings, lw_params_spec(params, i)->name) != NULL;
    return lw_workspace_graph(self->workspace) && !(asks && lw_workspace_result(self->workspace));
}

gboolean lw_case_perform(LwCase *self, LwActivity activity, const LwOverrides *overrides,
                         LwTask *task, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_experiment_params());
    if (!lw_case_set_up(self, overrides, task, error) ||
        !lw_params_apply(params, self->settings, error))
        return FALSE;
    LwWorkspace *workspace = self->workspace;
    gboolean given = overrides->from || overrides->workspace;
    const char *path = lw_settings_get(self->settings, "path");
    switch (activity) {
    case LW_DO_GENERATE:
        return (given || lw_step_generate(workspace, NULL, task, error)) && sum_up(self, FALSE);
    case LW_DO_IMPORT: {
        g_autofree char *file = path ? lw_fill_in_game(path, workspace->game->name) : NULL;
        if (!given && !file)
            return lw_fail(error, "an import needs a `path`");
        return (given || lw_step_import(workspace, file, task, error)) && sum_up(self, FALSE);
    }
    case LW_DO_LINK:
        return ((given && keeps_graph(self)) || lw_step_link(workspace, task, error)) &&
               sum_up(self, TRUE);
    case LW_DO_SIMULATE:
        return simulate(self, task, error);
    case LW_DO_COMPARE:
        return compare(self, task, error);
    case LW_DO_WALK:
        return walk(self, params, task, error);
    case LW_DO_PLAY:
        return play(self, params, task, error);
    case LW_DO_TRAIN:
        return train(self, task, error);
    default:
        return survey_corpus(self, task, error);
    }
}
