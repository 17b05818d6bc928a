/* Opening, saving and exporting, each as a job. */
#include "app/dialogs.h"
#include "app/pipeline.h"
#include "app/window.h"
#include "core/file.h"
#include "engine/connect.h"
#include "engine/export.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"

typedef struct {
    const char *path;   /* interned; or a game */
    const char *format; /* of an export */
    LwWorkspace *workspace;
    gboolean run;
    LwWork first; /* what to do to a new workspace, if anything */
} Errand;

static void free_errand(gpointer data) {
    Errand *errand = data;
    lw_workspace_unref(errand->workspace);
    if (errand->first.free_input)
        errand->first.free_input(errand->first.input);
    g_free(data);
}

static void send(LwWindow *self, LwWorker *worker, Errand errand, LwJob job) {
    errand.path = g_intern_string(errand.path);
    errand.workspace = lw_workspace_ref(lw_document_workspace(self->document));
    job.input = g_memdup2(&errand, sizeof errand);
    job.free_input = free_errand;
    job.free_output = (GDestroyNotify)lw_workspace_unref;
    job.data = self;
    lw_document_start(self->document, worker, &job);
}

static gpointer open_file(gpointer input, LwTask *task, GError **error) {
    return lw_workspace_load(((Errand *)input)->path, error);
}

static gpointer start_game(gpointer input, LwTask *task, GError **error) {
    const Errand *errand = input;
    g_autoptr(LwWorkspace) workspace = lw_workspace_start(errand->path, NULL, NULL, NULL, error);
    return workspace && (!errand->first.change ||
                         errand->first.change(workspace, errand->first.input, task, error))
               ? g_steal_pointer(&workspace)
               : NULL;
}

static gpointer start_served(gpointer input, LwTask *task, GError **error) {
    const Errand *errand = input;
    if (errand->workspace->game->server)
        lw_server_hang_up(errand->workspace->game->server);
    g_autoptr(LwGame) game = lw_connect(errand->path, NULL, task, error);
    return game ? lw_workspace_begin(game, NULL, NULL, NULL, error) : NULL;
}

static void on_opened(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwWindow *self = data;
    const Errand *errand = input;
    gboolean saved = lw_is_workspace_file(errand->path);
    if (error) {
        lw_show_error(GTK_WIDGET(self->root), "Can’t Open That", error);
        return;
    }
    if (lw_document_workspace(self->document) != errand->workspace &&
        lw_document_is_unsaved(self->document)) {
        lw_document_say(self->document,
                        "Not opened, since the workspace changed meanwhile; try again");
        return;
    }
    lw_document_replace(self->document, output, saved ? errand->path : NULL);
    lw_pipeline_select_typical(self->document);
    lw_window_show_page(
        self, lw_workspace_graph(output) && !lw_workspace_result(output) ? "graph" : "explore");
    if (saved)
        lw_recent_add(errand->path);
    if (errand->run)
        lw_pipeline_run(self->document);
    if (errand->first.then)
        errand->first.then(errand->first.data, NULL, FALSE);
}

void lw_window_open(LwWindow *self, const char *path) {
    send(self, self->opener, (Errand){path}, (LwJob){open_file, .done = on_opened});
}

void lw_window_new_workspace(LwWindow *self, const char *game) {
    send(self, self->opener, (Errand){game}, (LwJob){start_game, .done = on_opened});
}

void lw_window_begin(LwWindow *self, const char *game, const LwWork *first) {
    send(self, self->opener, (Errand){game, .first = *first},
         (LwJob){start_game, .done = on_opened});
}

void lw_window_connect(LwWindow *self, const char *address) {
    send(self, self->opener, (Errand){address}, (LwJob){start_served, .done = on_opened});
}

void lw_window_start(LwWindow *self, const char *game) {
    send(self, self->opener, (Errand){game, .run = TRUE}, (LwJob){start_game, .done = on_opened});
}

