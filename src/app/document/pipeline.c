#include "app/document/pipeline.h"

#include "core/checkpoint.h"
#include "engine/figures.h"
#include "engine/resume.h"
#include "engine/steps.h"
#include "search/binning.h"
#include "search/slice-methods.h"

#include <glib/gi18n.h>

void lw_pipeline_select_typical(LwDocument *document) {
    const LwResult *result = lw_document_result(document);
    int chosen = lw_result_best(result);
    if (chosen < 0)
        return;
    gboolean by_variety = lw_series_find(result->history, "usable-cells") >= 0;
    const LwEntry *best = lw_result_entry(result, chosen);
    g_autoptr(LwBinning) binning =
        lw_binning_new(result, &result->axes, &(LwFilter){.usable_only = best->usable});
    for (int i = 0; i <= lw_binning_count(binning) / 2 && i < lw_binning_count(binning); i++)
        if (by_variety ||
            lw_result_entry(result, binning->bins[i].entries[0])->fitness == best->fitness)
            chosen = binning->bins[i].entries[0];
    lw_document_select_entry(document, chosen);
}

static gboolean generate(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    return lw_step_generate(workspace, NULL, task, error);
}

static gboolean generate_afresh(LwWorkspace *workspace, gpointer input, LwTask *task,
                                GError **error) {
    lw_checkpoints_pass_over(task);
    return generate(workspace, input, task, error);
}

static gboolean go_on(LwWorkspace *workspace, gpointer once, LwTask *task, GError **error) {
    return lw_step_continue(workspace, once, task, error);
}

static gboolean sample(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const LwMethod *own = workspace->method;
    workspace->method = &lw_raw_samples;
    gboolean ok = lw_step_generate(workspace, NULL, task, error);
    workspace->method = own;
    return ok;
}

static gboolean link_run(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    return lw_step_link(workspace, task, error);
}

static gboolean import(LwWorkspace *workspace, gpointer path, LwTask *task, GError **error) {
    return lw_step_import(workspace, path, task, error);
}

static void on_added(gpointer document, const GError *error, gboolean stopped) {
    lw_document_fail(document, error);
    if (!error)
        lw_pipeline_select_typical(document);
}

/* Surveys are for looking at, so they are linked only on request. */
static void on_generated(gpointer document, const GError *error, gboolean stopped) {
    const LwWorkspace *workspace = lw_document_workspace(document);
    on_added(document, error, stopped);
    if (!error && stopped && lw_workspace_result(workspace)->stopped)
        lw_document_say(document, "%s",
                        lw_can_resume(workspace) ? _("Stopped. Resume goes on from here")
                                                 : _("Stopped. Start it again to go on from here"));
    if (!error && !stopped && workspace->game->slicing && lw_can_continue(workspace) &&
        lw_result_count_usable(lw_workspace_result(workspace)) > 0)
        lw_pipeline_link(document);
}

static void on_linked(gpointer document, const GError *error, gboolean stopped) {
    lw_document_fail(document, error);
    if (!error && stopped)
        lw_document_say(document, "%s",
                        lw_is_partly_linked(lw_workspace_graph(lw_document_workspace(document)))
                            ? _("Stopped with links missing. Link This Run goes on from here")
                            : _("Stopped, and the graph is as it was. Link This Run goes on from "
                                "here"));
}

void lw_pipeline_run(LwDocument *document) {
    lw_document_work(document, &(LwWork){generate, .then = on_generated, .data = document});
}

void lw_pipeline_run_afresh(LwDocument *document) {
    lw_document_work(document, &(LwWork){generate_afresh, .then = on_generated, .data = document});
}

void lw_pipeline_continue(LwDocument *document, const LwSettings *once) {
    lw_document_work(document, &(LwWork){go_on, lw_settings_copy(once),
                                         (GDestroyNotify)lw_settings_free, on_generated, document});
}

void lw_pipeline_sample(LwDocument *document) {
    lw_document_work(document, &(LwWork){sample, .then = on_added, .data = document});
}

void lw_pipeline_link(LwDocument *document) {
    lw_document_work(document, &(LwWork){link_run, .then = on_linked, .data = document});
}

void lw_pipeline_import(LwDocument *document, const char *path) {
    lw_document_work(document, &(LwWork){import, g_strdup(path), g_free, on_added, document});
}
