#include "engine/simulation.h"

#include "core/error.h"
#include "core/rng.h"
#include "core/translation.h"
#include "engine/figures.h"
#include "engine/steps.h"

typedef struct {
    LwSeries *figures;
    GError *error;
} Outcome;

typedef struct {
    LwLinking linking;
    const LwGraph *graph;
    LwVenue venue;
    Outcome *outcomes;
} Pairing;

static void run_session(int run, gpointer data) {
    const Pairing *pairing = data;
    LwLinking linking = pairing->linking;
    g_autoptr(LwTask) child = linking.task = lw_task_new_child(linking.task);
    linking.seed = lw_seed_of_run(linking.seed, run);
    g_autoptr(LwSession) session =
        lw_session_run_at(&linking, pairing->graph, &pairing->venue, &pairing->outcomes[run].error);
    if (session && !lw_task_is_cancelled(child))
        pairing->outcomes[run].figures = lw_session_figures(session);
    lw_task_advance(pairing->linking.task, 1);
}

static void add_row(LwTable *table, const LwSettings *settings, const Outcome *outcomes, int runs) {
    const LwSeries *any = NULL;
    for (int run = 0; run < runs && !any; run++)
        any = outcomes[run].figures;
    if (!any)
        return;
    for (int i = 0; table->cells->len == 0 && i < any->n_columns; i++)
        lw_table_add_column(table, any->names[i]);
    lw_table_add_text(table, lw_settings_get(settings, "director"));
    lw_table_add_text(table, lw_settings_get(settings, "player"));
    for (int column = 2; column < lw_table_columns(table); column++) {
        LwSummary summary = {0};
        for (int run = 0; run < runs; run++)
            if (outcomes[run].figures)
                lw_summary_add(
                    &summary, lw_series_last(outcomes[run].figures, table->columns->pdata[column]));
        lw_table_add_number(table, lw_summary_mean(&summary), lw_summary_interval(&summary));
    }
}

static gboolean run_pairing(LwTable *table, Pairing pairing, int runs, GError **error) {
    g_autofree Outcome *outcomes = pairing.outcomes = g_new0(Outcome, runs);
    lw_parallel_for(pairing.linking.task, runs, run_session, &pairing);
    add_row(table, pairing.linking.settings, outcomes, runs);
    gboolean ok = TRUE;
    for (Outcome *outcome = outcomes; outcome < outcomes + runs; outcome++) {
        if (outcome->error && ok)
            ok = lw_fail(error, "%s", outcome->error->message);
        g_clear_error(&outcome->error);
        g_clear_pointer(&outcome->figures, lw_series_free);
    }
    return ok;
}

LwTable *lw_simulate(const LwWorkspace *workspace, const char *const *directors,
                     const char *const *players, int runs, LwTask *task, GError **error) {
    g_autoptr(LwParams) params = lw_workspace_params(workspace);
    if (!lw_need_graph(workspace, error) || !lw_params_apply(params, workspace->settings, error) ||
        !lw_need_slicing(workspace, error))
        return NULL;
    const char *own[] = {lw_params_text(params, "director"), NULL, lw_params_text(params, "player"),
                         NULL};
    directors = directors ? directors : own;
    players = players ? players : own + 2;
    g_autoptr(LwTable) table = lw_table_new("Sessions", "director|player");
    g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    Pairing pairing = {lw_workspace_linking(workspace, task), graph};
    pairing.linking.settings = settings;
    g_autoptr(LwLevelStore) levels = pairing.venue.levels =
        lw_level_store_new(&pairing.linking, graph);
    lw_task_begin(task, LW_("Simulating"), LW_("sessions"),
                  (gint64)runs * g_strv_length((char **)directors) *
                      g_strv_length((char **)players));
    for (int i = 0; directors[i]; i++)
        for (int j = 0; players[j]; j++) {
            lw_settings_set(settings, "director", directors[i]);
            lw_settings_set(settings, "player", players[j]);
            if (!run_pairing(table, pairing, runs, error))
                return NULL;
        }
    return g_steal_pointer(&table);
}
