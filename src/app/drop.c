/* Files that are dragged over the window, and the hint that says what dropping them will do. */
#include "app/intake.h"

#include <glib/gi18n.h>

typedef struct {
    LwWindow *window;
    LwWorker *worker;
    GtkWidget *drop_hint;
    GtkLabel *drop_title, *drop_detail;
} Drop;

/* A file that is not on this computer goes by its URI, for the error to name. */
static char **list_paths(const GValue *value) {
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (const GSList *item = g_value_get_boxed(value); item; item = item->next) {
        g_autofree char *uri = g_file_get_uri(item->data);
        g_strv_builder_add(paths,
                           g_file_peek_path(item->data) ? g_file_peek_path(item->data) : uri);
    }
    return g_strv_builder_end(paths);
}

static void on_sorted(gpointer data, gpointer input, gpointer output, const GError *error) {
    const Drop *self = data;
    g_autofree char *deed = error ? NULL : lw_intake_describe(output);
    lw_label_show(self->drop_title, deed ? deed : _("This can’t be used"));
    lw_label_show_error(self->drop_detail, error);
    gtk_widget_set_visible(self->drop_hint, TRUE);
}

static void hide_hint(const Drop *self) {
    lw_worker_abandon(self->worker);
    gtk_widget_set_visible(self->drop_hint, FALSE);
}

static void on_value(Drop *self, GParamSpec *unused, GtkDropTarget *target) {
    const GValue *value = gtk_drop_target_get_value(target);
    g_auto(GStrv) paths = value ? list_paths(value) : NULL;
    hide_hint(self);
    if (!paths || !paths[0])
        return;
    LwJob job =
        lw_sorting_job((gconstpointer)paths, lw_document_workspace(self->window->document)->game);
    job.done = on_sorted;
    job.data = self;
    lw_document_start(self->window->document, self->worker, &job);
}

static gboolean on_drop(const Drop *self, const GValue *value) {
    g_auto(GStrv) paths = list_paths(value);
    hide_hint(self);
    if (paths[0])
        lw_window_take(self->window, (gconstpointer)paths,
                       lw_document_workspace(self->window->document)->game);
    return paths[0] != NULL;
}

void lw_window_accept_drops(LwWindow *window, GtkBuilder *builder) {
    Drop *self = g_new(Drop, 1);
    *self = (Drop){window, lw_document_add_worker(window->document, NULL)};
    LW_BIND(builder, self, drop_hint);
    LW_BIND(builder, self, drop_title);
    LW_BIND(builder, self, drop_detail);
    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_object_set_data_full(G_OBJECT(target), "self", self, g_free);
    gtk_drop_target_set_preload(target, TRUE);
    /* Or the graph and text fields would take a file's name for text. */
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(target), GTK_PHASE_CAPTURE);
    lw_ui_listen(window->root, target, "notify::value", G_CALLBACK(on_value), self);
    lw_ui_listen(window->root, target, "drop", G_CALLBACK(on_drop), self);
}
