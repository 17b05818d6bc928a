#include "app/widgets/ui.h"

#include "app/widgets/canvas.h"
#include "app/widgets/choice.h"
#include "app/widgets/wrap-box.h"

#include <string.h>

/* The tooltip would cover the open menu. */
static gboolean hold_tooltip(GtkMenuButton *button) {
    GtkPopover *menu = gtk_menu_button_get_popover(button);
    if (menu && gtk_widget_get_mapped(GTK_WIDGET(menu)))
        g_signal_stop_emission_by_name(button, "query-tooltip");
    return FALSE;
}

/* A label that is cut short has its whole text for a tooltip. */
static gboolean tell_whole(GtkLabel *label, int x, int y, gboolean by_keyboard,
                           GtkTooltip *tooltip) {
    if (gtk_widget_get_tooltip_text(GTK_WIDGET(label)) ||
        gtk_widget_get_ancestor(GTK_WIDGET(label), LW_TYPE_CHOICE) ||
        !pango_layout_is_ellipsized(gtk_label_get_layout(label)))
        return FALSE;
    gtk_tooltip_set_text(tooltip, gtk_label_get_text(label));
    return TRUE;
}

static void tell_whole_if_cut(GtkWidget *label) {
    if (gtk_label_get_ellipsize(GTK_LABEL(label)) == PANGO_ELLIPSIZE_NONE)
        return;
    gtk_widget_set_has_tooltip(label, TRUE);
    g_signal_connect(label, "query-tooltip", G_CALLBACK(tell_whole), NULL);
}

static gboolean has_own_label(gpointer widget) {
    return GTK_IS_BUTTON(widget)         ? gtk_button_get_label(widget) != NULL
           : GTK_IS_CHECK_BUTTON(widget) ? gtk_check_button_get_label(widget) != NULL
           : GTK_IS_MENU_BUTTON(widget)  ? gtk_menu_button_get_label(widget) != NULL
                                         : GTK_IS_LABEL(widget);
}

GtkBuilder *lw_ui_load(const char *name) {
    g_type_ensure(LW_TYPE_WRAP_BOX);
    g_type_ensure(LW_TYPE_CANVAS);
    g_type_ensure(LW_TYPE_CHOICE);
    g_autofree char *path = g_strdup_printf("/io/github/levelwright/Levelwright/%s.ui", name);
    GtkBuilder *builder = gtk_builder_new_from_resource(path);
    g_autoptr(GSList) objects = gtk_builder_get_objects(builder);
    for (GSList *item = objects; item; item = item->next) {
        if (!GTK_IS_WIDGET(item->data))
            continue;
        const char *id = gtk_buildable_get_buildable_id(item->data),
                   *tip = gtk_widget_get_tooltip_text(item->data);
        if (id && *id != '_')
            gtk_widget_set_name(item->data, id);
        if (GTK_IS_LABEL(item->data))
            tell_whole_if_cut(item->data);
        if (GTK_IS_MENU_BUTTON(item->data))
            g_signal_connect(item->data, "query-tooltip", G_CALLBACK(hold_tooltip), NULL);
        if (tip && !has_own_label(item->data))
            lw_ui_describe(item->data, tip);
    }
    return builder;
}

void lw_ui_on_click(GtkBuilder *builder, const char *id, GCallback func, gpointer self) {
    g_signal_connect_swapped(gtk_builder_get_object(builder, id), "clicked", func, self);
}

void lw_ui_listen(gpointer widget, gpointer controller, const char *signal, GCallback func,
                  gpointer self) {
    g_signal_connect_swapped(controller, signal, func, self);
    if (!gtk_event_controller_get_widget(controller))
        gtk_widget_add_controller(widget, controller);
}

GtkWidget *lw_ui_fill(GtkBuilder *builder, const char *id, GtkWidget *child) {
    adw_bin_set_child(ADW_BIN(gtk_builder_get_object(builder, id)), child);
    return child;
}

GtkWidget *lw_ui_finish(GtkBuilder *builder, gpointer self, GDestroyNotify free_self) {
    GObject *root = g_object_ref(gtk_builder_get_object(builder, "root"));
    g_object_unref(builder);
    g_object_set_data_full(root, "self", self, free_self);
    if (GTK_IS_WINDOW(root))
        g_object_unref(root); /* GTK itself keeps windows */
    else
        g_object_force_floating(root);
    return GTK_WIDGET(root);
}

gpointer lw_ui_self(gpointer root) {
    return g_object_get_data(root, "self");
}

void lw_ui_describe(gpointer widget, const char *label) {
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
}

GtkWidget *lw_label_new(const char *text, const char *style, gboolean wraps) {
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", valid, "xalign", 0.F, "max-width-chars",
                     wraps ? 20 : -1, "wrap", wraps, "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize",
                     wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
    if (style)
        gtk_widget_add_css_class(label, style);
    tell_whole_if_cut(label);
    return label;
}

void lw_label_show(GtkLabel *label, const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    gtk_label_set_text(label, valid);
    gtk_widget_set_visible(GTK_WIDGET(label), *valid != '\0');
}

char *lw_sentence(const char *message) {
    char *sentence = g_utf8_make_valid(message, -1);
    if (sentence[strcspn(sentence, " /.:-")] == ' ')
        *sentence = g_ascii_toupper(*sentence);
    return sentence;
}

void lw_label_show_error(GtkLabel *label, const GError *error) {
    g_autofree char *sentence = error ? lw_sentence(error->message) : NULL;
    lw_label_show(label, sentence);
}

void lw_button_show_path(GtkButton *button, const char *path) {
    g_autofree char *name = g_filename_display_basename(path);
    gtk_button_set_label(button, name);
    g_object_set(gtk_button_get_child(button), "ellipsize", PANGO_ELLIPSIZE_MIDDLE,
                 "max-width-chars", 18, NULL);
}

void lw_ui_enable(GtkWidget *widget, gboolean enabled) {
    GtkRoot *root = gtk_widget_get_root(widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (!enabled && focus && gtk_widget_is_ancestor(focus, widget))
        gtk_root_set_focus(root, NULL);
    gtk_widget_set_sensitive(widget, enabled);
}

void lw_ui_finish_typing(GtkWindow *window) {
    if (!GTK_IS_TEXT(gtk_window_get_focus(window)))
        return;
    g_autoptr(GtkWidget) field = g_object_ref(gtk_window_get_focus(window));
    gtk_window_set_focus(window, NULL);
    if (gtk_widget_get_mapped(field) && !gtk_window_get_focus(window))
        gtk_text_grab_focus_without_selecting(GTK_TEXT(field));
}

void lw_ui_remove_children(gpointer box) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(box));) {
        if (GTK_IS_GRID(box))
            gtk_grid_remove(box, child);
        else
            gtk_box_remove(box, child);
    }
}

GtkWidget *lw_ui_find(GtkWidget *root, const char *name) {
    if (!gtk_widget_get_mapped(root))
        return NULL;
    if (g_str_equal(gtk_widget_get_name(root), name) || gtk_widget_has_css_class(root, name))
        return root;
    GtkWidget *found = NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(root); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = lw_ui_find(child, name);
    return found;
}
