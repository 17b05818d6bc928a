/* What the pointer does on the graph: clicks, drags, the wheel, the menu, and dropped levels. */
#include "app/graph/graph-editor.h"
#include "formats/level-text.h"

#include "app/widgets/ui.h"
#include <glib/gi18n.h>
#include <math.h>

typedef enum {
    IDLE,
    PANNING,
    STEERING, /* on the minimap */
    MOVING,
    CONNECTING,
    BOXING,
} Drag;

typedef struct {
    LwGraphEditor *editor;
    Drag drag;
    const LwLayout *layout; /* that the drag began on; only to compare */
    int node;
    double x, y;   /* where it began */
    double dx, dy; /* how far it has come */
    double hover_x, hover_y;
    gboolean moved, adding, space, twice;
    GtkWidget *menu;
} Pointer;

static Drag choose_drag(Pointer *self, const LwGraphFigure *figure, guint button) {
    if (button == GDK_BUTTON_MIDDLE || self->space)
        return PANNING;
    if (lw_graph_figure_on_minimap(figure, self->x, self->y))
        return STEERING;
    if ((self->node = lw_graph_figure_find_port(figure, self->x, self->y)) >= 0)
        return CONNECTING;
    self->node = lw_graph_figure_find_node(figure, self->x, self->y);
    return self->node >= 0 ? MOVING : BOXING;
}

static void on_begin(Pointer *self, double x, double y, GtkGestureSingle *gesture) {
    /* First, as a field that loses the focus may make an edit. */
    gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
    const LwGraphFigure *figure = lw_editor_figure(self->editor);
    self->x = x;
    self->y = y;
    self->dx = self->dy = 0;
    self->moved = FALSE;
    self->adding = (gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
                    (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
    self->layout = figure ? figure->layout : NULL;
    self->drag = figure ? choose_drag(self, figure, gtk_gesture_single_get_button(gesture)) : IDLE;
}

/* NULL if the graph was changed in the middle of the drag, as by undoing. */
static LwGraphFigure *dragged(const Pointer *self) {
    LwGraphFigure *figure = lw_editor_figure(self->editor);
    return self->drag != IDLE && figure && figure->layout == self->layout &&
                   self->node < lw_graph_count_nodes(figure->layout->graph)
               ? figure
               : NULL;
}

static void follow_drag(Pointer *self, LwGraphFigure *figure, double dx, double dy) {
    double x = self->x + dx, y = self->y + dy;
    if (self->drag == PANNING) {
        lw_graph_figure_pan(figure, dx - self->dx, dy - self->dy);
    } else if (self->drag == STEERING) {
        lw_graph_figure_steer(figure, x, y);
    } else if (self->drag == MOVING) {
        if (!figure->chosen[self->node])
            lw_editor_select(self->editor, self->node, 0);
        figure->shift_x = dx / figure->zoom;
        figure->shift_y = dy / figure->zoom;
    } else if (self->drag == CONNECTING) {
        figure->source = self->node;
        figure->target = lw_graph_figure_find_node(figure, x, y);
        figure->pointer_x = x;
        figure->pointer_y = y;
    } else {
        figure->band = (LwBox){MIN(x, self->x), MIN(y, self->y), fabs(dx) + 1, fabs(dy) + 1};
    }
}

static void on_update(Pointer *self, double dx, double dy) {
    LwGraphFigure *figure = dragged(self);
    self->moved |= hypot(dx, dy) > 4 || self->drag == STEERING;
    if (!figure || !self->moved)
        return;
    follow_drag(self, figure, dx, dy);
    self->dx = dx;
    self->dy = dy;
    lw_canvas_redraw(self->editor->canvas);
}

static void add_at(LwGraphEditor *editor, const LwGrid *level, int from, double x, double y) {
    lw_graph_figure_position(lw_editor_figure(editor), &x, &y);
    lw_editor_add(editor, level, from, x, y);
}

static void click(const Pointer *self, const LwGraphFigure *figure) {
    LwGraphEditor *editor = self->editor;
    int edge = self->node < 0 ? lw_graph_figure_find_edge(figure, self->x, self->y) : -1;
    if (self->node >= 0 && editor->source && figure->source >= 0)
        lw_editor_connect(editor, figure->source, self->node);
    else if (self->node >= 0 && self->adding)
        lw_editor_select_also(editor, self->node, TRUE);
    else if (self->twice && (self->node >= 0 || edge >= 0))
        lw_editor_activate(editor, "open");
    else if (self->twice)
        add_at(editor, NULL, -1, self->x, self->y);
    else if (self->node >= 0)
        lw_editor_select(
            editor, self->node,
            self->node == figure->node ? lw_document_selection(editor->document)->variant : 0);
    else if (edge >= 0)
        lw_editor_select_edge(editor, edge, 0);
    else if (!self->adding)
        lw_editor_activate(editor, "select-none");
}

static void drop(const Pointer *self, LwGraphFigure *figure) {
    LwGraphEditor *editor = self->editor;
    LwBox band = figure->band;
    int target = figure->target;
    double x = self->x + self->dx, y = self->y + self->dy;
    figure->band = (LwBox){0};
    figure->shift_x = figure->shift_y = 0;
    figure->source = -1;
    if (self->drag == MOVING) {
        lw_editor_move(editor, self->dx / figure->zoom / LW_LAYOUT_SCALE,
                       self->dy / figure->zoom / LW_LAYOUT_SCALE);
    } else if (self->drag == BOXING) {
        if (!self->adding)
            lw_editor_activate(editor, "select-none");
        lw_editor_select_box(editor, &band);
    } else if (target >= 0 && target != self->node) {
        lw_editor_connect(editor, self->node, target);
    } else if (target < 0 && hypot(self->dx, self->dy) > 30 && lw_box_holds(figure->drawn, x, y)) {
        add_at(editor, NULL, self->node, x, y);
    }
}

static void on_end(Pointer *self, double dx, double dy) {
    on_update(self, dx, dy);
    LwGraphFigure *figure = dragged(self);
    if (figure && self->drag != PANNING && self->drag != STEERING) {
        if (self->moved)
            drop(self, figure);
        else
            click(self, figure);
    }
    self->drag = IDLE;
    lw_canvas_redraw(self->editor->canvas);
}

static void on_press(Pointer *self, int presses) {
    self->twice = presses == 2;
}

static void on_motion(Pointer *self, double x, double y) {
    const LwGraphFigure *figure = lw_editor_figure(self->editor);
    self->hover_x = x;
    self->hover_y = y;
    if (figure && self->drag == IDLE)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self->editor->canvas),
                                        self->space                                    ? "grab"
                                        : lw_graph_figure_find_port(figure, x, y) >= 0 ? "crosshair"
                                                                                       : NULL);
}

