#include "render/graph-figure.h"

#include "core/number.h"
#include "render/hairline.h"

#include <math.h>

enum {
    RULER = 24,
    KEY = 26,
    NEAR = 34,  /* a node's longer side, from which it shows its level */
    NAMED = 70, /* and from which its name */
    REACH = 5,  /* of the pointer */
};

static const double closest_zoom = 4;

static LwBox view_of(const LwGraphFigure *self) {
    return (LwBox){self->drawn.x, self->drawn.y + RULER, self->drawn.width,
                   self->drawn.height - RULER - KEY};
}

static double fitting_zoom(const LwGraphFigure *self) {
    LwBox view = lw_box_inset(view_of(self), 16), bounds = self->layout->bounds;
    return CLAMP(MIN((view.width - 24) / bounds.width, view.height / bounds.height), 1e-5, 1);
}

static double to_x(const LwGraphFigure *self, double x) {
    return self->drawn.x + self->drawn.width / 2 + (x - self->x) * self->zoom;
}

LwBox lw_graph_figure_box(const LwGraphFigure *self, int node) {
    LwBox box = self->layout->boxes[node], view = view_of(self);
    double least = lw_graph_node(self->layout->graph, node)->level ? 3 : 9;
    double width = MAX(box.width * self->zoom, least + 2),
           height = MAX(box.height * self->zoom, least);
    double y = view.y + view.height / 2 + (box.y + box.height / 2 - self->y) * self->zoom;
    return (LwBox){to_x(self, box.x + box.width / 2) - width / 2, y - height / 2, width, height};
}

/* From border to border. Each direction keeps to its own side, so that both can be picked. */
static LwLine join(const LwGraphFigure *self, int from, int to) {
    LwBox a = lw_graph_figure_box(self, from), b = lw_graph_figure_box(self, to);
    double ax = a.x + a.width / 2, ay = a.y + a.height / 2;
    double dx = b.x + b.width / 2 - ax, dy = b.y + b.height / 2 - ay;
    double length = MAX(sqrt(dx * dx + dy * dy), 1e-9), aside = 5 * self->zoom / length;
    double inside = MIN(a.width / 2 / MAX(fabs(dx), 1e-9), a.height / 2 / MAX(fabs(dy), 1e-9));
    inside = MIN(inside, .45);
    ax -= dy * aside;
    ay += dx * aside;
    return (LwLine){ax + dx * inside, ay + dy * inside, ax + dx * (1 - inside),
                    ay + dy * (1 - inside)};
}

static LwLine edge_line(const LwGraphFigure *self, int index) {
    const LwEdge *edge = lw_graph_edge(self->layout->graph, index);
    return join(self, edge->from, edge->to);
}

static void draw_arrow(const LwGraphFigure *self, cairo_t *cr, LwLine line, LwColour colour,
                       double width) {
    double angle = atan2(line.y2 - line.y1, line.x2 - line.x1),
           head = CLAMP(16 * self->zoom, 5, 12);
    if (!lw_line_clip(&line, lw_box_inset(self->drawn, -40)))
        return;
    lw_stroke_line(cr, line.x1, line.y1, line.x2 - cos(angle) * head / 2,
                   line.y2 - sin(angle) * head / 2, colour, width);
    cairo_move_to(cr, line.x2, line.y2);
    cairo_line_to(cr, line.x2 - head * cos(angle - .45), line.y2 - head * sin(angle - .45));
    cairo_line_to(cr, line.x2 - head * cos(angle + .45), line.y2 - head * sin(angle + .45));
    cairo_fill(cr);
}

static gboolean is_near(const LwGraphFigure *self, double side) {
    return MAX(self->layout->boxes[0].width, self->layout->boxes[0].height) * self->zoom >= side;
}

