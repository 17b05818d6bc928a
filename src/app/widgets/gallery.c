#include "app/widgets/gallery.h"

#include "app/widgets/canvas.h"
#include "app/widgets/ui.h"
#include "formats/level-text.h"
#include <glib/gi18n.h>

typedef struct {
    LwGallerySource source;
    GtkSingleSelection *selection; /* the view's */
    GArray *items;
    gboolean quiet;
} Gallery;

static GdkContentProvider *on_drag(LwCanvas *canvas) {
    const LwLevelFigure *figure = lw_canvas_figure(canvas);
    g_autoptr(GString) text = g_string_new(NULL);
    lw_level_write(text, figure->level, NULL);
    return gdk_content_provider_new_typed(G_TYPE_STRING, text->str);
}

static void on_drag_begun(GtkDragSource *source, GdkDrag *drag, GtkWidget *canvas) {
    g_autoptr(GdkPaintable) live = gtk_widget_paintable_new(canvas);
    g_autoptr(GdkPaintable) still = gdk_paintable_get_current_image(live);
    gtk_drag_source_set_icon(source, still, 0, 0);
}

static void set_up_item(Gallery *self, GtkListItem *item) {
    GtkWidget *canvas = g_object_new(LW_TYPE_CANVAS, "width-request", 100, "height-request", 104,
                                     "name", "thumbnail", "has-tooltip", FALSE, NULL);
    GtkDragSource *drag = gtk_drag_source_new();
    g_signal_connect_swapped(drag, "prepare", G_CALLBACK(on_drag), canvas);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begun), canvas);
    gtk_widget_add_controller(canvas, GTK_EVENT_CONTROLLER(drag));
    gtk_list_item_set_child(item, canvas);
}

static void bind_item(Gallery *self, GtkListItem *item) {
    LwLevelFigure *figure = self->source.draw(
        self->source.data, g_array_index(self->items, int, gtk_list_item_get_position(item)));
    lw_ui_describe(gtk_list_item_get_child(item), figure->caption ? figure->caption : _("Level"));
    lw_canvas_take(LW_CANVAS(gtk_list_item_get_child(item)), figure);
}

static void on_selected(Gallery *self) {
    guint place = gtk_single_selection_get_selected(self->selection);
    if (!self->quiet && place < self->items->len)
        self->source.choose(self->source.data, g_array_index(self->items, int, place));
}

static void on_activated(GtkWidget *view) {
    gtk_widget_activate_action(view, "win.page", "s", "level");
}

static void free_gallery(gpointer data) {
    g_array_unref(((Gallery *)data)->items);
    g_free(data);
}

GtkWidget *lw_gallery_new(LwGallerySource source, const char *label) {
    Gallery *self = g_new0(Gallery, 1);
    *self = (Gallery){
        source,
        g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL),
        g_array_new(FALSE, FALSE, sizeof(int))};
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(set_up_item), self);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_item), self);
    g_signal_connect_swapped(self->selection, "selection-changed", G_CALLBACK(on_selected), self);
    GtkWidget *view = gtk_grid_view_new(GTK_SELECTION_MODEL(self->selection), factory);
    gtk_grid_view_set_max_columns(GTK_GRID_VIEW(view), 12);
    g_signal_connect(view, "activate", G_CALLBACK(on_activated), NULL);
    lw_ui_describe(view, label);
    GtkWidget *root = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", view, "hscrollbar-policy",
                                   GTK_POLICY_NEVER, "vexpand", TRUE, "name", "gallery", NULL);
    g_object_set_data_full(G_OBJECT(root), "self", self, free_gallery);
    return root;
}

void lw_gallery_show(GtkWidget *gallery, const int *items, int n) {
    Gallery *self = lw_ui_self(gallery);
    g_autoptr(GtkStringList) places = gtk_string_list_new(NULL);
    self->quiet = TRUE;
    gtk_single_selection_set_model(self->selection, NULL);
    g_array_set_size(self->items, n);
    for (int i = 0; i < n; i++) {
        g_array_index(self->items, int, i) = items ? items[i] : i;
        gtk_string_list_append(places, "");
    }
    gtk_single_selection_set_model(self->selection, G_LIST_MODEL(places));
    self->quiet = FALSE;
}

gboolean lw_gallery_mark(GtkWidget *gallery, int item) {
    Gallery *self = lw_ui_self(gallery);
    guint place = 0;
    while (place < self->items->len && g_array_index(self->items, int, place) != item)
        place++;
    self->quiet = TRUE;
    gtk_single_selection_set_selected(self->selection,
                                      place < self->items->len ? place : GTK_INVALID_LIST_POSITION);
    self->quiet = FALSE;
    return place < self->items->len;
}
