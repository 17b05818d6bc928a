#include "engine/study.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"
#include "engine/figures.h"

#include <glib/gi18n.h>

enum {
    MOST_CONDITIONS = 24
};

const LwParamSpec *lw_study_params(void) {
    static const LwParamSpec table[] = {
        {"players", LW_PARAM_INT, "40", N_("Simulated players in each condition"), 1, 100000},
        {"target", LW_PARAM_REAL, "0.6", N_("The share of levels that players should win"), 0, 1},
        {"tolerance", LW_PARAM_REAL, "0.1", N_("How far from the target is still good"), 0, 1},
        {"progression", LW_PARAM_TEXT, "",
         N_("A progression's name or path, or several with | between for the first that is there")},
        {"scheme", LW_PARAM_CHOICE, "stored", N_("The designer's rewards for this condition"),
         .choices = LW_SCHEME_NAMES},
        {"switch-to", LW_PARAM_CHOICE, "none", N_("Other rewards, which take turns with those"),
         .choices = "none|" LW_SCHEME_NAMES},
        {"switch-every", LW_PARAM_INT, "3", N_("Levels in each such turn"), 1, 100000,
         .rare = TRUE},
        {"death-reward", LW_PARAM_TEXT, "",
         N_("The reward of a loss; by default the progression's"), .rare = TRUE},
        {"ratings", LW_PARAM_TEXT, "",
         N_("A CSV file of difficulty and fun, for those schemes; without one they are predicted"),
         .rare = TRUE},
        {"whole-scale", LW_PARAM_BOOL, "false",
         N_("Make costs of predicted ratings by their distance from 7, not from the highest"),
         .rare = TRUE},
        {"rated", LW_PARAM_TEXT, "",
         N_("The levels that it rates; by default the progression's own"), .rare = TRUE},
        {0},
    };
    return table;
}

LwParams *lw_study_read_params(const LwSettings *settings, GError **error) {
    g_autoptr(LwParams) params = lw_session_params();
    lw_params_declare(params, lw_study_params());
    return lw_params_apply(params, settings, error) ? g_steal_pointer(&params) : NULL;
}

double lw_study_count_levels(const LwSettings *settings) {
    g_autoptr(LwParams) params = lw_study_read_params(NULL, NULL);
    g_autoptr(LwSettings) counts = lw_settings_new();
    lw_settings_set(counts, "players", lw_settings_get(settings, "players"));
    lw_settings_set(counts, "levels", lw_settings_get(settings, "levels"));
    lw_params_apply(params, counts, NULL);
    return (double)lw_params_int(params, "players") * lw_params_int(params, "levels");
}

gboolean lw_study_check_size(double levels, GError **error) {
    return levels <= LW_MAX_STUDY_LEVELS ||
           lw_fail(
               error,
               "`players` times `levels`, over all conditions, comes to %s, and a study keeps at "
               "most %s levels; lower one of them",
               lw_number_grouped((gint64)levels).text, lw_number_grouped(LW_MAX_STUDY_LEVELS).text);
}

const char *lw_study_player(const LwWorkspace *workspace) {
    const char *own = lw_settings_get(workspace->settings, "player");
    return g_intern_string(own ? own : workspace->game->guide ? "mixed" : "mediocre-first");
}

static void clear_cohort(LwCohort *cohort) {
    g_free(cohort->name);
    lw_workspace_unref(cohort->workspace);
    lw_graph_unref(cohort->graph);
    g_ptr_array_unref(cohort->sessions);
}

LW_DEFINE_SHARED(LwCohort, lw_cohort, clear_cohort)

typedef struct {
    LwSession *session;
    GError *error;
} Seat;

typedef struct {
    LwLinking linking;
    const LwGraph *graph;
    const LwVenue *venue;
    Seat *seats;
} Seating;

static void play_session(int index, gpointer data) {
    const Seating *seating = data;
    Seat *seat = &seating->seats[index];
    LwLinking linking = seating->linking;
    g_autoptr(LwTask) child = linking.task = lw_task_new_child(linking.task);
    linking.seed = lw_seed_of_run(linking.seed, index);
    seat->session = lw_session_run_at(&linking, seating->graph, seating->venue, &seat->error);
    if (lw_task_is_cancelled(child)) /* a session that was cut short would bias the means */
        g_clear_pointer(&seat->session, lw_session_unref);
    lw_task_advance(seating->linking.task, 1);
}

