#include "engine/findings.h"

#include "core/error.h"
#include "core/translation.h"
#include "engine/batch.h"
#include "engine/figures.h"
#include "engine/shows.h"
#include "engine/steps.h"
#include "engine/study-findings.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static void clear_finding(gpointer data) {
    LwFinding *finding = data;
    g_free(finding->title);
    lw_table_free(finding->table);
    lw_figure_unref(finding->figure);
}

static void clear_findings(LwFindings *findings) {
    g_free(findings->title);
    g_free(findings->summary);
    g_ptr_array_unref(findings->notes);
    g_array_unref(findings->items);
}

LW_DEFINE_SHARED(LwFindings, lw_findings, clear_findings)

LwFindings *lw_findings_new(const char *title, const char *summary) {
    LwFindings *findings = g_new0(LwFindings, 1);
    findings->title = g_strdup(title);
    findings->summary = g_strdup(summary);
    findings->notes = g_ptr_array_new_with_free_func(g_free);
    findings->items = g_array_new(FALSE, TRUE, sizeof(LwFinding));
    g_array_set_clear_func(findings->items, clear_finding);
    return findings;
}

LwFinding *lw_findings_add(LwFindings *findings, const char *title, LwTable *table,
                           LwFigure *figure) {
    LwFinding finding = {g_strdup(title), table, figure};
    g_array_append_val(findings->items, finding);
    return &g_array_index(findings->items, LwFinding, findings->items->len - 1);
}

const char *lw_simulated_p_warning(void) {
    return LW_("With simulated players, p-values shrink as you simulate more of them, however "
               "small the difference. Judge by the effect sizes and intervals.");
}

static void show_study(const GPtrArray *cases, LwFindings *findings) {
    g_autoptr(GPtrArray) cohorts = g_ptr_array_new();
    for (guint i = 0; i < cases->len; i++)
        g_ptr_array_add(cohorts, ((const LwCase *)cases->pdata[i])->cohort);
    g_autoptr(LwStudy) study = lw_study_new(cohorts, NULL);
    lw_study_add_findings(study, findings, TRUE);
}

/* With @lenient, a show that the runs can't give is left out with a note. */
static gboolean show_step(const LwExperiment *experiment, int index, const GPtrArray *cases,
                          gboolean lenient, LwFindings *findings, GError **error) {
    const LwStep *step = lw_experiment_step(experiment, index);
    g_auto(GStrv) activities = g_strsplit(LW_ACTIVITY_NAMES, "|", -1);
    g_autofree char *name =
        g_strdup_printf(LW_("Step %d: %s"), index + 1, activities[step->activity]);
    if (step->activity == LW_DO_COMPARE)
        show_study(cases, findings);
    for (guint i = 0; i < step->shows->len; i++) {
        const LwShow *show = &g_array_index(step->shows, LwShow, i);
        const char *title = show->title ? show->title : name;
        g_autoptr(GError) fault = NULL;
        if (lw_show_cases(show, title, cases, findings, &fault))
            continue;
        if (!lenient)
            return lw_fail(error, "show[%u]: %s", i, fault->message);
        g_ptr_array_add(findings->notes,
                        g_strdup_printf(LW_("Left out “%s”: %s"), title, fault->message));
    }
    g_autofree char *raw = g_strdup_printf(LW_("%s, every run"), name);
    lw_findings_add(findings, raw, lw_cases_table(cases, raw), NULL)->raw = TRUE;
    return TRUE;
}

/* A list with commas between. */
static char *list_setup(const LwAgenda *agenda) {
    const LwOverrides *overrides = agenda->overrides;
    GString *text = g_string_new(NULL);
    g_string_printf(
        text, LW_("seed %llu"),
        (unsigned long long)(overrides->seed ? *overrides->seed : agenda->experiment->seed));
    if (overrides->corpus)
        g_string_append_printf(g_string_append(text, ", "), LW_("corpus %s"), overrides->corpus);
    if (overrides->from)
        g_string_append_printf(g_string_append(text, ", "), LW_("starting from %s"),
                               overrides->from);
    else if (overrides->workspace)
        g_string_append_printf(text, ", %s", LW_("starting from the open workspace"));
    if (overrides->runs)
        g_string_append_printf(g_string_append(text, ", "),
                               LW_PLURAL("%d run", "%d runs", overrides->runs), overrides->runs);
    for (int i = 0; i < lw_settings_count(overrides->settings); i++) {
        const char *name = lw_settings_name(overrides->settings, i);
        g_string_append_printf(text, ", %s", name);
        if (!strchr(name, ':')) /* the value of "persona:NAME" is a whole file */
            g_string_append_printf(text, " %s", lw_settings_value(overrides->settings, i));
    }
    return g_string_free(text, FALSE);
}

