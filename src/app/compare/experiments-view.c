/* The view of Compare that runs experiments. */
#include "app/compare/findings-view.h"
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "core/error.h"
#include "engine/resumption.h"
#include "engine/shard-merge.h"
#include "games/registry.h"

#include "core/translation.h"
#include <glib/gi18n.h>

#define FROM_FILE "/"

enum {
    COSTLY_SECONDS = 30
};

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *findings;
    GtkLabel *experiment_notice;
    LwChoice *experiment;
    GtkSpinButton *runs;
    GtkEditable *overrides;
    GtkButton *experiment_corpus, *experiment_from;
    GtkCheckButton *from_workspace;
    GPtrArray *bundled;
    const char *file, *corpus, *from; /* interned, or NULL */
    gboolean costly;                  /* the findings on show would take long to make again */
    LwJob asked;                      /* what replaces them, if the user agrees */
} View;

typedef struct {
    const char *source;    /* an experiment, or a folder of shards */
    LwOverrides overrides; /* its settings and workspace are owned */
    char *notice;          /* what the job has to say beside its findings */
    gboolean costly;
} Order;

static void free_order(gpointer data) {
    Order *order = data;
    lw_settings_free((LwSettings *)order->overrides.settings);
    lw_workspace_unref((LwWorkspace *)order->overrides.workspace);
    g_free(order->notice);
    g_free(order);
}

static char *join_lines(const GPtrArray *lines) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < lines->len; i++)
        g_string_append_printf(text, "%s%s", i ? "\n" : "", (char *)lines->pdata[i]);
    return g_string_free(text, FALSE);
}

static gpointer run_experiment(gpointer input, LwTask *task, GError **error) {
    Order *order = input;
    g_autoptr(LwExperiment) experiment = lw_experiment_load(order->source, error);
    g_autoptr(LwResumption) run =
        experiment ? lw_resumption_new(experiment, &order->overrides, NULL, error) : NULL;
    if (!run)
        return NULL;
    if (run->journal && run->resumed == 0 && g_file_test(run->folder, G_FILE_TEST_IS_DIR))
        g_ptr_array_add(run->notices, g_strdup(_("Resuming the run that was under way.")));
    if (lw_task_wants_snapshot(task))
        lw_task_post(task, join_lines(run->notices));
    lw_task_listen(task, NULL, NULL); /* the searches' own snapshots are not texts */
    g_autoptr(GTimer) timer = g_timer_new();
    LwFindings *findings = lw_resumption_run(run, task, error);
    /* The runs of a partial one stay in its checkpoint. */
    order->costly = findings && !(findings->partial && run->journal) &&
                    (run->resumed > 0 || g_timer_elapsed(timer, NULL) >= COSTLY_SECONDS);
    if (findings)
        lw_resumption_end(run, findings);
    if (findings && findings->partial && run->journal)
        g_ptr_array_add(run->notices,
                        g_strdup(_("Run Experiment goes on from here, even after a restart, as "
                                   "long as the options are the same.")));
    order->notice = join_lines(run->notices);
    return findings;
}

static gpointer merge_shards(gpointer input, LwTask *task, GError **error) {
    Order *order = input;
    lw_task_listen(task, NULL, NULL);
    g_autoptr(LwMerge) merge = lw_merge_new((const char *[]){order->source, NULL}, task, error);
    LwFindings *findings = merge ? lw_merge_findings(merge, task, error) : NULL;
    g_autofree char *name = g_filename_display_name(order->source);
    if (findings)
        order->notice = g_strdup_printf(
            ngettext("Merged %d shard from %s.", "Merged %d shards from %s.", merge->count),
            merge->count, name);
    return findings;
}

static void show_notice(gpointer data, gpointer text) {
    lw_label_show(((View *)data)->experiment_notice, text);
}

static void on_done(gpointer data, gpointer input, gpointer findings, const GError *error) {
    View *self = data;
    const Order *order = input;
    if (!error)
        self->costly = order->costly;
    show_notice(self, order->notice);
    lw_findings_view_done(self->findings, input, findings, error);
}

static void on_answer(gpointer data, const char *response) {
    View *self = data;
    LwJob job = self->asked;
    self->asked = (LwJob){0};
    if (!g_str_equal(response, "discard")) {
        free_order(job.input);
        return;
    }
    show_notice(self, NULL);
    lw_document_start(self->document, self->worker, &job);
}

/* Takes @order. Findings that are quick to make again are replaced without a question. */
static void start(View *self, gpointer (*work)(gpointer, LwTask *, GError **), Order *order) {
    const LwResponse responses[] = {
        {"cancel", _("_Cancel")}, {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE}, {0}};
    if (self->asked.input) {
        free_order(order);
        return;
    }
    self->asked = (LwJob){work,    order, free_order,          (GDestroyNotify)lw_findings_unref,
                          on_done, self,  .show = show_notice, .free_snapshot = g_free};
    if (self->costly && lw_document_has_unsaved_findings(self->document))
        lw_ask(self->root, "findings_dialog", _("Discard the Findings?"),
               _("New findings take the place of these, which took long to make. To keep them, "
                 "cancel and press Save Report."),
               responses, on_answer, self);
    else
        on_answer(self, "discard");
}

static gboolean read_settings(const char *text, LwSettings *settings, GError **error) {
    g_auto(GStrv) pairs = g_strsplit(text, " ", -1);
    for (int i = 0; pairs[i]; i++) {
        g_auto(GStrv) pair = g_strsplit(pairs[i], "=", 2);
        if (pair[0] && !pair[1])
            return lw_fail(error, "the settings must be NAME=VALUE with spaces between, not '%s'",
                           pairs[i]);
        if (pair[0])
            lw_settings_set(settings, pair[0], pair[1]);
    }
    return TRUE;
}

