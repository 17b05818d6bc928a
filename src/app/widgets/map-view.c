#include "app/widgets/map-view.h"
#include "app/widgets/ui.h"

typedef struct {
    LwCanvas *canvas;
    void (*picked)(gpointer data, const LwCellBox *cells);
    gpointer data;
    LwCellBox box; /* being dragged */
    double x, y;   /* where the drag began */
} View;

/* The map may be replaced in the middle of a drag. */
static LwHeatmap *dragged(const View *self) {
    LwHeatmap *heatmap = lw_canvas_figure(self->canvas);
    return heatmap && self->box.panel >= 0 && self->box.panel < (int)heatmap->map->panels->len
               ? heatmap
               : NULL;
}

static void on_begin(View *self, double x, double y) {
    const LwHeatmap *heatmap = lw_canvas_figure(self->canvas);
    self->x = x;
    self->y = y;
    self->box.panel = heatmap ? lw_heatmap_find_panel(heatmap, x, y) : -1;
    if (self->box.panel >= 0)
        lw_heatmap_find_cell(heatmap, self->box.panel, x, y, self->box.from);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_update(View *self, double dx, double dy) {
    LwHeatmap *heatmap = dragged(self);
    if (!heatmap)
        return;
    lw_heatmap_find_cell(heatmap, self->box.panel, self->x + dx, self->y + dy, self->box.to);
    heatmap->region = self->box;
    lw_canvas_redraw(self->canvas);
}

static void on_end(View *self, double dx, double dy) {
    on_update(self, dx, dy);
    if (dragged(self))
        self->picked(self->data, &self->box);
}

/* The marked box, or else the selected level's cell, or else the first. */
static LwCellBox find_cursor(const LwHeatmap *heatmap) {
    for (int i = 0;
         heatmap->region.panel < 0 && heatmap->entry >= 0 && i < (int)heatmap->map->panels->len;
         i++) {
        const LwBinning *binning = lw_map_panel(heatmap->map, i)->binning;
        int bin = binning->bin_of[heatmap->entry];
        const int *at = bin < 0 ? NULL : binning->bins[bin].indices;
        if (at)
            return (LwCellBox){i, {at[0], at[1]}, {at[0], at[1]}};
    }
    const int *first = lw_map_panel(heatmap->map, 0)->first;
    return heatmap->region.panel >= 0 ? heatmap->region
                                      : (LwCellBox){0, {first[0], first[1]}, {first[0], first[1]}};
}

static gboolean on_key(View *self, guint key, guint code, GdkModifierType modifiers) {
    LwHeatmap *heatmap = lw_canvas_figure(self->canvas);
    int moves[] = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                   (key == GDK_KEY_Up) - (key == GDK_KEY_Down)};
    int panels = (key == GDK_KEY_Page_Down) - (key == GDK_KEY_Page_Up);
    if (key == GDK_KEY_Return)
        return gtk_widget_activate_action(GTK_WIDGET(self->canvas), "win.page", "s", "level");
    if (!heatmap || (!moves[0] && !moves[1] && !panels))
        return FALSE;
    LwCellBox box = find_cursor(heatmap);
    box.panel = CLAMP(box.panel + panels, 0, (int)heatmap->map->panels->len - 1);
    const LwPanel *panel = lw_map_panel(heatmap->map, box.panel);
    for (int i = 0; i < 2; i++) {
        box.to[i] =
            CLAMP(box.to[i] + moves[i], panel->first[i], panel->first[i] + panel->count[i] - 1);
        if (panels || !(modifiers & GDK_SHIFT_MASK))
            box.from[i] = box.to[i];
    }
    heatmap->region = box;
    lw_canvas_redraw(self->canvas);
    self->picked(self->data, &box);
    return TRUE;
}

void lw_map_view_attach(LwCanvas *canvas, void (*picked)(gpointer data, const LwCellBox *cells),
                        gpointer data) {
    View *self = g_memdup2(&(View){canvas, picked, data, {-1}}, sizeof *self);
    g_object_set_data_full(G_OBJECT(canvas), "map-view", self, g_free);
    GtkEventController *drag = GTK_EVENT_CONTROLLER(gtk_gesture_drag_new()),
                       *keys = gtk_event_controller_key_new();
    lw_ui_listen(canvas, drag, "drag-begin", G_CALLBACK(on_begin), self);
    lw_ui_listen(canvas, drag, "drag-update", G_CALLBACK(on_update), self);
    lw_ui_listen(canvas, drag, "drag-end", G_CALLBACK(on_end), self);
    lw_ui_listen(canvas, keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_set_focusable(GTK_WIDGET(canvas), TRUE);
}
