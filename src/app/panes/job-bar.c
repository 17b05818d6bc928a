/* The bar under the pages: running jobs, the last error, notices, and what the workspace holds. */
#include "app/parts.h"
#include "core/number.h"
#include "core/translation.h"
#include "engine/figures.h"
#include <glib/gi18n.h>

#define SEPARATOR "  ·  "

enum {
    MOST_NOTICES = 3
};

typedef struct {
    GtkWidget *row, *label, *meter;
} JobRow;

typedef struct {
    LwDocument *document;
    GtkWidget *jobs, *failure_row, *notice_row;
    GtkLabel *status, *failure, *notice;
    GArray *rows; /* JobRow, for each titled worker */
    guint timer;
} JobBar;

static JobRow new_row(const JobBar *self, LwWorker *worker) {
    JobRow row = {gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10), lw_label_new(NULL, "numeric", FALSE),
                  g_object_new(GTK_TYPE_PROGRESS_BAR, "valign", GTK_ALIGN_CENTER, "width-request",
                               200, NULL)};
    GtkWidget *stop =
        g_object_new(GTK_TYPE_BUTTON, "name", "stop_job", "icon-name", "process-stop-symbolic",
                     "has-frame", FALSE, "tooltip-text", _("Stop, and keep what was found"), NULL);
    lw_ui_describe(stop, _("Stop"));
    g_signal_connect_swapped(stop, "clicked", G_CALLBACK(lw_worker_stop), worker);
    gtk_box_append(GTK_BOX(row.row), stop);
    gtk_box_append(GTK_BOX(row.row), row.meter);
    gtk_box_append(GTK_BOX(row.row), row.label);
    gtk_box_append(GTK_BOX(self->jobs), row.row);
    return row;
}

static gboolean poll_jobs(gpointer data) {
    JobBar *self = data;
    gboolean any = FALSE;
    const char *title;
    LwWorker *worker;
    for (guint i = 0; (worker = lw_document_worker(self->document, i, &title)); i++) {
        if (i == self->rows->len) {
            JobRow row = new_row(self, worker);
            g_array_append_val(self->rows, row);
        }
        const JobRow *row = &g_array_index(self->rows, JobRow, i);
        LwProgress progress = lw_worker_progress(worker);
        progress.stage = progress.stage ? progress.stage : title;
        g_autofree char *text = lw_progress_describe(progress);
        gtk_label_set_text(GTK_LABEL(row->label), text);
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(row->meter),
                                      (double)progress.done / (double)MAX(progress.total, 1));
        gtk_widget_set_visible(row->row, lw_worker_is_busy(worker));
        any |= lw_worker_is_busy(worker);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->status), !any);
    if (!any)
        self->timer = 0;
    return any;
}

static void on_started(JobBar *self) {
    if (!self->timer)
        self->timer = g_timeout_add(100, poll_jobs, self);
}

static void add_part(GString *text, const char *separator, const char *format, gint64 count) {
    g_string_append(text, separator);
    g_string_append_printf(text, format, lw_number_grouped(count).text);
}

static void describe_result(GString *text, const LwResult *result) {
    int usable = lw_result_count_usable(result);
    g_string_append(text, SEPARATOR);
    g_string_append_printf(
        text, ngettext("%s usable level from %s tried", "%s usable levels from %s tried", usable),
        lw_number_grouped(usable).text, lw_number_grouped(result->evaluations).text);
    if (result->stopped)
        g_string_append_printf(text, " (%s)", _("stopped early"));
}

static void describe_graph(GString *text, const LwGraph *graph) {
    g_autoptr(LwSeries) figures = lw_graph_figures(graph);
    int segments = (int)lw_series_last(figures, "segments"),
        edges = (int)lw_series_last(figures, "edges");
    add_part(text, SEPARATOR, ngettext("%s segment", "%s segments", segments), segments);
    add_part(text, ", ", ngettext("%s edge", "%s edges", edges), edges);
    add_part(text, ", ", _("depth %s"), (gint64)lw_series_last(figures, "depth"));
}

static void show_status(const JobBar *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    const LwResult *result = lw_workspace_result(workspace);
    const LwGraph *graph = lw_workspace_graph(workspace);
    g_autoptr(GString) text = g_string_new(lw_translate(workspace->game->title));
    if (result)
        describe_result(text, result);
    if (graph)
        describe_graph(text, graph);
    for (guint i = 0; result && i < result->notes->len; i++)
        g_string_append_printf(text, SEPARATOR "%s", lw_translate(result->notes->pdata[i]));
    g_autofree char *valid = g_utf8_make_valid(text->str, -1);
    gtk_label_set_text(self->status, valid);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->status), valid);
}

static void show_failure(const JobBar *self, const char *message) {
    g_autofree char *sentence = message ? lw_sentence(message) : NULL;
    lw_label_show(self->failure, sentence);
    gtk_widget_set_visible(self->failure_row, message != NULL);
}

/* A folder of files may give one each, so only the last few are listed. */
static void show_notice(const JobBar *self, const char *message) {
    const char *shown =
        gtk_widget_get_visible(self->notice_row) ? gtk_label_get_text(self->notice) : "";
    g_autofree char *sentence = lw_sentence(message);
    g_auto(GStrv) lines = g_strsplit(shown, "\n", -1);
    if (g_strv_contains((gconstpointer)lines, sentence))
        return;
    guint n = g_strv_length(lines);
    g_autofree char *kept = g_strjoinv("\n", lines + (n >= MOST_NOTICES));
    g_autofree char *text = g_strconcat(kept, n ? "\n" : "", sentence, NULL);
    gtk_label_set_text(self->notice, text);
    gtk_widget_show(self->notice_row);
}

static void free_bar(gpointer data) {
    JobBar *self = data;
    g_array_unref(self->rows);
    g_free(self);
}

static void stop_polling(JobBar *self) {
    g_clear_handle_id(&self->timer, g_source_remove);
}

GtkWidget *lw_job_bar_new(LwDocument *document) {
    JobBar *self = g_new0(JobBar, 1);
    GtkBuilder *builder = lw_ui_load("job-bar");
    self->document = document;
    self->rows = g_array_new(FALSE, FALSE, sizeof(JobRow));
    g_signal_connect_swapped(LW_BIND(builder, self, jobs), "destroy", G_CALLBACK(stop_polling),
                             self);
    LW_BIND(builder, self, status);
    LW_BIND(builder, self, failure);
    lw_ui_on_click(builder, "dismiss", G_CALLBACK(gtk_widget_hide),
                   LW_BIND(builder, self, failure_row));
    LW_BIND(builder, self, notice);
    lw_ui_on_click(builder, "dismiss_notice", G_CALLBACK(gtk_widget_hide),
                   LW_BIND(builder, self, notice_row));
    lw_document_on(document, "noted", G_CALLBACK(show_notice), self);
    lw_document_on(document, "started", G_CALLBACK(on_started), self);
    lw_document_on(document, "changed", G_CALLBACK(show_status), self);
    lw_document_on(document, "failed", G_CALLBACK(show_failure), self);
    return lw_ui_finish(builder, self, free_bar);
}