/* NULL after showing an error. */
static Order *take_order(const View *self) {
    const LwWorkspace *workspace = gtk_check_button_get_active(self->from_workspace)
                                       ? lw_document_workspace(self->document)
                                       : NULL;
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_autoptr(GError) error = NULL;
    if (workspace && g_strv_contains(lw_game_names(), workspace->game->name))
        lw_settings_set(settings, "game", workspace->game->name);
    if (!read_settings(gtk_editable_get_text(self->overrides), settings, &error)) {
        lw_findings_view_show(self->findings, NULL, error);
        return NULL;
    }
    Order order = {lw_choice_value(self->experiment),
                   {g_steal_pointer(&settings), self->corpus, workspace ? NULL : self->from,
                    lw_workspace_ref(workspace), gtk_spin_button_get_value_as_int(self->runs)}};
    return g_memdup2(&order, sizeof order);
}

static void on_run(View *self) {
    Order *order = take_order(self);
    if (order)
        start(self, run_experiment, order);
}

char *lw_experiments_view_script(GtkWidget *view, const LwScriptOptions *options) {
    Order *order = take_order(lw_ui_self(view));
    if (!order)
        return NULL;
    char *script = lw_script_for_experiment(order->source, &order->overrides, options);
    free_order(order);
    return script;
}

static void use_shards(gpointer data, const char *folder) {
    start(data, merge_shards, g_memdup2(&(Order){g_intern_string(folder)}, sizeof(Order)));
}

static void on_merge(View *self) {
    lw_ask_for_folder(self->root, _("Choose a Folder of Shards"), use_shards, self);
}

static void show_choices(View *self, const char *chosen) {
    for (guint i = 0; i < self->bundled->len; i++) {
        const LwExperiment *experiment = self->bundled->pdata[i];
        lw_choice_offer(self->experiment, experiment->name, lw_translate(experiment->title));
    }
    g_autofree char *name = self->file ? g_path_get_basename(self->file) : NULL;
    if (self->file)
        lw_choice_offer(self->experiment, self->file, name);
    lw_choice_offer(self->experiment, FROM_FILE, _("Experiment File…"));
    lw_choice_show(self->experiment, chosen);
}

void lw_experiments_view_choose(GtkWidget *view, const char *source) {
    View *self = lw_ui_self(view);
    if (strchr(source, '/'))
        self->file = g_intern_string(source);
    show_choices(self, source);
}

void lw_experiments_view_run(GtkWidget *view, const char *source) {
    lw_experiments_view_choose(view, source);
    on_run(lw_ui_self(view));
}

static void on_experiment(View *self) {
    if (!g_str_equal(lw_choice_value(self->experiment), FROM_FILE))
        return;
    show_choices(self, "default");
    lw_ask_to_open(self->root, _("Open an Experiment"), "json", (LwPathFunc)lw_experiments_view_run,
                   self->root);
}

static void show_path(GtkButton *button, const char *path) {
    if (path)
        lw_button_show_path(button, path);
    else
        gtk_button_set_label(button, _("Choose…"));
}

static void use_corpus(gpointer data, const char *folder) {
    View *self = data;
    show_path(self->experiment_corpus, self->corpus = g_intern_string(folder));
}

static void use_start(gpointer data, const char *path) {
    View *self = data;
    show_path(self->experiment_from, self->from = g_intern_string(path));
}

static void on_corpus(View *self) {
    lw_ask_for_folder(self->root, _("Choose a Corpus"), use_corpus, self);
}

static void on_from(View *self) {
    lw_ask_to_open(self->root, _("Start from Levels, a Graph or a Workspace"), NULL, use_start,
                   self);
}

static void on_reset(View *self) {
    use_corpus(self, NULL);
    use_start(self, NULL);
    gtk_spin_button_set_value(self->runs, 0);
    gtk_editable_set_text(self->overrides, "");
    gtk_check_button_set_active(self->from_workspace, FALSE);
}

static void free_view(gpointer data) {
    View *self = data;
    g_clear_pointer(&self->asked.input, free_order);
    g_ptr_array_unref(self->bundled);
    g_free(self);
}

GtkWidget *lw_experiments_view_new(LwDocument *document) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("experiments-view");
    *self = (View){document, lw_document_add_worker(document, _("Running an experiment")),
                   .bundled = lw_experiments_bundled()};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, experiment_notice);
    LW_BIND(builder, self, runs);
    LW_BIND(builder, self, overrides);
    LW_BIND(builder, self, experiment_corpus);
    LW_BIND(builder, self, experiment_from);
    LW_BIND(builder, self, from_workspace);
    lw_choice_on_chosen(LW_BIND(builder, self, experiment), G_CALLBACK(on_experiment), self);
    self->findings =
        lw_ui_fill(builder, "findings_slot",
                   lw_findings_view_new(document, _("Run an Experiment"),
                                        _("The bundled ones reproduce the papers’ tables and "
                                          "figures. Progress is shown in the bar below.")));
    lw_findings_view_guard(self->findings);
    lw_ui_on_click(builder, "run_experiment", G_CALLBACK(on_run), self);
    lw_ui_on_click(builder, "merge_shards", G_CALLBACK(on_merge), self);
    lw_ui_on_click(builder, "experiment_corpus", G_CALLBACK(on_corpus), self);
    lw_ui_on_click(builder, "experiment_from", G_CALLBACK(on_from), self);
    lw_ui_on_click(builder, "reset_options", G_CALLBACK(on_reset), self);
    show_choices(self, "default");
    return lw_ui_finish(builder, self, free_view);
}