static void draw_edges(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    int n = lw_graph_count_edges(graph), plain = 0, linked = 0;
    g_autofree LwLine *lines = g_new(LwLine, n + 1); /* plain ones first, linked ones last */
    double length = 1;
    for (int i = 0; i < n; i++) {
        LwLine line = edge_line(self, i);
        if (!lw_line_clip(&line, view_of(self)))
            continue;
        lines[lw_graph_edge(graph, i)->link && is_near(self, NEAR) ? n - ++linked : plain++] = line;
        length += fabs(line.x2 - line.x1) + fabs(line.y2 - line.y1);
    }
    /* The more ink there is, the paler, so that a dense graph does not turn black. */
    double alpha = CLAMP(.16 * self->drawn.width * self->drawn.height / length, .04, .45);
    lw_draw_hairlines(cr, lines, plain, lw_colour_fade(theme->faint, alpha));
    lw_draw_hairlines(cr, lines + n - linked, linked, lw_colour_fade(LW_LINK_COLOUR, alpha));
}

static void find_range(const LwGraphFigure *self, double *low, double *high) {
    const LwGraph *graph = self->layout->graph;
    *low = *high = self->visits ? 1 : NAN;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (self->visits) {
            *high = MAX(*high, self->visits[i]);
        } else if (node->level && node->standing == LW_IN_USE && i != graph->end) {
            *low = fmin(*low, node->reward);
            *high = fmax(*high, node->reward);
        }
    }
}

static void draw_near(const LwGraphFigure *self, cairo_t *cr, const LwNode *node, LwBox box,
                      LwColour colour, const LwTheme *theme) {
    lw_fill_box(cr, lw_box_inset(box, -2), colour);
    const LwGrid *level = node->level;
    double size = MIN(box.width / level->width, box.height / level->height);
    lw_tileset_draw_grid(self->tileset, cr, level, box.x + (box.width - size * level->width) / 2,
                         box.y + (box.height - size * level->height) / 2, size);
    if (node->standing != LW_IN_USE)
        lw_fill_box(cr, box, lw_colour_fade(theme->paper, .6));
    if (is_near(self, NAMED))
        lw_text(cr, box.x + box.width / 2, box.y + box.height + 3, node->name,
                (LwTextStyle){11, theme->ink, .5, 0, box.width + 60});
}

static void draw_nodes(const LwGraphFigure *self, cairo_t *cr, double low, double high,
                       const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        LwBox box = lw_graph_figure_box(self, i);
        if (!lw_boxes_overlap(lw_box_inset(box, -20), self->drawn))
            continue;
        box = (LwBox){round(box.x), round(box.y), round(box.width), round(box.height)};
        double value = self->visits ? self->visits[i] : node->reward;
        LwColour colour = lw_viridis(high > low ? (value - low) / (high - low) : .5);
        if (node->standing != LW_IN_USE || (self->visits && value == 0))
            colour = lw_colour_mix(theme->rule, theme->faint, .25);
        if (!node->level) {
            lw_trace_rounded(cr, box, box.height / 2);
            lw_paint(cr, theme->ink);
            cairo_fill(cr);
            gboolean inside = box.width >= 44 && box.height >= 16;
            lw_text(cr, box.x + box.width / 2, inside ? box.y + box.height / 2 : box.y - 9,
                    node->name,
                    (LwTextStyle){11, inside ? theme->paper : theme->ink, .5, .5, .bold = TRUE});
        } else if (is_near(self, NEAR)) {
            draw_near(self, cr, node, box, colour, theme);
        } else {
            lw_fill_box(cr, self->visits && value > 0 ? lw_box_inset(box, -1) : box, colour);
        }
    }
}

static void draw_selection(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    for (int i = 0; self->node >= 0 && i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (edge->from == self->node)
            draw_arrow(self, cr, edge_line(self, i), theme->accent, 1.6);
        else if (edge->to == self->node)
            draw_arrow(self, cr, edge_line(self, i), lw_colour_fade(theme->ink, .55), 1);
    }
    for (guint i = 1; self->route && i < self->route->len; i++) {
        const int *node = &g_array_index(self->route, int, i);
        draw_arrow(self, cr, join(self, node[-1], *node), LW_LOSS_COLOUR, 2.2);
    }
    if (self->edge >= 0)
        draw_arrow(self, cr, edge_line(self, self->edge), LW_LOSS_COLOUR, 3);
    if (self->node >= 0)
        lw_mark_box(cr, lw_box_inset(lw_graph_figure_box(self, self->node), -3), LW_LOSS_COLOUR);
}

