/* The commands that compare progressions with simulated players, and read logs. */
#include "cli/call.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/design.h"
#include "engine/figures.h"
#include "engine/study-findings.h"
#include "engine/tuning.h"
#include "formats/log-file.h"

static GPtrArray *new_conditions(void) {
    return g_ptr_array_new_with_free_func((GDestroyNotify)lw_settings_free);
}

/* Takes @conditions, and gives one for each of them and each of @values. */
static GPtrArray *multiply(GPtrArray *conditions, const char *name, char **values) {
    if (!values || !*values)
        return conditions;
    GPtrArray *more = new_conditions();
    for (guint i = 0; i < conditions->len; i++)
        for (int j = 0; values[j]; j++) {
            g_ptr_array_add(more, lw_settings_copy(conditions->pdata[i]));
            lw_settings_set(more->pdata[more->len - 1], name, values[j]);
        }
    g_ptr_array_unref(conditions);
    return more;
}

/* The workspace, and in @conditions every combination of the options' values. */
static LwWorkspace *open_study(LwCall *call, const LwParamSpec *more, GPtrArray **conditions,
                               GError **error) {
    static const char *const lists[] = {"progression", "scheme", "director"};
    g_auto(GStrv) players = lw_call_players(call, call->settings, error);
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_study_params());
    lw_params_declare(params, more);
    LwWorkspace *workspace =
        players ? lw_call_open(call, lw_call_argument(call, 0), params, error) : NULL;
    if (!workspace)
        return NULL;
    lw_settings_set(workspace->settings, "player", lw_study_player(workspace));
    g_ptr_array_add(*conditions = new_conditions(), lw_settings_new());
    for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
        g_auto(GStrv) values = lw_call_list(call, lists[i]);
        *conditions = multiply(*conditions, lists[i], values);
    }
    *conditions = multiply(*conditions, "player", players);
    return workspace;
}

static void write_conditions(LwCall *call, const LwLogReport *report) {
    lw_write_list(call->json, "conditions");
    for (int i = 0; i < report->n_conditions; i++) {
        const LwConditionReport *condition = &report->conditions[i];
        g_autoptr(LwSeries) means = lw_mean_figures(condition->players, 0);
        lw_write_object(call->json, NULL);
        lw_write_text(call->json, "name", condition->name);
        lw_write_real(call->json, "win-rate", condition->win_rate);
        lw_write_object(call->json, "per-player");
        for (int column = 0; column < means->n_columns; column++)
            lw_write_real(call->json, means->names[column], lw_series_get(means, 0, column));
        lw_write_end(call->json);
        lw_write_end(call->json);
    }
    lw_write_end(call->json);
}

static gboolean report_study(LwCall *call, LwStudy *taken, GError **error) {
    g_autoptr(LwStudy) study = taken;
    if (!study)
        return FALSE;
    g_autoptr(LwFindings) findings = lw_study_findings(study, TRUE);
    if (lw_task_is_cancelled(call->task))
        g_ptr_array_add(findings->notes,
                        g_strdup("Stopped early: only the sessions that had ended are shown."));
    write_conditions(call, study->report);
    return lw_call_report(call, findings, error);
}

static gboolean study(LwCall *call, GError **error) {
    g_autoptr(GPtrArray) conditions = NULL;
    g_autoptr(LwWorkspace) workspace = open_study(call, NULL, &conditions, error);
    return workspace && lw_call_prepare_report(call, error) &&
           report_study(call, lw_study_run(workspace, conditions, call->task, error), error);
}

static gboolean analyze_log(LwCall *call, GError **error) {
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_study_params());
    if (!lw_params_check_names(params, call->settings, error))
        return FALSE;
    g_autoptr(LwLog) log = lw_log_load(lw_call_argument(call, 0), error);
    return log && report_study(call, lw_study_from_log(log, call->settings, error), error);
}

/* Into the file as it is, so that the settings of the search do not stay with it. */
static gboolean keep_tuned(LwCall *call, const LwTuning *tuning, GError **error) {
    const char *path = lw_call_argument(call, 0);
    g_autoptr(LwWorkspace) workspace = lw_call_load(call, path, error);
    if (!workspace)
        return FALSE;
    lw_design_add(workspace, "tuned", tuning->graph);
    const char *name = lw_shelf_name(&workspace->progressions, workspace->progressions.chosen);
    lw_write_text(call->json, "name", name);
    lw_call_say(call, "The workspace has them as the progression '%s'.\n", name);
    return lw_call_write(call, workspace, path, error);
}

static gboolean tune(LwCall *call, GError **error) {
    g_autoptr(GPtrArray) conditions = NULL;
    g_autoptr(LwWorkspace) workspace = open_study(call, lw_tuning_params(), &conditions, error);
    if (!workspace)
        return FALSE;
    if (conditions->len > 1) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE,
                    "tune takes one progression, scheme, director and player");
        return FALSE;
    }
    if (!lw_workspace_configure(workspace, conditions->pdata[0], error) ||
        !lw_file_can_write(lw_call_argument(call, 0), error) ||
        !lw_call_prepare_report(call, error))
        return FALSE;
    g_autoptr(LwTuning) tuning = lw_tune_rewards(workspace, call->task, error);
    if (!tuning)
        return FALSE;
    g_autoptr(LwFindings) findings = lw_tuning_findings(tuning, TRUE);
    lw_call_say(call, "%s", findings->summary);
    lw_write_real(call->json, "target", tuning->target);
    lw_write_real(call->json, "searched-win-rate", tuning->searched);
    write_conditions(call, tuning->check->report);
    return (!tuning->better || keep_tuned(call, tuning, error)) &&
           lw_call_report(call, findings, error);
}

const LwCommand lw_study_commands[] = {
    {"study", "WORKSPACE [--progression A,B] [--scheme S,T] [--director C,D] [--player P] [-o DIR]",
     "Compares progressions, rewards and directors with simulated players; see `params study`",
     "dungeon.lwb --director api,static --player mixed --segments 2 -o report",
     "progression scheme director player players levels segments corpus name output", 1, 1, study},
    {"tune", "WORKSPACE [--player P] [--set target=RATE] [-o DIR]",
     "Searches for rewards that give a win rate, and adds them as a new progression",
     "dungeon.lwb --player novice --segments 2 --set target=0.7",
     "progression scheme director player players levels segments corpus name output", 1, 1, tune},
    {"analyze log", "CSV [-o DIR]",
     "Compares the conditions in a log of people or simulated players", "study/log.csv -o report",
     "output", 1, 1, analyze_log},
    {0},
};