static char *describe_setup(const LwAgenda *agenda) {
    g_autofree char *setup = list_setup(agenda);
    return g_strdup_printf(LW_("Made by Levelwright %s with %s. Margins and bands are 95%% "
                               "intervals of the mean over runs."),
                           agenda->version, setup);
}

LwFindings *lw_agenda_run(LwAgenda *agenda, LwJournal *journal, LwTask *task, GError **error) {
    const LwExperiment *experiment = agenda->experiment;
    g_autoptr(LwFindings) findings = lw_findings_new(experiment->title, experiment->summary);
    g_ptr_array_add(findings->notes, describe_setup(agenda));
    for (int i = 0; i < (int)agenda->steps->len && !lw_task_is_cancelled(task); i++) {
        g_autoptr(GPtrArray) cases = lw_batch_run(agenda, i, journal, findings->notes, task, error);
        /* The file can't know what the user's own start has to show. */
        gboolean lenient =
            agenda->overrides->from || agenda->overrides->workspace || lw_task_is_cancelled(task);
        if (!cases || (cases->len && !show_step(experiment, i, cases, lenient, findings, error))) {
            g_prefix_error(error, "%s: steps[%d]: ", experiment->origin, i);
            return NULL;
        }
    }
    findings->partial = lw_task_is_cancelled(task);
    if (findings->partial)
        g_ptr_array_insert(findings->notes, 0,
                           g_strdup(LW_("Stopped early: this report is partial, and shows only the "
                                        "runs that had ended.")));
    return g_steal_pointer(&findings);
}

LwFindings *lw_experiment_run(const LwExperiment *experiment, const LwOverrides *overrides,
                              LwTask *task, GError **error) {
    if (!lw_experiment_check_settings(experiment, overrides->settings, error))
        return NULL;
    g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, overrides, error);
    return agenda ? lw_agenda_run(agenda, NULL, task, error) : NULL;
}

LwFindings *lw_compare_runs(const LwWorkspace *workspace, GError **error) {
    if (!lw_need_result(workspace, error))
        return NULL;
    int n = lw_shelf_count(&workspace->runs);
    g_autofree LwCase *runs = g_new0(LwCase, n);
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (int i = 0; i < n; i++) {
        const LwResult *result = lw_shelf_item(&workspace->runs, i);
        runs[i] = (LwCase){lw_settings_new(), .workspace = lw_workspace_copy(workspace),
                           .figures = lw_result_figures(result), .curves = result->history};
        runs[i].workspace->runs.chosen = i;
        lw_settings_set(runs[i].labels, "run", lw_shelf_name(&workspace->runs, i));
        g_ptr_array_add(cases, &runs[i]);
    }
    char *none[] = {NULL},
         *counts[] = {"usable", "usable-cells", "cells", "evaluations", "best-fitness", NULL};
    const LwShow shows[] = {
        {LW_SHOW_TABLE, N_("Totals"), counts, NULL, none, NAN, NAN},
        {LW_SHOW_CURVES, N_("Progress"), none, "run", none, NAN, NAN},
        {LW_SHOW_MAP, N_("Archives"), none, NULL, none, NAN, NAN},
    };
    LwFindings *findings = lw_findings_new(LW_("This workspace's runs"), "");
    for (size_t i = 0; i < G_N_ELEMENTS(shows) && findings; i++)
        if (!lw_show_cases(&shows[i], lw_translate(shows[i].title), cases, findings, error))
            g_clear_pointer(&findings, lw_findings_unref);
    for (int i = 0; i < n; i++) {
        lw_settings_free(runs[i].labels);
        lw_workspace_unref(runs[i].workspace);
        lw_series_free(runs[i].figures);
    }
    return findings;
}