static void draw_ruler(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    const LwLayout *layout = self->layout;
    LwTextStyle style = {10.5, theme->faint, .5, .5};
    double y = self->drawn.y + RULER / 2., middle = layout->boxes[0].width / 2;
    int every = MAX(1, (int)lw_tick_step(48 / (layout->stride * self->zoom), 1));
    for (int depth = 0; depth < layout->depths - (layout->graph->end >= 0); depth += every) {
        double x = to_x(self, depth * layout->stride + middle);
        if (lw_box_holds(self->drawn, x, y))
            lw_text(cr, x, y, depth ? lw_number(depth).text : "depth", style);
    }
    double strays = (layout->depths + 1) * layout->stride;
    if (layout->depths > 0 && strays < layout->bounds.width)
        lw_text(cr, to_x(self, (strays + layout->bounds.width) / 2), y, "unreached", style);
}

static void draw_key(const LwGraphFigure *self, cairo_t *cr, double low, double high,
                     const LwTheme *theme) {
    double x = self->drawn.x + 10, y = floor(self->drawn.y + self->drawn.height - KEY / 2.);
    LwTextStyle style = {11, theme->faint, 0, .5};
    x += 8 + lw_text(cr, x, y, self->visits ? "visits" : "reward",
                     (LwTextStyle){11, theme->ink, 0, .5});
    x += 4 + lw_text(cr, x, y, lw_number_short(low).text, style);
    for (int i = 0; i < 20; i++)
        lw_fill_box(cr, (LwBox){x + 3 * i, y - 4, 3, 8}, lw_viridis(i / 19.));
    x += 80 + lw_text(cr, x + 64, y, lw_number_short(high).text, style);
    lw_fill_box(cr, (LwBox){x, y - 4, 10, 8}, lw_colour_mix(theme->rule, theme->faint, .25));
    x += 30 + lw_text(cr, x + 14, y, self->visits ? "unvisited" : "set aside", style);
    if (is_near(self, NEAR)) {
        lw_stroke_line(cr, x, y, x + 14, y, LW_LINK_COLOUR, 1.5);
        lw_text(cr, x + 18, y, "edge with a link", style);
    }
}

static void draw_graph(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwGraphFigure *self = (LwGraphFigure *)figure;
    self->drawn = box;
    if (self->fitted) {
        self->zoom = fitting_zoom(self);
        self->x = self->layout->bounds.x + self->layout->bounds.width / 2;
        self->y = self->layout->bounds.y + self->layout->bounds.height / 2;
    }
    double low, high;
    find_range(self, &low, &high);
    LwBox view = view_of(self);
    cairo_save(cr);
    cairo_rectangle(cr, view.x, view.y, view.width, view.height);
    cairo_clip(cr);
    draw_edges(self, cr, theme);
    draw_nodes(self, cr, low, high, theme);
    draw_selection(self, cr, theme);
    cairo_restore(cr);
    draw_ruler(self, cr, theme);
    draw_key(self, cr, low, high, theme);
}

void lw_graph_figure_zoom(LwGraphFigure *self, double factor, double x, double y) {
    LwBox view = view_of(self);
    double zoom = CLAMP(self->zoom * factor, fitting_zoom(self) / 2, closest_zoom);
    self->x += (x - view.x - view.width / 2) * (1 / self->zoom - 1 / zoom);
    self->y += (y - view.y - view.height / 2) * (1 / self->zoom - 1 / zoom);
    self->zoom = zoom;
    self->fitted = FALSE;
}

