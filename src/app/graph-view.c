#include "app/graph-view.h"

#include "core/number.h"
#include "progression/places.h"

#include <math.h>

typedef struct {
    LwCanvas *canvas;
    LwDocument *document;
    double x, y;   /* of the pointer */
    double dx, dy; /* how far the drag has come */
    gboolean moved;
} View;

static View *view_of(LwCanvas *canvas) {
    return g_object_get_data(G_OBJECT(canvas), "graph-view");
}

void lw_select_node(LwDocument *document, const LwGraph *graph, int index) {
    const LwNode *node = lw_graph_node(graph, index);
    g_autofree char *detail =
        node->standing == LW_IN_USE
            ? g_strdup_printf("Depth %d, reward %s", node->depth,
                              lw_number_short(node->reward).text)
            : g_strdup_printf("Set aside: %s", lw_standing_reason(node->standing));
    lw_document_select(document,
                       &(LwSelection){node->level, node->name, detail, .node = node->name});
}

void lw_select_edge(LwDocument *document, const LwGraph *graph, int index) {
    const LwEdge *edge = lw_graph_edge(graph, index);
    const LwNode *from = lw_graph_node(graph, edge->from), *to = lw_graph_node(graph, edge->to);
    LwTravel travel = lw_game_travel(lw_document_workspace(document)->game);
    g_autoptr(LwAssembly) both = from->level || to->level
                                     ? lw_assemble(graph, travel, (int[]){edge->from, edge->to}, 2)
                                     : NULL;
    int slices = edge->link ? lw_grid_length(edge->link, travel) : 0;
    g_autofree char *title = g_strdup_printf("%s → %s", from->name, to->name);
    g_autofree char *detail =
        slices ? g_strdup_printf("A link of %d slice%s, in magenta", slices, slices > 1 ? "s" : "")
               : g_strdup("Joined without a link");
    lw_document_select(document, &(LwSelection){both ? both->level : NULL, title, detail, both,
                                                from->name, to->name});
}

void lw_graph_view_follow(LwCanvas *canvas) {
    LwGraphFigure *figure = lw_canvas_figure(canvas);
    const LwSelection *selection = lw_document_selection(view_of(canvas)->document);
    if (!figure)
        return;
    const LwGraph *graph = figure->layout->graph;
    figure->node = selection->node ? lw_graph_find(graph, selection->node)
                                   : lw_node_of_level(graph, selection->level);
    figure->edge = -1;
    for (int i = 0, to = selection->to ? lw_graph_find(graph, selection->to) : -1;
         to >= 0 && i < lw_graph_count_edges(graph); i++)
        if (lw_graph_edge(graph, i)->from == figure->node && lw_graph_edge(graph, i)->to == to)
            figure->edge = i;
    if (figure->node >= 0 && figure->edge < 0)
        lw_graph_figure_reveal(figure, figure->node);
    lw_canvas_redraw(canvas);
}

void lw_graph_view_zoom(LwCanvas *canvas, double factor) {
    LwGraphFigure *figure = lw_canvas_figure(canvas);
    if (!figure)
        return;
    LwBox about = figure->node >= 0 ? lw_graph_figure_box(figure, figure->node) : figure->drawn;
    if (!lw_box_holds(figure->drawn, about.x, about.y))
        about = figure->drawn;
    if (factor > 0)
        lw_graph_figure_zoom(figure, factor, about.x + about.width / 2, about.y + about.height / 2);
    figure->fitted = factor == 0;
    lw_canvas_redraw(canvas);
}

static void on_motion(View *self, double x, double y) {
    self->x = x;
    self->y = y;
}

