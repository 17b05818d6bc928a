/* Getting about the graph without the pointer: the arrow keys, zooming, and the search. */
#include "app/graph/graph-editor.h"

#include <math.h>
#include <string.h>

enum {
    NUDGE = 15
};

void lw_editor_go_to(LwGraphEditor *self, int node, int variant) {
    lw_editor_select(self, node, variant);
    lw_graph_figure_go_to(lw_editor_figure(self), node);
}

/* About the selected node if it is in sight, and otherwise about the middle. */
static void zoom(LwGraphEditor *self, double factor) {
    LwGraphFigure *figure = lw_editor_figure(self);
    LwBox about = figure->node >= 0 ? lw_graph_figure_box(figure, figure->node) : figure->drawn;
    if (!lw_box_holds(figure->drawn, about.x, about.y))
        about = figure->drawn;
    lw_graph_figure_zoom(figure, factor, about.x + about.width / 2, about.y + about.height / 2);
    lw_canvas_redraw(self->canvas);
}

static void zoom_in(LwGraphEditor *self) {
    zoom(self, 1.6);
}

static void zoom_out(LwGraphEditor *self) {
    zoom(self, 1 / 1.6);
}

static void fit(LwGraphEditor *self) {
    lw_editor_figure(self)->fitted = TRUE;
    lw_canvas_redraw(self->canvas);
}

/* The selected node, or the source of the selected edge, or -1. */
static int find_cursor(const LwGraphFigure *figure) {
    return figure->edge >= 0 ? lw_graph_edge(figure->layout->graph, figure->edge)->from
                             : figure->node;
}

static void next_edge(LwGraphEditor *self) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    const LwGraph *graph = figure->layout->graph;
    for (int n = lw_graph_count_edges(graph), i = 1; i <= n; i++)
        if (lw_graph_edge(graph, (figure->edge + i) % n)->from == find_cursor(figure)) {
            lw_editor_select_edge(self, (figure->edge + i) % n, 0);
            return;
        }
}

static void open_selected(LwGraphEditor *self) {
    if (self->source)
        lw_editor_activate(self, "connect");
    else if (lw_document_selection(self->document)->level)
        gtk_widget_activate_action(self->root, "win.page", "s", "level");
}

static void select_all(LwGraphEditor *self) {
    lw_editor_select_box(self, NULL);
}

static void select_none(LwGraphEditor *self) {
    self->source = NULL;
    lw_editor_select(self, -1, 0);
}

static void search(LwGraphEditor *self) {
    gtk_widget_grab_focus(self->search);
    gtk_editable_select_region(GTK_EDITABLE(self->search), 0, -1);
}

static void next_problem(LwGraphEditor *self) {
    lw_graph_problems_next(self->problems);
}

static void save_picture(LwGraphEditor *self) {
    lw_canvas_save(self->canvas);
}

const LwGraphAction lw_graph_view_actions[] = {
    {"zoom-in", zoom_in, LW_WITH_GRAPH, "plus|equal"},
    {"zoom-out", zoom_out, LW_WITH_GRAPH, "minus"},
    {"fit", fit, LW_WITH_GRAPH, "0"},
    {"next-edge", next_edge, LW_WITH_SELECTION, "e"},
    {"open", open_selected, LW_WITH_SELECTION, "Return|KP_Enter"},
    {"select-all", select_all, LW_WITH_GRAPH, "<Control>a"},
    {"select-none", select_none, LW_WITH_GRAPH, "Escape"},
    {"search", search, LW_WITH_GRAPH, "slash"},
    {"next-problem", next_problem, LW_WITH_GRAPH, "n"},
    {"save-picture", save_picture, LW_WITH_GRAPH},
    {0},
};

/* The nearest node that lies in a direction, or -1. */
static int find_neighbour(const LwLayout *layout, int node, int dx, int dy) {
    int found = -1;
    double least = INFINITY;
    for (int i = 0; i < lw_graph_count_nodes(layout->graph); i++) {
        double x = layout->boxes[i].x - layout->boxes[node].x,
               y = layout->boxes[i].y - layout->boxes[node].y;
        double ahead = x * dx + y * dy, distance = ahead + (dx ? 1 : 4) * fabs(x * dy + y * dx);
        if (ahead > 1 && distance < least) {
            least = distance;
            found = i;
        }
    }
    return found;
}

static gboolean on_key(LwGraphEditor *self, guint key, guint code, GdkModifierType modifiers) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
        dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (!figure || (!dx && !dy) || modifiers & GDK_ALT_MASK)
        return FALSE;
    if (modifiers & GDK_SHIFT_MASK) {
        lw_editor_move(self, NUDGE * dx, NUDGE * dy);
    } else {
        int from = find_cursor(figure);
        int node =
            from < 0 ? figure->layout->graph->start : find_neighbour(figure->layout, from, dx, dy);
        if (node >= 0 && modifiers & GDK_CONTROL_MASK)
            lw_editor_select_also(self, node, FALSE);
        else if (node >= 0)
            lw_editor_select(self, node, 0);
    }
    if (lw_editor_figure(self)->node >= 0)
        lw_graph_figure_reveal(lw_editor_figure(self), lw_editor_figure(self)->node);
    return TRUE;
}

/* The first node from @first on, going round, whose name holds @text, or with @at_start begins with
 * it; or -1. */
static int find_match(const LwGraph *graph, const char *text, int first, gboolean at_start) {
    g_autofree char *wanted = g_utf8_casefold(text, -1);
    for (int n = lw_graph_count_nodes(graph), i = 0; i < n; i++) {
        g_autofree char *name = g_utf8_casefold(lw_graph_node(graph, (first + i) % n)->name, -1);
        if (at_start ? g_str_has_prefix(name, wanted) : strstr(name, wanted) != NULL)
            return (first + i) % n;
    }
    return -1;
}

static void show_match(LwGraphEditor *self, gboolean next) {
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->search));
    const LwGraph *graph = lw_editor_graph(self);
    gtk_widget_remove_css_class(self->search, "error");
    if (!graph || !*text)
        return;
    int node = next ? -1 : lw_graph_find(graph, text);
    if (node < 0 && !next)
        node = find_match(graph, text, 0, TRUE);
    if (node < 0)
        node = find_match(graph, text, next ? lw_editor_figure(self)->node + 1 : 0, FALSE);
    if (node < 0)
        gtk_widget_add_css_class(self->search, "error");
    else
        lw_editor_go_to(self, node, 0);
}

static void on_search(LwGraphEditor *self) {
    show_match(self, FALSE);
}

static void on_next_match(LwGraphEditor *self) {
    show_match(self, TRUE);
}

void lw_editor_add_keys(LwGraphEditor *self) {
    GtkEventController *keys = gtk_event_controller_key_new(),
                       *anywhere = gtk_shortcut_controller_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self->canvas), keys);
    gtk_widget_set_focusable(GTK_WIDGET(self->canvas), TRUE);
    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(anywhere),
                                      GTK_SHORTCUT_SCOPE_MANAGED);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(anywhere),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string("<Control>f"),
                         gtk_named_action_new("graph.search")));
    gtk_widget_add_controller(self->root, anywhere);
    g_signal_connect_swapped(self->search, "changed", G_CALLBACK(on_search), self);
    g_signal_connect_swapped(self->search, "next-match", G_CALLBACK(on_next_match), self);
    g_signal_connect_swapped(self->search, "activate", G_CALLBACK(gtk_widget_grab_focus),
                             self->canvas);
    g_signal_connect_swapped(self->search, "stop-search", G_CALLBACK(gtk_widget_grab_focus),
                             self->canvas);
}
