#include "app/compare/csv-button.h"

#include "app/widgets/dialogs.h"
#include "app/widgets/ui.h"
#include <glib/gi18n.h>

typedef struct {
    GtkButton *button;
    LwDocument *document;
    LwWorker *worker;
    LwCsvFunc then;
    gpointer data;
} Source;

typedef struct {
    LwCsv *csv;
    gboolean *numeric;
} Loaded;

static void free_loaded(gpointer data) {
    Loaded *loaded = data;
    lw_csv_unref(loaded->csv);
    g_free(loaded->numeric);
    g_free(loaded);
}

static gpointer load(gpointer path, LwTask *task, GError **error) {
    LwCsv *csv = lw_csv_load(path, error);
    if (!csv)
        return NULL;
    Loaded *loaded = g_new(Loaded, 1);
    *loaded = (Loaded){csv, g_new0(gboolean, csv->n_columns)};
    for (int i = 0; i < csv->n_columns; i++)
        loaded->numeric[i] = lw_csv_is_numeric(csv, i);
    return loaded;
}

static void on_loaded(gpointer data, gpointer path, gpointer output, const GError *error) {
    const Source *self = data;
    const Loaded *loaded = output;
    lw_button_show_path(self->button, path);
    self->then(self->data, loaded ? loaded->csv : NULL, loaded ? loaded->numeric : NULL, error);
}

static void open_path(gpointer data, const char *path) {
    Source *self = data;
    lw_document_start(self->document, self->worker,
                      &(LwJob){load, g_strdup(path), g_free, free_loaded, on_loaded, self});
}

void lw_csv_button_open(GtkWidget *widget, const char *path) {
    Source *self = g_object_get_data(G_OBJECT(widget), "csv-source");
    if (self)
        open_path(self, path);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        lw_csv_button_open(child, path);
}

static void on_clicked(Source *self) {
    lw_ask_to_open(GTK_WIDGET(self->button), _("Open a CSV File"), "csv tsv txt", open_path, self);
}

void lw_csv_button_init(GtkButton *button, LwDocument *document, LwCsvFunc then, gpointer data) {
    Source *self = g_new(Source, 1);
    *self = (Source){button, document, lw_document_add_worker(document, NULL), then, data};
    g_object_set_data_full(G_OBJECT(button), "csv-source", self, g_free);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), self);
}