static gboolean on_scroll(Pointer *self, double dx, double dy, GtkEventController *controller) {
    LwGraphFigure *figure = lw_editor_figure(self->editor);
    LwWheel wheel = lw_canvas_wheel(controller, dx, dy);
    if (!figure || self->drag == MOVING || self->drag == BOXING)
        return FALSE;
    if (wheel.zoom != 1)
        lw_graph_figure_zoom(figure, wheel.zoom, self->hover_x, self->hover_y);
    else
        lw_graph_figure_pan(figure, wheel.x, wheel.y);
    lw_canvas_redraw(self->editor->canvas);
    return TRUE;
}

static void show_menu(Pointer *self, double x, double y) {
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_right_click(Pointer *self, int presses, double x, double y) {
    gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
    const LwGraphFigure *figure = lw_editor_figure(self->editor);
    if (!figure)
        return;
    int node = lw_graph_figure_find_node(figure, x, y),
        edge = lw_graph_figure_find_edge(figure, x, y);
    if (node >= 0 && !figure->chosen[node])
        lw_editor_select(self->editor, node, 0);
    else if (node < 0 && edge >= 0)
        lw_editor_select_edge(self->editor, edge, 0);
    show_menu(self, x, y);
}

static gboolean on_key_down(Pointer *self, guint key) {
    if (key == GDK_KEY_Menu)
        show_menu(self, gtk_widget_get_width(GTK_WIDGET(self->editor->canvas)) / 2., 0);
    self->space |= key == GDK_KEY_space;
    return key == GDK_KEY_space || key == GDK_KEY_Menu;
}

static void on_key_up(Pointer *self, guint key) {
    self->space &= key != GDK_KEY_space;
}

static void on_unfocused(Pointer *self) {
    self->space = FALSE;
}

/* On a segment it becomes one more of its levels, and elsewhere a node. */
static gboolean on_level_dropped(LwGraphEditor *editor, const GValue *value, double x, double y) {
    const LwGraphFigure *figure = lw_editor_figure(editor);
    const LwGame *game = lw_document_workspace(editor->document)->game;
    const char *text = g_value_get_string(value);
    g_autoptr(LwCorpus) levels = lw_corpus_new("dropped");
    g_autoptr(GError) error = NULL;
    if (text && !lw_levels_parse(text, _("The dropped text"), game, levels, &error))
        lw_editor_refuse(editor, error);
    if (error || lw_corpus_count(levels) == 0 || !game->slicing)
        return FALSE;
    gtk_widget_translate_coordinates(editor->root, GTK_WIDGET(editor->canvas), x, y, &x, &y);
    int node = figure ? lw_graph_figure_find_node(figure, x, y) : -1;
    if (!figure)
        lw_editor_begin(editor, lw_corpus_level(levels, 0));
    else if (node >= 0)
        lw_editor_add_level(editor, node, lw_corpus_level(levels, 0));
    else
        add_at(editor, lw_corpus_level(levels, 0), -1, x, y);
    return TRUE;
}

static void listen(Pointer *self, gpointer controller, const char *signal, GCallback func) {
    lw_ui_listen(self->editor->canvas, controller, signal, func, self);
}

void lw_editor_add_pointer(LwGraphEditor *editor, GMenuModel *menu) {
    Pointer *self = g_memdup2(&(Pointer){editor}, sizeof *self);
    g_object_set_data_full(G_OBJECT(editor->canvas), "pointer", self, g_free);
    for (guint button = GDK_BUTTON_PRIMARY; button <= GDK_BUTTON_MIDDLE; button++) {
        GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", button, NULL);
        listen(self, drag, "drag-begin", G_CALLBACK(on_begin));
        listen(self, drag, "drag-update", G_CALLBACK(on_update));
        listen(self, drag, "drag-end", G_CALLBACK(on_end));
    }
    listen(self, gtk_gesture_click_new(), "pressed", G_CALLBACK(on_press));
    listen(self, g_object_new(GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL),
           "pressed", G_CALLBACK(on_right_click));
    listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
           G_CALLBACK(on_scroll));
    GtkEventController *keys = gtk_event_controller_key_new();
    listen(self, keys, "key-pressed", G_CALLBACK(on_key_down));
    listen(self, keys, "key-released", G_CALLBACK(on_key_up));
    listen(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_unfocused));
    self->menu = lw_canvas_own_menu(editor->canvas, menu);
    GtkDropTarget *target = gtk_drop_target_new(G_TYPE_STRING, GDK_ACTION_COPY);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(on_level_dropped), editor);
    gtk_widget_add_controller(editor->root, GTK_EVENT_CONTROLLER(target));
}
