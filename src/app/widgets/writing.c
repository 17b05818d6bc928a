#include "app/widgets/writing.h"

#include "app/widgets/dialogs.h"
#include "core/file.h"

#include <glib/gi18n.h>

#define DOCUMENT_KEY "writing-document"

typedef struct {
    LwWriting writing;
    GtkWidget *origin; /* weak */
    char *heading, *path;
    LwWorker *worker;
} Errand;

void lw_writing_tell(GtkWindow *root, LwDocument *document) {
    g_object_set_data(G_OBJECT(root), DOCUMENT_KEY, document);
}

static LwDocument *find_document(GtkWindow *window) {
    while (gtk_window_get_transient_for(window))
        window = gtk_window_get_transient_for(window);
    return g_object_get_data(G_OBJECT(window), DOCUMENT_KEY);
}

static void free_errand(gpointer data) {
    Errand *errand = data;
    errand->writing.free_input(errand->writing.input);
    g_clear_weak_pointer(&errand->origin);
    g_free(errand->heading);
    g_free(errand->path);
    g_free(errand);
}

static gpointer work(gpointer input, LwTask *task, GError **error) {
    const Errand *errand = input;
    errand->writing.write(errand->writing.input, errand->path, error);
    return NULL;
}

static void on_done(gpointer application, gpointer input, gpointer output, const GError *error) {
    const Errand *errand = input;
    GtkRoot *root = errand->origin ? gtk_widget_get_root(errand->origin) : NULL;
    GtkWindow *window = root ? GTK_WINDOW(root) : gtk_application_get_active_window(application);
    LwDocument *document = root ? find_document(window) : NULL;
    g_autofree char *name = g_filename_display_basename(errand->path);
    if (root && errand->writing.then)
        errand->writing.then(errand->origin, errand->writing.input, !error);
    if (error && window)
        lw_show_error(GTK_WIDGET(window), errand->heading, error);
    else if (error)
        g_printerr("%s\n", error->message);
    else if (document)
        lw_document_say(document, _("Saved %s"), name);
    lw_worker_free(errand->worker);
    g_application_release(application);
}

void lw_write_later(GtkWidget *origin, const char *heading, const char *path,
                    const LwWriting *writing) {
    GApplication *application = g_application_get_default();
    Errand *errand = g_new(Errand, 1);
    *errand = (Errand){*writing, NULL, g_strdup(heading), g_strdup(path), lw_worker_new()};
    g_set_weak_pointer(&errand->origin, origin);
    g_application_hold(application);
    lw_worker_start(errand->worker,
                    &(LwJob){work, errand, free_errand, NULL, on_done, application});
}

static gboolean write_text(gpointer text, const char *path, GError **error) {
    return lw_file_write(path, text, -1, error);
}

void lw_write_text_later(GtkWidget *origin, const char *heading, const char *path,
                         const char *text) {
    lw_write_later(origin, heading, path, &(LwWriting){write_text, g_strdup(text), g_free});
}
