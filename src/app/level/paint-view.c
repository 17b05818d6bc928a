#include "app/level/paint-view.h"

#include "app/widgets/ui.h"
#include "progression/variants.h"

#include <math.h>

typedef struct {
    LwCanvas *canvas;
    LwEasel *easel;
    const LwPalette *palette;
    LwGrid *before; /* what is being painted on, as the stroke found it; NULL between strokes */
    LwSpot first, last;
    double x, y;             /* of the pointer */
    double start_x, start_y; /* of the drag */
    gboolean space, panning;
} View;

static void go_on(View *self, LwSpot at, gboolean finished) {
    const LwPalette *palette = self->palette;
    LwEasel *easel = self->easel;
    gboolean locking = palette->tool == LW_TOOL_LOCK;
    g_autoptr(LwGrid) before =
        finished ? g_steal_pointer(&self->before) : lw_grid_ref(self->before);
    if (!before)
        return;
    g_autoptr(LwGrid) draft = lw_grid_copy(palette->tool == LW_TOOL_PAINT ? easel->level : before);
    if (locking) /* a stroke that begins on a lock unlocks */
        lw_brush_rectangle(draft, self->first, at,
                           lw_grid_get(before, self->first.x, self->first.y) == LW_LOCKED
                               ? LW_UNLOCKED
                               : LW_LOCKED);
    else if (palette->tool == LW_TOOL_PAINT)
        lw_brush_line(draft, self->last, at, palette->tile);
    else if (palette->tool == LW_TOOL_FILL)
        lw_brush_fill(draft, self->first, palette->tile);
    else
        lw_brush_rectangle(draft, self->first, at, palette->tile);
    self->last = at;
    if (locking) {
        lw_grid_unref(easel->locks);
        easel->locks = g_steal_pointer(&draft);
    } else {
        palette->painted(palette->data, lw_grid_equal(draft, easel->level) ? easel->level : draft,
                         finished);
    }
    lw_canvas_redraw(self->canvas);
}

static void pick(const View *self, LwSpot at) {
    if (self->easel->level && lw_grid_holds(self->easel->level, at))
        self->palette->picked(self->palette->data, lw_grid_get(self->easel->level, at.x, at.y));
}

static void begin(View *self, LwSpot at) {
    const LwGrid *level = self->easel->level;
    g_clear_pointer(&self->before, lw_grid_unref);
    if (self->palette->tool == LW_TOOL_PICK)
        pick(self, at);
    else if (level && lw_grid_holds(level, at))
        self->before = self->palette->tool != LW_TOOL_LOCK ? lw_grid_ref(level)
                       : self->easel->locks                ? lw_grid_ref(self->easel->locks)
                                            : lw_grid_new(level->width, level->height, LW_UNLOCKED);
    self->first = self->last = at;
    go_on(self, at, FALSE);
}

static void move_cursor(View *self, LwSpot at) {
    if (at.x == self->easel->cursor.x && at.y == self->easel->cursor.y)
        return;
    self->easel->cursor = at;
    go_on(self, at, FALSE);
    lw_canvas_redraw(self->canvas);
}

static void on_motion(View *self, double x, double y) {
    if (x == self->x && y == self->y) /* GTK repeats the last one whenever the layout changes */
        return;
    if (self->panning) {
        self->easel->pan_x += x - self->x;
        self->easel->pan_y += y - self->y;
        lw_canvas_redraw(self->canvas);
    }
    self->x = x;
    self->y = y;
    move_cursor(self, lw_easel_find(self->easel, x, y));
}

static void on_begin(View *self, double x, double y, GtkGestureSingle *gesture) {
    guint button = gtk_gesture_single_get_current_button(gesture);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    self->x = self->start_x = x;
    self->y = self->start_y = y;
    self->panning = self->space || button == GDK_BUTTON_MIDDLE;
    if (button == GDK_BUTTON_SECONDARY)
        pick(self, lw_easel_find(self->easel, x, y));
    else if (!self->panning)
        begin(self, lw_easel_find(self->easel, x, y));
}

