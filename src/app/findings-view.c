#include "app/findings-view.h"

#include "app/canvas.h"
#include "app/dialogs.h"
#include "app/table-view.h"
#include "app/ui.h"
#include "engine/report.h"

typedef struct {
    LwDocument *document;
    GtkStack *root;
    GtkBox *items;
    GtkLabel *findings_title, *findings_error;
    LwFindings *findings;
} View;

static GtkWidget *new_picture(const LwFinding *item) {
    LwCanvas *canvas = g_object_new(LW_TYPE_CANVAS, "name", "finding", NULL);
    gtk_widget_add_css_class(GTK_WIDGET(canvas), "fitted");
    lw_ui_describe(canvas, item->title);
    lw_canvas_take(canvas, lw_figure_ref(item->figure));
    return GTK_WIDGET(canvas);
}

void lw_findings_view_show(GtkWidget *view, const LwFindings *findings, const GError *error) {
    View *self = lw_ui_self(view);
    gtk_stack_set_visible_child_name(self->root, error ? "error" : findings ? "findings" : "empty");
    lw_label_show_error(self->findings_error, error);
    lw_ui_remove_children(self->items);
    lw_findings_unref(self->findings);
    self->findings = lw_findings_ref(findings);
    if (!findings)
        return;
    lw_label_show(self->findings_title, findings->title);
    if (*findings->summary)
        gtk_box_append(self->items, lw_label_new(findings->summary, NULL, TRUE));
    for (guint i = 0; i < findings->notes->len; i++)
        gtk_box_append(self->items, lw_label_new(findings->notes->pdata[i], "note", TRUE));
    for (guint i = 0; i < findings->items->len; i++) {
        const LwFinding *item = lw_findings_item(findings, i);
        if (item->raw)
            continue;
        gtk_box_append(self->items, lw_label_new(item->title, "section", TRUE));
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

/* On the main thread, since the figures are on screen. */
static void save_to(gpointer data, const char *folder) {
    const View *self = data;
    g_autoptr(GError) error = NULL;
    if (self->findings && !lw_report_write(self->findings, folder, &error))
        lw_show_error(GTK_WIDGET(self->root), "Can’t Save the Report", error);
    else
        lw_document_say(self->document, "Saved %s/" LW_REPORT_NAME, folder);
}

static void on_save(View *self) {
    lw_ask_to_save(GTK_WIDGET(self->root), "Save the Report as a Folder", "report", save_to, self);
}

static void free_view(gpointer data) {
    lw_findings_unref(((View *)data)->findings);
    g_free(data);
}

GtkWidget *lw_findings_view_new(LwDocument *document, const char *title, const char *advice) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("findings-view");
    self->document = document;
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, items);
    LW_BIND(builder, self, findings_title);
    LW_BIND(builder, self, findings_error);
    g_object_set(gtk_builder_get_object(builder, "advice"), "title", title, "description", advice,
                 NULL);
    lw_ui_on_click(builder, "save_report", G_CALLBACK(on_save), self);
    return lw_ui_finish(builder, self, free_view);
}
