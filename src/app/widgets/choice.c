#include "app/widgets/choice.h"

#include "app/widgets/ui.h"

#include <glib/gi18n.h>

/* Its strings are interned. */
typedef struct {
    const char *value, *label, *note;
} Option;

struct _LwChoice {
    AdwBin parent;
    GtkDropDown *list;
    GArray *shown, *offered; /* Option */
    gboolean quiet;
    guint pending;
};

G_DEFINE_FINAL_TYPE(LwChoice, lw_choice, ADW_TYPE_BIN)

static gboolean emit_chosen(gpointer self) {
    LW_CHOICE(self)->pending = 0;
    g_signal_emit_by_name(self, "chosen");
    return G_SOURCE_REMOVE;
}

/* Handlers often replace the options, which the list does not survive in the middle of a click. */
static void on_selected(LwChoice *self) {
    if (!self->quiet && !self->pending)
        self->pending = g_idle_add_full(G_PRIORITY_HIGH, emit_chosen, self, NULL);
}

static const Option *option_at(const LwChoice *self, guint place) {
    return self->shown && place < self->shown->len ? &g_array_index(self->shown, Option, place)
                                                   : NULL;
}

static void set_up_face(LwChoice *self, GtkListItem *item) {
    gtk_list_item_set_child(item, lw_label_new(NULL, NULL, FALSE));
}

static void show_label(GtkWidget *label, GtkListItem *item) {
    const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_name(label, text);
}

static void bind_face(LwChoice *self, GtkListItem *item) {
    show_label(gtk_list_item_get_child(item), item);
}

static void set_up_row(LwChoice *self, GtkListItem *item) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0),
              *label = lw_label_new(NULL, NULL, FALSE), *note = lw_label_new(NULL, "note", TRUE);
    gtk_label_set_max_width_chars(GTK_LABEL(label), 60);
    g_object_set(note, "width-chars", 44, "max-width-chars", 44, NULL);
    gtk_box_append(GTK_BOX(box), label);
    gtk_box_append(GTK_BOX(box), note);
    gtk_list_item_set_child(item, box);
}

static void bind_row(LwChoice *self, GtkListItem *item) {
    GtkWidget *box = gtk_list_item_get_child(item);
    const Option *option = option_at(self, gtk_list_item_get_position(item));
    show_label(gtk_widget_get_first_child(box), item);
    lw_label_show(GTK_LABEL(gtk_widget_get_last_child(box)), option ? option->note : NULL);
}

static GtkListItemFactory *new_factory(LwChoice *self, GCallback set_up, GCallback bind) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", set_up, self);
    g_signal_connect_swapped(factory, "bind", bind, self);
    return factory;
}

static void pass_on_label(LwChoice *self) {
    const char *tip = gtk_widget_get_tooltip_text(GTK_WIDGET(self));
    if (tip)
        lw_ui_describe(self->list, tip);
}

/* What the choice is for, and then what is chosen, whose label may be cut short. An open list has
 * no tooltip, which would cover it. */
static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip) {
    const LwChoice *self = LW_CHOICE(widget);
    const Option *option = option_at(self, gtk_drop_down_get_selected(self->list));
    const char *purpose = gtk_widget_get_tooltip_text(widget);
    g_autoptr(GString) text = g_string_new(purpose);
    if (option)
        g_string_append_printf(text, "%s%s", purpose ? "\n\n" : "", option->label);
    if (option && option->note)
        g_string_append_printf(text, ": %s", option->note);
    gtk_tooltip_set_text(tooltip, text->str);
    return text->len && !gtk_widget_get_mapped(gtk_widget_get_last_child(GTK_WIDGET(self->list)));
}

static void lw_choice_init(LwChoice *self) {
    g_autoptr(GtkListItemFactory) face =
        new_factory(self, G_CALLBACK(set_up_face), G_CALLBACK(bind_face));
    g_autoptr(GtkListItemFactory) rows =
        new_factory(self, G_CALLBACK(set_up_row), G_CALLBACK(bind_row));
    self->shown = g_array_new(FALSE, FALSE, sizeof(Option));
    self->offered = g_array_new(FALSE, FALSE, sizeof(Option));
    self->list = g_object_new(GTK_TYPE_DROP_DOWN, "factory", face, "list-factory", rows, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    g_signal_connect_swapped(self->list, "notify::selected", G_CALLBACK(on_selected), self);
    g_signal_connect(self, "notify::tooltip-text", G_CALLBACK(pass_on_label), NULL);
}

static void dispose(GObject *object) {
    LwChoice *self = LW_CHOICE(object);
    self->quiet = TRUE;
    g_clear_handle_id(&self->pending, g_source_remove);
    g_clear_pointer(&self->shown, g_array_unref);
    g_clear_pointer(&self->offered, g_array_unref);
    G_OBJECT_CLASS(lw_choice_parent_class)->dispose(object);
}

static void lw_choice_class_init(LwChoiceClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    g_signal_new("chosen", LW_TYPE_CHOICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static const char *intern_valid(const char *text) {
    g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;
    return g_intern_string(valid);
}

void lw_choice_offer_explained(LwChoice *self, const char *value, const char *label,
                               const char *note) {
    Option option = {g_intern_string(value), intern_valid(label ? label : value),
                     intern_valid(note && *note ? _(note) : NULL)};
    g_array_append_val(self->offered, option);
}

void lw_choice_offer(LwChoice *self, const char *value, const char *label) {
    lw_choice_offer_explained(self, value, label, NULL);
}

void lw_choice_offer_all(LwChoice *self, const char *values, LwExplainFunc explain) {
    g_auto(GStrv) list = g_strsplit(values, "|", -1);
    for (int i = 0; list[i]; i++)
        lw_choice_offer_explained(self, list[i], NULL, explain ? explain(list[i]) : NULL);
}

void lw_choice_show(LwChoice *self, const char *value) {
    GArray *offered = self->offered;
    self->quiet = TRUE;
    if (offered->len &&
        (offered->len != self->shown->len ||
         memcmp(offered->data, self->shown->data, sizeof(Option) * offered->len) != 0)) {
        g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
        for (guint i = 0; i < offered->len; i++)
            gtk_string_list_append(labels, g_array_index(offered, Option, i).label);
        self->offered = self->shown;
        self->shown = offered;
        gtk_drop_down_set_model(self->list, G_LIST_MODEL(labels));
    }
    g_array_set_size(self->offered, 0);
    for (guint i = 0; i < self->shown->len && !self->pending; i++)
        if (g_strcmp0(option_at(self, i)->value, value) == 0)
            gtk_drop_down_set_selected(self->list, i);
    self->quiet = FALSE;
}

const char *lw_choice_value(LwChoice *self) {
    const Option *option = option_at(self, gtk_drop_down_get_selected(self->list));
    return option ? option->value : NULL;
}

void lw_choice_on_chosen(LwChoice *self, GCallback func, gpointer data) {
    g_signal_connect_swapped(self, "chosen", func, data);
}