static void on_update(View *self, double dx, double dy) {
    on_motion(self, self->start_x + dx, self->start_y + dy);
}

static void on_end(View *self, double dx, double dy) {
    self->panning = FALSE;
    go_on(self, lw_easel_find(self->easel, self->start_x + dx, self->start_y + dy), TRUE);
}

static gboolean on_scroll(View *self, double dx, double dy, GtkEventController *controller) {
    LwWheel wheel = lw_canvas_wheel(controller, dx, dy);
    if (wheel.zoom != 1)
        lw_easel_zoom(self->easel, wheel.zoom, self->x, self->y);
    self->easel->pan_x += wheel.x;
    self->easel->pan_y += wheel.y;
    lw_canvas_redraw(self->canvas);
    return TRUE;
}

/* A box takes Enter at each of two corners; the other tools act at once. */
static void on_enter(View *self) {
    gboolean boxing =
                 self->palette->tool == LW_TOOL_RECTANGLE || self->palette->tool == LW_TOOL_LOCK,
             begun = self->before != NULL;
    if (!begun)
        begin(self, self->easel->cursor);
    if (begun || !boxing)
        go_on(self, self->easel->cursor, TRUE);
}

static gboolean on_key(View *self, guint key, guint code, GdkModifierType modifiers) {
    LwEasel *easel = self->easel;
    int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (!easel->level || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    if (dx || dy) {
        easel->pan_x -= dx * easel->size;
        easel->pan_y -= dy * easel->size;
        move_cursor(self, (LwSpot){CLAMP(easel->cursor.x + dx, 0, easel->level->width - 1),
                                   CLAMP(easel->cursor.y + dy, 0, easel->level->height - 1)});
    } else if (key == GDK_KEY_Return) {
        on_enter(self);
    } else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus) {
        lw_easel_zoom(easel, key == GDK_KEY_minus ? 1 / 1.5 : 1.5,
                      easel->x + easel->cursor.x * easel->size,
                      easel->y + easel->cursor.y * easel->size);
    } else if (key == GDK_KEY_space) {
        self->space = TRUE;
    } else {
        return FALSE;
    }
    lw_canvas_redraw(self->canvas);
    return TRUE;
}

static void on_key_up(View *self) {
    self->space = FALSE;
}

static void on_blur(View *self) {
    self->space = FALSE;
    go_on(self, self->last, TRUE);
}

static void free_view(gpointer data) {
    lw_grid_unref(((View *)data)->before);
    g_free(data);
}

LwEasel *lw_paint_view_attach(LwCanvas *canvas, const LwPalette *palette) {
    View *self = g_memdup2(&(View){canvas, lw_easel_new(), palette}, sizeof *self);
    g_object_set_data_full(G_OBJECT(canvas), "paint-view", self, free_view);
    lw_canvas_take(canvas, self->easel);
    lw_canvas_disable_menu(canvas);
    gtk_widget_set_focusable(GTK_WIDGET(canvas), TRUE);
    GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", 0, NULL);
    GtkEventController *keys = gtk_event_controller_key_new();
    lw_ui_listen(canvas, drag, "drag-begin", G_CALLBACK(on_begin), self);
    lw_ui_listen(canvas, drag, "drag-update", G_CALLBACK(on_update), self);
    lw_ui_listen(canvas, drag, "drag-end", G_CALLBACK(on_end), self);
    lw_ui_listen(canvas, keys, "key-pressed", G_CALLBACK(on_key), self);
    lw_ui_listen(canvas, keys, "key-released", G_CALLBACK(on_key_up), self);
    lw_ui_listen(canvas, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_blur), self);
    lw_ui_listen(canvas, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion), self);
    lw_ui_listen(canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES),
                 "scroll", G_CALLBACK(on_scroll), self);
    return self->easel;
}