void lw_graph_figure_pan(LwGraphFigure *self, double dx, double dy) {
    LwBox bounds = self->layout->bounds;
    self->x = CLAMP(self->x - dx / self->zoom, bounds.x, bounds.x + bounds.width);
    self->y = CLAMP(self->y - dy / self->zoom, bounds.y, bounds.y + bounds.height);
    self->fitted = FALSE;
}

void lw_graph_figure_reveal(LwGraphFigure *self, int node) {
    if (self->fitted ||
        lw_boxes_overlap(lw_graph_figure_box(self, node), lw_box_inset(view_of(self), 30)))
        return;
    self->x = self->layout->boxes[node].x + self->layout->boxes[node].width / 2;
    self->y = self->layout->boxes[node].y + self->layout->boxes[node].height / 2;
}

int lw_graph_figure_find_node(const LwGraphFigure *self, double x, double y) {
    int found = -1;
    double least = INFINITY;
    for (int i = 0; i < lw_graph_count_nodes(self->layout->graph); i++) {
        LwBox box = lw_graph_figure_box(self, i);
        double distance = fabs(box.x + box.width / 2 - x) + fabs(box.y + box.height / 2 - y);
        if (lw_box_holds(lw_box_inset(box, -3), x, y) && distance < least) {
            least = distance;
            found = i;
        }
    }
    return found;
}

int lw_graph_figure_find_edge(const LwGraphFigure *self, double x, double y) {
    int found = -1;
    double least = INFINITY;
    for (int i = 0; i < lw_graph_count_edges(self->layout->graph); i++) {
        const LwEdge *edge = lw_graph_edge(self->layout->graph, i);
        LwLine line = edge_line(self, i);
        double dx = line.x2 - line.x1, dy = line.y2 - line.y1;
        double along = ((x - line.x1) * dx + (y - line.y1) * dy) / MAX(dx * dx + dy * dy, 1e-9);
        along = CLAMP(along, 0, 1);
        double distance = hypot(line.x1 + along * dx - x, line.y1 + along * dy - y);
        /* In a thicket of edges, those of the selected node are the ones the user can see. */
        double rank = distance - (edge->from == self->node || edge->to == self->node ? REACH : 0);
        if (distance <= REACH && rank < least) {
            least = rank;
            found = i;
        }
    }
    return found;
}

static char *describe_graph(LwFigure *figure, double x, double y) {
    const LwGraphFigure *self = (LwGraphFigure *)figure;
    int found = lw_graph_figure_find_node(self, x, y);
    if (found < 0)
        return NULL;
    const LwNode *node = lw_graph_node(self->layout->graph, found);
    GString *text = g_string_new(node->name);
    g_string_append_printf(text, "\nreward %s", lw_number_short(node->reward).text);
    if (node->depth >= 0)
        g_string_append_printf(text, ", depth %d", node->depth);
    if (self->visits)
        g_string_append_printf(text, "\nvisits: %d", self->visits[found]);
    if (node->standing != LW_IN_USE)
        g_string_append_printf(text, "\nset aside: %s", lw_standing_reason(node->standing));
    return g_string_free(text, FALSE);
}

static void clear_graph(LwFigure *figure) {
    LwGraphFigure *self = (LwGraphFigure *)figure;
    lw_tileset_unref(self->tileset);
    lw_layout_unref(self->layout);
    g_free(self->visits);
    g_clear_pointer(&self->route, g_array_unref);
}

LwGraphFigure *lw_graph_figure_new(LwTileset *tileset, const LwLayout *layout) {
    static const LwFigureClass class = {draw_graph, describe_graph, clear_graph};
    LwGraphFigure *self = lw_figure_new(sizeof *self, &class, 1200, 900);
    self->tileset = lw_tileset_ref(tileset);
    self->layout = lw_layout_ref(layout);
    self->zoom = 1;
    self->fitted = TRUE;
    self->node = self->edge = -1;
    return self;
}
