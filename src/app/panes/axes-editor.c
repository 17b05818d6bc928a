/* The archive's axes in the set-up form: a row for each, and a menu to add one. */
#include "app/parts.h"
#include "core/error.h"
#include "core/translation.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    GtkWidget *axes_list, *axis_metrics, *axis_entry;
    GtkMenuButton *add_axis;
    GtkLabel *axis_error;
    char *text;
} Editor;

/* Tries @text on a copy first, as axes are otherwise only read when a run starts. */
static gboolean set_axes(const Editor *self, const char *text, GError **error) {
    g_autoptr(LwWorkspace) trial = lw_workspace_copy(lw_document_workspace(self->document));
    g_autoptr(LwSettings) setting = lw_settings_new();
    lw_settings_set(setting, "axes", text);
    if (!lw_workspace_configure(trial, setting, error))
        return FALSE;
    g_autoptr(GArray) metrics = lw_method_metrics(trial->method, trial->game);
    return lw_axes_parse(text, (gconstpointer)metrics->data, (int)metrics->len, &(LwAxes){0},
                         error) &&
           lw_document_set(self->document, "axes", text, error);
}

/* An axis on a metric that has one already takes its place. */
static char *change_axes(const Editor *self, const char *axis, gboolean adding) {
    g_auto(GStrv) parts = lw_axes_split(self->text);
    g_autofree char *metric = lw_axis_metric_name(axis);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (int i = 0; parts[i]; i++) {
        g_autofree char *name = lw_axis_metric_name(parts[i]);
        gboolean same = g_str_equal(name, metric);
        if (!same || adding)
            g_ptr_array_add(kept, same ? (gpointer)axis : parts[i]);
        adding &= !same;
    }
    if (adding)
        g_ptr_array_add(kept, (gpointer)axis);
    return g_strjoinv(",", (char **)kept->pdata);
}

static void on_add(GtkWidget *source, Editor *self) {
    g_autofree char *text =
        change_axes(self,
                    GTK_IS_ENTRY(source) ? gtk_editable_get_text(GTK_EDITABLE(source))
                                         : gtk_widget_get_name(source),
                    TRUE);
    g_autoptr(GError) error = NULL;
    if (set_axes(self, text, &error)) {
        gtk_editable_set_text(GTK_EDITABLE(self->axis_entry), "");
        gtk_menu_button_popdown(self->add_axis);
    }
    lw_label_show_error(self->axis_error, error);
}

static void on_remove(GtkWidget *button, Editor *self) {
    g_autofree char *text = change_axes(self, g_object_get_data(G_OBJECT(button), "axis"), FALSE);
    g_autoptr(GError) error = NULL;
    gtk_widget_grab_focus(GTK_WIDGET(self->add_axis));
    set_axes(self, text, &error);
    lw_document_fail(self->document, error);
}

static void list_metrics(Editor *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    g_autoptr(GArray) metrics = lw_method_metrics(workspace->method, workspace->game);
    lw_ui_remove_children(self->axis_metrics);
    for (guint i = 0; i < metrics->len; i++) {
        const LwMetric *metric = &g_array_index(metrics, LwMetric, i);
        GtkWidget *button = g_object_new(
            GTK_TYPE_BUTTON, "child", lw_label_new(metric->name, "body", FALSE), "name",
            metric->name, "has-frame", FALSE, "tooltip-text", lw_translate(metric->help), NULL);
        g_signal_connect(button, "clicked", G_CALLBACK(on_add), self);
        gtk_box_append(GTK_BOX(self->axis_metrics), button);
    }
}

static void refresh(Editor *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    g_autoptr(LwParams) params = lw_method_params(workspace->method, workspace->game);
    const char *text = lw_settings_get(workspace->settings, "axes");
    text = text ? text : lw_params_text(params, "axes");
    if (g_strcmp0(text, self->text) == 0)
        return;
    g_free(self->text);
    self->text = g_strdup(text);
    g_auto(GStrv) parts = lw_axes_split(text);
    lw_ui_remove_children(self->axes_list);
    for (int i = 0; parts[i]; i++) {
        GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
                  *label = lw_label_new(parts[i], NULL, FALSE);
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                         "has-frame", FALSE, "tooltip-text", _("Remove this axis"),
                                         "sensitive", parts[1] != NULL, NULL);
        lw_ui_describe(button, _("Remove this axis"));
        g_object_set_data_full(G_OBJECT(button), "axis", g_strdup(parts[i]), g_free);
        g_signal_connect(button, "clicked", G_CALLBACK(on_remove), self);
        gtk_widget_set_hexpand(label, TRUE);
        gtk_widget_add_css_class(row, "chip");
        gtk_box_append(GTK_BOX(row), label);
        gtk_box_append(GTK_BOX(row), button);
        gtk_box_append(GTK_BOX(self->axes_list), row);
    }
}

static void free_editor(gpointer data) {
    g_free(((Editor *)data)->text);
    g_free(data);
}

GtkWidget *lw_axes_editor_new(LwDocument *document) {
    Editor *self = g_new0(Editor, 1);
    GtkBuilder *builder = lw_ui_load("axes-editor");
    self->document = document;
    LW_BIND(builder, self, axes_list);
    LW_BIND(builder, self, axis_metrics);
    LW_BIND(builder, self, axis_entry);
    LW_BIND(builder, self, add_axis);
    LW_BIND(builder, self, axis_error);
    g_signal_connect(self->axis_entry, "activate", G_CALLBACK(on_add), self);
    g_signal_connect_swapped(gtk_menu_button_get_popover(self->add_axis), "show",
                             G_CALLBACK(list_metrics), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, free_editor);
}