LwCohort *lw_cohort_run_at(const LwWorkspace *workspace, const LwGraph *graph, const LwVenue *venue,
                           LwTask *task, GError **error) {
    g_autoptr(LwParams) params = lw_study_read_params(workspace->settings, error);
    if (!params || !lw_study_check_size(lw_study_count_levels(workspace->settings), error))
        return NULL;
    int n = lw_params_int(params, "players");
    g_autofree Seat *seats = g_new0(Seat, n);
    lw_task_begin(task, LW_("Playing"), LW_("players"), n);
    lw_parallel_for(task, n, play_session,
                    &(Seating){lw_workspace_linking(workspace, task), graph, venue, seats});
    g_autoptr(LwCohort) cohort = g_new(LwCohort, 1);
    *cohort =
        (LwCohort){.workspace = lw_workspace_ref(workspace),
                   .graph = lw_graph_ref(graph),
                   .sessions = g_ptr_array_new_with_free_func((GDestroyNotify)lw_session_unref)};
    gboolean ok = TRUE;
    for (Seat *seat = seats; seat < seats + n; seat++) {
        if (seat->session)
            g_ptr_array_add(cohort->sessions, seat->session);
        if (seat->error && ok)
            ok = lw_fail(error, "%s", seat->error->message);
        g_clear_error(&seat->error);
    }
    return ok ? g_steal_pointer(&cohort) : NULL;
}

LwCohort *lw_cohort_run(const LwWorkspace *workspace, const char *name, LwTask *task,
                        GError **error) {
    g_autoptr(LwParams) params = lw_study_read_params(workspace->settings, error);
    g_autoptr(LwGraph) graph =
        params ? lw_study_graph(workspace, params, lw_params_text(params, "scheme"), task, error)
               : NULL;
    if (!graph)
        return NULL;
    const char *other = lw_params_text(params, "switch-to");
    g_autoptr(LwGraph) switched = NULL;
    if (!g_str_equal(other, "none") &&
        !(switched = lw_study_graph(workspace, params, other, task, error)))
        return NULL;
    LwLinking linking = lw_workspace_linking(workspace, task);
    g_autoptr(LwLevelStore) levels = lw_level_store_new(&linking, graph);
    LwVenue venue = {levels, switched, lw_params_int(params, "switch-every")};
    LwCohort *cohort = lw_cohort_run_at(workspace, graph, &venue, task, error);
    if (cohort)
        cohort->name = g_strdup(name);
    return cohort;
}

LwSeries *lw_cohort_figures(const LwCohort *cohort) {
    g_autoptr(LwSeries) rows = NULL;
    for (guint i = 0; i < cohort->sessions->len; i++) {
        g_autoptr(LwSeries) row = lw_session_figures(cohort->sessions->pdata[i]);
        if (!rows)
            rows = lw_series_new((gconstpointer)row->names);
        lw_series_add(rows, (gconstpointer)row->numbers->data);
    }
    return rows ? lw_mean_figures(rows, 0) : NULL;
}

static void clear_study(LwStudy *study) {
    g_ptr_array_unref(study->cohorts);
    g_ptr_array_unref(study->attempts);
    lw_log_report_free(study->report);
}

LW_DEFINE_SHARED(LwStudy, lw_study, clear_study)

LwStudy *lw_study_from_log(const LwLog *log, const LwSettings *settings, GError **error) {
    g_autoptr(LwParams) params = lw_study_read_params(settings, error);
    if (!params)
        return NULL;
    double target = lw_params_real(params, "target"), by = lw_params_real(params, "tolerance");
    LwStudy *study = g_new(LwStudy, 1);
    *study = (LwStudy){.cohorts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_cohort_unref),
                       .attempts = g_ptr_array_new(),
                       .report = lw_log_report_new(log),
                       .low = MAX(target - by, 0),
                       .high = MIN(target + by, 1)};
    return study;
}

static void log_session(LwLog *log, GPtrArray *attempts, const LwCohort *cohort, guint player) {
    const LwSession *session = cohort->sessions->pdata[player];
    for (int i = 0; i < lw_session_count(session); i++) {
        const LwAttempt *attempt = lw_session_attempt(session, i);
        LwLogRow row = {.condition = g_strdup(cohort->name),
                        .player = g_strdup_printf("%s-%u", cohort->name, player + 1),
                        .model = g_strdup(attempt->player),
                        .order = i,
                        .finished = attempt->finished,
                        .cause = g_strdup(attempt->account.cause),
                        .stamina = NAN,
                        .seconds = attempt->account.actions ? attempt->account.seconds : NAN};
        lw_log_row_set_level(&row, cohort->graph, attempt->nodes, attempt->n_nodes,
                             attempt->beaten);
        lw_log_take(log, &row);
        g_ptr_array_add(attempts, (gpointer)attempt);
    }
}