static void on_begin(View *self, double x, double y) {
    *self = (View){self->canvas, self->document, x, y};
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void on_update(View *self, double dx, double dy) {
    LwGraphFigure *figure = lw_canvas_figure(self->canvas);
    self->moved |= hypot(dx, dy) > 4;
    if (!figure || !self->moved)
        return;
    lw_graph_figure_pan(figure, dx - self->dx, dy - self->dy);
    self->dx = dx;
    self->dy = dy;
    lw_canvas_redraw(self->canvas);
}

static void on_end(View *self, double dx, double dy, GtkGestureSingle *gesture) {
    const LwGraphFigure *figure = lw_canvas_figure(self->canvas);
    if (!figure || self->moved || gtk_gesture_single_get_button(gesture) != GDK_BUTTON_PRIMARY)
        return;
    int node = lw_graph_figure_find_node(figure, self->x, self->y),
        edge = lw_graph_figure_find_edge(figure, self->x, self->y);
    if (node >= 0)
        lw_select_node(self->document, figure->layout->graph, node);
    else if (edge >= 0)
        lw_select_edge(self->document, figure->layout->graph, edge);
}

static gboolean on_scroll(View *self, double dx, double dy, GtkEventController *controller) {
    LwGraphFigure *figure = lw_canvas_figure(self->canvas);
    GdkModifierType keys = gtk_event_controller_get_current_event_state(controller);
    double unit = gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller)) ==
                          GDK_SCROLL_UNIT_WHEEL
                      ? 60
                      : 1;
    if (!figure)
        return FALSE;
    if (keys & GDK_CONTROL_MASK)
        lw_graph_figure_zoom(figure, pow(1.3, -dy * unit / 60), self->x, self->y);
    else
        lw_graph_figure_pan(figure, -unit * (keys & GDK_SHIFT_MASK ? dy : dx),
                            -unit * (keys & GDK_SHIFT_MASK ? dx : dy));
    lw_canvas_redraw(self->canvas);
    return TRUE;
}

/* The nearest node that lies in a direction, or -1. */
static int find_neighbour(const LwLayout *layout, int node, int dx, int dy) {
    int found = -1;
    double least = INFINITY;
    for (int i = 0; i < lw_graph_count_nodes(layout->graph); i++) {
        double x = layout->boxes[i].x - layout->boxes[node].x,
               y = layout->boxes[i].y - layout->boxes[node].y;
        double ahead = x * dx + y * dy, distance = ahead + (dx ? 1 : 20) * fabs(x * dy + y * dx);
        if (ahead > 0 && distance < least) {
            least = distance;
            found = i;
        }
    }
    return found;
}

/* The selected node's next edge after the selected one, going round. */
static int next_edge(const LwGraphFigure *figure) {
    const LwGraph *graph = figure->layout->graph;
    for (int n = lw_graph_count_edges(graph), i = 1; i <= n; i++)
        if (lw_graph_edge(graph, (figure->edge + i) % n)->from == figure->node)
            return (figure->edge + i) % n;
    return -1;
}

static gboolean on_key(View *self, guint key, guint code, GdkModifierType modifiers) {
    const LwGraphFigure *figure = lw_canvas_figure(self->canvas);
    int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (!figure || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
        return FALSE;
    const LwGraph *graph = figure->layout->graph;
    if (dx || dy) {
        int node =
            figure->node < 0 ? graph->start : find_neighbour(figure->layout, figure->node, dx, dy);
        if (node >= 0)
            lw_select_node(self->document, graph, node);
    } else if (key == GDK_KEY_e && next_edge(figure) >= 0) {
        lw_select_edge(self->document, graph, next_edge(figure));
    } else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus ||
               key == GDK_KEY_0) {
        lw_graph_view_zoom(self->canvas, key == GDK_KEY_0       ? 0
                                         : key == GDK_KEY_minus ? 1 / 1.6
                                                                : 1.6);
    } else {
        return key == GDK_KEY_Return &&
               gtk_widget_activate_action(GTK_WIDGET(self->canvas), "win.page", "s", "level");
    }
    return TRUE;
}

static void listen(View *self, gpointer controller, const char *signal, GCallback func) {
    g_signal_connect_swapped(controller, signal, func, self);
    if (!gtk_event_controller_get_widget(controller))
        gtk_widget_add_controller(GTK_WIDGET(self->canvas), controller);
}

void lw_graph_view_attach(LwCanvas *canvas, LwDocument *document) {
    View *self = g_memdup2(&(View){canvas, document}, sizeof *self);
    g_object_set_data_full(G_OBJECT(canvas), "graph-view", self, g_free);
    for (guint button = GDK_BUTTON_PRIMARY; button <= GDK_BUTTON_MIDDLE; button++) {
        GtkGesture *drag = g_object_new(GTK_TYPE_GESTURE_DRAG, "button", button, NULL);
        listen(self, drag, "drag-begin", G_CALLBACK(on_begin));
        listen(self, drag, "drag-update", G_CALLBACK(on_update));
        listen(self, drag, "drag-end", G_CALLBACK(on_end));
    }
    listen(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
    listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES), "scroll",
           G_CALLBACK(on_scroll));
    listen(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    gtk_widget_set_focusable(GTK_WIDGET(canvas), TRUE);
    lw_document_on(document, "selected", G_CALLBACK(lw_graph_view_follow), canvas);
}
