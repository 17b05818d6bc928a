/* Opening and exporting, each as a job. */
#include "app/document/pipeline.h"
#include "app/keeping.h"
#include "app/widgets/dialogs.h"
#include "core/file-update.h"
#include "engine/connect.h"
#include "engine/export.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"

#include "app/parts.h"
#include <glib/gi18n.h>

typedef struct {
    const char *path;   /* interned; or a game */
    const char *format; /* of an export */
    LwWorkspace *workspace;
    gboolean run;
    LwWork first;      /* what to do to a new workspace, if anything */
    gboolean is_saved; /* the path is a workspace's */
    char *fingerprint; /* of that file, which the job finds */
} Errand;

static void free_errand(gpointer data) {
    Errand *errand = data;
    lw_workspace_unref(errand->workspace);
    if (errand->first.free_input)
        errand->first.free_input(errand->first.input);
    g_free(errand->fingerprint);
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
    Errand *errand = input;
    errand->fingerprint = lw_file_fingerprint(errand->path);
    return lw_workspace_load(errand->path, error);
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

void lw_window_show_opened(LwWindow *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    gboolean only_graph = lw_workspace_graph(workspace) && !lw_workspace_result(workspace);
    lw_pipeline_select_typical(self->document);
    lw_window_show_page(self, only_graph ? "graph" : "explore");
}

static void on_opened(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwWindow *self = data;
    const Errand *errand = input;
    if (error) {
        lw_show_error(GTK_WIDGET(self->root), _("Can’t Open That"), error);
        return;
    }
    if (lw_document_workspace(self->document) != errand->workspace &&
        lw_document_is_unsaved(self->document)) {
        lw_document_say(self->document,
                        _("Not opened, since the workspace changed meanwhile; try again"));
        return;
    }
    lw_window_adopt(self, output, errand->is_saved ? errand->path : NULL, errand->fingerprint);
    lw_window_show_opened(self);
    if (errand->is_saved) {
        lw_recent_add(errand->path);
        lw_window_offer_drafts(self, errand->path);
    }
    if (errand->run)
        lw_pipeline_run(self->document);
    if (errand->first.then)
        errand->first.then(errand->first.data, NULL, FALSE);
}

void lw_window_open(LwWindow *self, const char *path) {
    send(self, self->opener, (Errand){path, .is_saved = TRUE},
         (LwJob){open_file, .done = on_opened});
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

static gpointer write_export(gpointer input, LwTask *task, GError **error) {
    const Errand *errand = input;
    lw_export(errand->workspace, errand->format, errand->path, task, error);
    return NULL;
}

static void on_exported(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwWindow *self = data;
    g_autofree char *name = g_filename_display_basename(((Errand *)input)->path);
    if (error)
        lw_show_error(GTK_WIDGET(self->root), _("Can’t Export"), error);
    else
        lw_document_say(self->document, _("Exported %s"), name);
}

static void export_to(gpointer data, const char *path) {
    LwWindow *self = data;
    send(self, self->exporter, (Errand){path, self->export_format},
         (LwJob){write_export, .done = on_exported});
}

void lw_window_export(LwWindow *self, const char *format) {
    const LwExport *kind = lw_exports();
    while (kind[1].name && !g_str_equal(kind->name, format))
        kind++;
    g_autoptr(GError) error = NULL;
    g_autofree char *name = lw_window_suggest_name(self, kind->suffix);
    self->export_format = kind->name;
    if (!(kind->of_graph ? lw_need_graph : lw_need_result)(lw_document_workspace(self->document),
                                                           &error))
        lw_show_error(GTK_WIDGET(self->root), _("Nothing to Export"), error);
    else if (kind->suffix)
        lw_ask_to_save(GTK_WIDGET(self->root), _(kind->title), name, export_to, self);
    else
        lw_ask_for_folder(GTK_WIDGET(self->root), _(kind->title), export_to, self);
}

void lw_offer_exports(GMenu *menu, gboolean of_graph) {
    for (const LwExport *kind = lw_exports(); kind->name; kind++) {
        g_autofree char *label = g_strconcat(_(kind->title), "…", NULL);
        g_autofree char *action = g_strconcat("win.export::", kind->name, NULL);
        if (kind->of_graph || !of_graph)
            g_menu_append(menu, label, action);
    }
}