typedef struct {
    LwLog *log;
    const GPtrArray *attempts, *games;
} Tracing;

static void trace_path(int index, gpointer data) {
    const Tracing *tracing = data;
    const LwAccount *account = &((const LwAttempt *)tracing->attempts->pdata[index])->account;
    if (account->actions)
        lw_log_row_set_play(&g_array_index(tracing->log->rows, LwLogRow, index),
                            tracing->games->pdata[index], account->assembly->level, 0,
                            account->actions, NULL);
}

LwStudy *lw_study_new(const GPtrArray *cohorts, LwTask *task) {
    g_autoptr(LwLog) log = lw_log_new();
    g_autoptr(GPtrArray) attempts = g_ptr_array_new();
    g_autoptr(GPtrArray) games = g_ptr_array_new();
    for (guint i = 0; i < cohorts->len; i++) {
        const LwCohort *cohort = cohorts->pdata[i];
        for (guint player = 0; player < cohort->sessions->len; player++)
            log_session(log, attempts, cohort, player);
        while (games->len < attempts->len)
            g_ptr_array_add(games, cohort->workspace->game);
    }
    lw_parallel_for(task, lw_log_count(log), trace_path, &(Tracing){log, attempts, games});
    /* The first cohort has played with these settings, so they are good. */
    LwStudy *study =
        lw_study_from_log(log, ((const LwCohort *)cohorts->pdata[0])->workspace->settings, NULL);
    g_ptr_array_extend(study->cohorts, (GPtrArray *)cohorts, NULL, NULL);
    g_ptr_array_extend(study->attempts, attempts, NULL, NULL);
    for (guint i = 0; i < cohorts->len; i++)
        lw_cohort_ref(cohorts->pdata[i]);
    return study;
}

static gboolean varies(const GPtrArray *conditions, const char *name) {
    for (guint i = 1; i < conditions->len; i++)
        if (g_strcmp0(lw_settings_get(conditions->pdata[i], name),
                      lw_settings_get(conditions->pdata[0], name)) != 0)
            return TRUE;
    return FALSE;
}

static char *name_condition(const GPtrArray *conditions, const LwSettings *condition) {
    GString *name = g_string_new(NULL);
    for (int i = 0; i < lw_settings_count(condition); i++)
        if (conditions->len == 1 || varies(conditions, lw_settings_name(condition, i)))
            g_string_append_printf(name, "%s%s", name->len ? " " : "",
                                   lw_settings_value(condition, i));
    return g_string_free(name->len ? name : g_string_append(name, "as set"), FALSE);
}

static gboolean name_conditions(const GPtrArray *conditions, GPtrArray *names, GError **error) {
    if (conditions->len < 1 || conditions->len > MOST_CONDITIONS)
        return lw_fail(error, "a comparison takes 1 to %d conditions, not %u", MOST_CONDITIONS,
                       conditions->len);
    for (guint i = 0; i < conditions->len; i++) {
        g_autofree char *name = name_condition(conditions, conditions->pdata[i]);
        guint same;
        if (g_ptr_array_find_with_equal_func(names, name, g_str_equal, &same))
            return lw_fail(error, "conditions %u and %u are the same", same + 1, i + 1);
        g_ptr_array_add(names, g_steal_pointer(&name));
    }
    return TRUE;
}

static double count_levels(const LwWorkspace *workspace, const GPtrArray *conditions) {
    double levels = 0;
    for (guint i = 0; i < conditions->len; i++) {
        g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
        lw_settings_merge(settings, conditions->pdata[i]);
        levels += lw_study_count_levels(settings);
    }
    return levels;
}

LwStudy *lw_study_run(const LwWorkspace *workspace, const GPtrArray *conditions, LwTask *task,
                      GError **error) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) cohorts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_cohort_unref);
    if (!name_conditions(conditions, names, error) ||
        !lw_study_check_size(count_levels(workspace, conditions), error))
        return NULL;
    for (guint i = 0; i < conditions->len && (i == 0 || !lw_task_is_cancelled(task)); i++) {
        g_autoptr(LwWorkspace) own = lw_workspace_copy(workspace);
        LwCohort *cohort = lw_workspace_configure(own, conditions->pdata[i], error)
                               ? lw_cohort_run(own, names->pdata[i], task, error)
                               : NULL;
        if (!cohort) {
            g_prefix_error(error, LW_("condition '%s': "), (char *)names->pdata[i]);
            return NULL;
        }
        g_ptr_array_add(cohorts, cohort);
    }
    return lw_study_new(cohorts, task);
}
