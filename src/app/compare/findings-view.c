#include "app/compare/findings-view.h"

#include "app/widgets/canvas.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/table-view.h"
#include "app/widgets/ui.h"
#include "app/widgets/writing.h"
#include "engine/report.h"

#include "core/translation.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    GtkStack *root;
    GtkBox *items;
    GtkLabel *findings_title, *findings_error;
    GtkWidget *save_report;
    LwFindings *findings;
    char *folder; /* the last that was chosen for the report */
    gboolean guarded;
} View;

static void mark_unsaved(const View *self, gboolean unsaved) {
    if (self->guarded)
        lw_document_set_unsaved_findings(self->document, unsaved);
}

void lw_findings_view_guard(GtkWidget *view) {
    ((View *)lw_ui_self(view))->guarded = TRUE;
}

static GtkWidget *new_picture(const LwFinding *item) {
    LwCanvas *canvas = g_object_new(LW_TYPE_CANVAS, "name", "finding", NULL);
    gtk_widget_add_css_class(GTK_WIDGET(canvas), "fitted");
    lw_ui_describe(canvas, item->title);
    lw_canvas_take(canvas, lw_figure_ref(item->figure));
    return GTK_WIDGET(canvas);
}

void lw_findings_view_show(GtkWidget *view, const LwFindings *findings, const GError *error) {
    View *self = lw_ui_self(view);
    if (error && self->guarded && lw_document_has_unsaved_findings(self->document)) {
        lw_show_error(view, _("That Did Not Work"), error);
        return;
    }
    gtk_stack_set_visible_child_name(self->root, error ? "error" : findings ? "findings" : "empty");
    lw_label_show_error(self->findings_error, error);
    lw_ui_remove_children(self->items);
    lw_findings_unref(self->findings);
    self->findings = lw_findings_ref(findings);
    mark_unsaved(self, findings && !error);
    if (!findings)
        return;
    lw_label_show(self->findings_title, lw_translate(findings->title));
    if (*findings->summary)
        gtk_box_append(self->items, lw_label_new(lw_translate(findings->summary), NULL, TRUE));
    for (guint i = 0; i < findings->notes->len; i++)
        gtk_box_append(self->items, lw_label_new(findings->notes->pdata[i], "note", TRUE));
    for (guint i = 0; i < findings->items->len; i++) {
        const LwFinding *item = lw_findings_item(findings, i);
        if (item->raw)
            continue;
        gtk_box_append(self->items, lw_label_new(lw_translate(item->title), "section", TRUE));
        gtk_box_append(self->items,
                       item->table ? lw_table_view_new(item->table) : new_picture(item));
    }
}

void lw_findings_view_append(GtkWidget *view, GtkWidget *widget) {
    gtk_box_append(((View *)lw_ui_self(view))->items, widget);
}

void lw_findings_view_done(gpointer view, gpointer input, gpointer findings, const GError *error) {
    lw_findings_view_show(view, findings, error);
}

static void lend_figures(const View *self, gboolean lent) {
    gtk_widget_set_sensitive(self->save_report, !lent);
    for (GtkWidget *item = gtk_widget_get_first_child(GTK_WIDGET(self->items)); item;
         item = gtk_widget_get_next_sibling(item))
        if (LW_IS_CANVAS(item))
            lw_canvas_lend(LW_CANVAS(item), lent);
}

static gboolean write_report(gpointer findings, const char *folder, GError **error) {
    return lw_report_write(findings, folder, error);
}

static void on_written(GtkWidget *view, gpointer findings, gboolean written) {
    const View *self = lw_ui_self(view);
    lend_figures(self, FALSE);
    if (written && findings == self->findings)
        mark_unsaved(self, FALSE);
}

static void on_answer(gpointer data, const char *response) {
    const View *self = data;
    if (!self->findings || !g_str_equal(response, "replace"))
        return;
    lend_figures(self, TRUE);
    lw_write_later(GTK_WIDGET(self->root), _("Can’t Save the Report"), self->folder,
                   &(LwWriting){write_report, lw_findings_ref(self->findings),
                                (GDestroyNotify)lw_findings_unref, on_written});
}

static void save_to(gpointer data, const char *folder) {
    View *self = data;
    g_autofree char *page = g_build_filename(folder, LW_REPORT_NAME, NULL);
    const LwResponse responses[] = {
        {"cancel", _("_Cancel")}, {"replace", _("_Replace"), ADW_RESPONSE_DESTRUCTIVE}, {0}};
    g_free(self->folder);
    self->folder = g_strdup(folder);
    if (g_file_test(page, G_FILE_TEST_EXISTS))
        lw_ask(GTK_WIDGET(self->root), "replace_dialog", _("Replace the Report?"),
               _("That folder has a report already. Its page is replaced, and so are tables and "
                 "figures of the same names."),
               responses, on_answer, self);
    else
        on_answer(self, "replace");
}

static void on_save(View *self) {
    lw_ask_for_folder(GTK_WIDGET(self->root), _("Choose a Folder for the Report"), save_to, self);
}

static void free_view(gpointer data) {
    lw_findings_unref(((View *)data)->findings);
    g_free(((View *)data)->folder);
    g_free(data);
}

GtkWidget *lw_findings_view_new(LwDocument *document, const char *title, const char *advice) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("findings-view");
    self->document = document;
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, items);
    LW_BIND(builder, self, save_report);
    LW_BIND(builder, self, findings_title);
    LW_BIND(builder, self, findings_error);
    g_object_set(gtk_builder_get_object(builder, "advice"), "title", title, "description", advice,
                 NULL);
    lw_ui_on_click(builder, "save_report", G_CALLBACK(on_save), self);
    return lw_ui_finish(builder, self, free_view);
}