static gpointer write_file(gpointer input, LwTask *task, GError **error) {
    const Errand *errand = input;
    if (errand->format)
        lw_export(errand->workspace, errand->format, errand->path, task, error);
    else
        lw_workspace_save(errand->workspace, errand->path, error);
    return NULL;
}

static void on_written(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwWindow *self = data;
    const Errand *errand = input;
    if (error) {
        lw_show_error(GTK_WIDGET(self->root), errand->format ? "Can’t Export" : "Can’t Save",
                      error);
        return;
    }
    g_autofree char *name = g_filename_display_basename(errand->path);
    lw_document_say(self->document, "%s %s", errand->format ? "Exported" : "Saved", name);
    if (errand->format)
        return;
    lw_document_mark_saved(self->document, errand->workspace, errand->path);
    lw_recent_add(errand->path);
    if (self->after_saving.func)
        self->after_saving.func(self, self->after_saving.argument);
}

static void save_to(gpointer data, const char *path) {
    LwWindow *self = data;
    send(self, self->saver, (Errand){path}, (LwJob){write_file, .done = on_written});
}

static char *suggest_name(LwWindow *self, const char *suffix) {
    const char *path = lw_document_path(self->document);
    g_autofree char *stem =
        path ? lw_file_stem(path) : g_strdup(lw_document_workspace(self->document)->game->name);
    return g_strconcat(stem, suffix, NULL);
}

static void save_then(LwWindow *self, gboolean ask_where, LwThen then) {
    const char *path = lw_document_path(self->document);
    g_autofree char *name = suggest_name(self, LW_WORKSPACE_SUFFIX);
    self->after_saving = then;
    if (path && !ask_where)
        save_to(self, path);
    else
        lw_ask_to_save(GTK_WIDGET(self->root), "Save the Workspace", name, save_to, self);
}

void lw_window_save(LwWindow *self, gboolean ask_where) {
    save_then(self, ask_where, (LwThen){0});
}

static void export_to(gpointer data, const char *path) {
    LwWindow *self = data;
    send(self, self->exporter, (Errand){path, self->export_format},
         (LwJob){write_file, .done = on_written});
}

void lw_window_export(LwWindow *self, const char *format) {
    const LwExport *kind = lw_exports();
    while (kind[1].name && !g_str_equal(kind->name, format))
        kind++;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = suggest_name(self, kind->suffix);
    self->export_format = kind->name;
    if (!(kind->of_graph ? lw_need_graph : lw_need_result)(lw_document_workspace(self->document),
                                                           &error))
        lw_show_error(GTK_WIDGET(self->root), "Nothing to Export", error);
    else if (kind->suffix)
        lw_ask_to_save(GTK_WIDGET(self->root), kind->title, name, export_to, self);
    else
        lw_ask_for_folder(GTK_WIDGET(self->root), kind->title, export_to, self);
}

static void on_answer(GObject *dialog, const char *response, LwWindow *self) {
    LwThen then = *(LwThen *)g_object_get_data(dialog, "then");
    if (g_str_equal(response, "save"))
        save_then(self, FALSE, then);
    else if (g_str_equal(response, "discard"))
        then.func(self, then.argument);
}

void lw_window_confirm(LwWindow *self, LwThen then) {
    gboolean busy = FALSE;
    LwWorker *worker;
    for (guint i = 0; (worker = lw_document_worker(self->document, i, NULL)); i++)
        busy |= worker != self->opener && lw_worker_is_busy(worker);
    then.argument = g_intern_string(then.argument);
    if (!busy && !lw_document_is_unsaved(self->document)) {
        then.func(self, then.argument);
        return;
    }
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(self->root, "Save This Workspace?",
                               busy ? "A job is still running, and what it has found will be lost. "
                                      "To keep that, cancel and press Stop."
                                    : "It has changes that will otherwise be lost."));
    gtk_widget_set_name(GTK_WIDGET(dialog), "unsaved_dialog");
    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                     "_Save", NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_object_set_data_full(G_OBJECT(dialog), "then", g_memdup2(&then, sizeof then), g_free);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer), self);
    gtk_window_present(GTK_WINDOW(dialog));
}
