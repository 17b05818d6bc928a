#include "app/choice.h"

#include "app/ui.h"

struct _LwChoice {
    AdwBin parent;
    GtkDropDown *list;
    GPtrArray *shown, *offered; /* interned values and labels, in turn */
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

static void set_up_item(GtkListItemFactory *factory, GtkListItem *item, gpointer shortened) {
    GtkWidget *label = lw_label_new(NULL, NULL, FALSE);
    if (!shortened)
        gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_NONE);
    gtk_list_item_set_child(item, label);
}

static void bind_item(GtkListItemFactory *factory, GtkListItem *item) {
    const char *text = gtk_string_object_get_string(gtk_list_item_get_item(item));
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
    gtk_widget_set_name(gtk_list_item_get_child(item), text);
}

static GtkListItemFactory *new_factory(gboolean shortened) {
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), GINT_TO_POINTER(shortened));
    g_signal_connect(factory, "bind", G_CALLBACK(bind_item), NULL);
    return factory;
}

static void pass_on_label(LwChoice *self) {
    const char *tip = gtk_widget_get_tooltip_text(GTK_WIDGET(self));
    if (tip)
        lw_ui_describe(self->list, tip);
}

/* The tooltip would cover the open list. */
static gboolean hold_tooltip(LwChoice *self) {
    if (gtk_widget_get_mapped(gtk_widget_get_last_child(GTK_WIDGET(self->list))))
        g_signal_stop_emission_by_name(self, "query-tooltip");
    return FALSE;
}

static void lw_choice_init(LwChoice *self) {
    g_autoptr(GtkListItemFactory) face = new_factory(TRUE);
    g_autoptr(GtkListItemFactory) rows = new_factory(FALSE);
    self->shown = g_ptr_array_new();
    self->offered = g_ptr_array_new();
    self->list = g_object_new(GTK_TYPE_DROP_DOWN, "factory", face, "list-factory", rows, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->list));
    g_signal_connect_swapped(self->list, "notify::selected", G_CALLBACK(on_selected), self);
    g_signal_connect(self, "query-tooltip", G_CALLBACK(hold_tooltip), NULL);
    g_signal_connect(self, "notify::tooltip-text", G_CALLBACK(pass_on_label), NULL);
}

static void dispose(GObject *object) {
    LwChoice *self = LW_CHOICE(object);
    self->quiet = TRUE;
    g_clear_handle_id(&self->pending, g_source_remove);
    g_clear_pointer(&self->shown, g_ptr_array_unref);
    g_clear_pointer(&self->offered, g_ptr_array_unref);
    G_OBJECT_CLASS(lw_choice_parent_class)->dispose(object);
}

static void lw_choice_class_init(LwChoiceClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
    g_signal_new("chosen", LW_TYPE_CHOICE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

void lw_choice_offer(LwChoice *self, const char *value, const char *label) {
    g_autofree char *valid = g_utf8_make_valid(label ? label : value, -1);
    g_ptr_array_add(self->offered, (gpointer)g_intern_string(value));
    g_ptr_array_add(self->offered, (gpointer)g_intern_string(valid));
}

void lw_choice_offer_all(LwChoice *self, const char *values) {
    g_auto(GStrv) list = g_strsplit(values, "|", -1);
    for (int i = 0; list[i]; i++)
        lw_choice_offer(self, list[i], NULL);
}

void lw_choice_show(LwChoice *self, const char *value) {
    GPtrArray *offered = self->offered;
    self->quiet = TRUE;
    if (offered->len &&
        (offered->len != self->shown->len ||
         memcmp(offered->pdata, self->shown->pdata, sizeof(gpointer) * offered->len) != 0)) {
        g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
        for (guint i = 1; i < offered->len; i += 2)
            gtk_string_list_append(labels, offered->pdata[i]);
        self->offered = self->shown;
        self->shown = offered;
        gtk_drop_down_set_model(self->list, G_LIST_MODEL(labels));
    }
    g_ptr_array_set_size(self->offered, 0);
    for (guint i = 0; i < self->shown->len && !self->pending; i += 2)
        if (g_strcmp0(self->shown->pdata[i], value) == 0)
            gtk_drop_down_set_selected(self->list, i / 2);
    self->quiet = FALSE;
}

const char *lw_choice_value(LwChoice *self) {
    guint place = gtk_drop_down_get_selected(self->list);
    return place < self->shown->len / 2 ? self->shown->pdata[2 * place] : NULL;
}

void lw_choice_on_chosen(LwChoice *self, GCallback func, gpointer data) {
    g_signal_connect_swapped(self, "chosen", func, data);
}
