/* What is drawn over a graph: routes, faults, the selection, and an editor's handles and minimap.
 */
#include "render/graph-parts.h"

#include <math.h>

static int count(const GArray *places) {
    return places ? (int)places->len : 0;
}

static int place_at(const GArray *places, int index) {
    return g_array_index(places, int, index);
}

static void draw_line(const LwGraphFigure *self, cairo_t *cr, LwLine line, LwColour colour,
                      double width) {
    double angle = atan2(line.y2 - line.y1, line.x2 - line.x1),
           head = CLAMP(11 * self->zoom, 4, 10) + width;
    if (!lw_line_clip(&line, lw_box_inset(self->drawn, -40)))
        return;
    lw_stroke_line(cr, line.x1, line.y1, line.x2 - cos(angle) * head / 2,
                   line.y2 - sin(angle) * head / 2, colour, width);
    cairo_move_to(cr, line.x2, line.y2);
    cairo_line_to(cr, line.x2 - head * cos(angle - .45), line.y2 - head * sin(angle - .45));
    cairo_line_to(cr, line.x2 - head * cos(angle + .45), line.y2 - head * sin(angle + .45));
    cairo_fill(cr);
}

void lw_graph_draw_arrow(const LwGraphFigure *self, cairo_t *cr, int from, int to, LwColour colour,
                         double width) {
    LwBox box = lw_graph_figure_box(self, from);
    if (from != to) {
        draw_line(self, cr, lw_graph_figure_join(self, box, lw_graph_figure_box(self, to)), colour,
                  width);
    } else if (lw_boxes_overlap(box, self->drawn)) {
        double left = box.x + box.width * .3, right = box.x + box.width * .7,
               top = box.y - 14 * self->zoom - 2;
        lw_stroke_line(cr, right, box.y, right, top, colour, width);
        lw_stroke_line(cr, right, top, left, top, colour, width);
        draw_line(self, cr, (LwLine){left, top, left, box.y - 2}, colour, width);
    }
}

static void draw_edge(const LwGraphFigure *self, cairo_t *cr, int index, LwColour colour,
                      double width) {
    const LwEdge *edge = lw_graph_edge(self->layout->graph, index);
    lw_graph_draw_arrow(self, cr, edge->from, edge->to, colour, width);
}

static void draw_route(const LwGraphFigure *self, cairo_t *cr, const GArray *route, LwColour colour,
                       double width) {
    for (int i = 1; i < count(route); i++)
        lw_graph_draw_arrow(self, cr, place_at(route, i - 1), place_at(route, i), colour, width);
}

/* The dark rim lets yellow show on white paper. */
static void draw_policy(const LwGraphFigure *self, cairo_t *cr) {
    double width = CLAMP(6 * self->zoom, 2, 4);
    draw_route(self, cr, self->policy, lw_colour(0x6b5400), width + 1.6);
    draw_route(self, cr, self->policy, LW_PATH_COLOUR, width);
}

/* From afar they would be lost under the nodes. */
static void draw_traced_edges(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    if (theme->unmarked)
        return;
    for (int i = 0; self->node >= 0 && i < lw_graph_count_edges(graph); i++) {
        if (lw_graph_edge(graph, i)->from == self->node)
            draw_edge(self, cr, i, theme->accent, 1.6);
        else if (lw_graph_edge(graph, i)->to == self->node)
            draw_edge(self, cr, i, lw_colour_fade(theme->ink, .55), 1.2);
    }
    draw_policy(self, cr);
    if (self->edge >= 0)
        draw_edge(self, cr, self->edge, theme->accent, 6);
    for (int i = 0; i < count(self->faulty_edges); i++)
        draw_edge(self, cr, place_at(self->faulty_edges, i), LW_LOSS_COLOUR,
                  CLAMP(5 * self->zoom, 1.5, 3));
}

void lw_graph_draw_lines(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    if (lw_graph_figure_is_near(self, LW_GRAPH_NEAR))
        draw_traced_edges(self, cr, theme);
}

static void draw_disc(cairo_t *cr, double x, double y, double radius, LwColour fill, LwColour rim) {
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    lw_paint(cr, fill);
    cairo_fill_preserve(cr);
    lw_paint(cr, rim);
    cairo_set_line_width(cr, 1.4);
    cairo_stroke(cr);
}

static void draw_fault(const LwGraphFigure *self, cairo_t *cr, LwBox box, const LwTheme *theme) {
    if (!lw_boxes_overlap(box, self->drawn))
        return;
    if (!lw_graph_figure_is_near(self, LW_GRAPH_NEAR)) {
        lw_fill_box(cr, lw_box_inset(box, -1), LW_LOSS_COLOUR);
        return;
    }
    draw_disc(cr, box.x, box.y, 8, LW_LOSS_COLOUR, theme->paper);
    lw_fill_box(cr, (LwBox){box.x - 1, box.y - 5, 2, 6}, lw_colour(0xffffff));
    lw_fill_box(cr, (LwBox){box.x - 1, box.y + 3, 2, 2}, lw_colour(0xffffff));
}

static void draw_handles(const LwGraphFigure *self, cairo_t *cr, int index, LwBox box,
                         const LwTheme *theme) {
    const LwNode *node = lw_graph_node(self->layout->graph, index);
    double right = box.x + box.width;
    if (!node->terminal && (index == self->node || lw_graph_figure_is_near(self, LW_GRAPH_NAMED)))
        draw_disc(cr, right, box.y + box.height / 2, LW_GRAPH_PORT, theme->paper, theme->accent);
    if (node->pinned) {
        lw_stroke_line(cr, right - 7, box.y + 7, right, box.y, theme->paper, 4);
        lw_stroke_line(cr, right - 7, box.y + 7, right, box.y, theme->ink, 1.6);
        draw_disc(cr, right + 1, box.y - 1, 4.5, theme->ink, theme->paper);
    }
}

static void draw_minimap(const LwGraphFigure *self, cairo_t *cr, LwBox map, const LwTheme *theme) {
    const LwLayout *layout = self->layout;
    LwBox frame = lw_box_inset(map, -8), view = lw_graph_figure_view(self);
    double scale = map.width / layout->bounds.width, left = map.x - layout->bounds.x * scale,
           top = map.y - layout->bounds.y * scale;
    lw_trace_rounded(cr, frame, 6);
    lw_paint(cr, theme->paper);
    cairo_fill_preserve(cr);
    lw_paint(cr, theme->rule);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
    for (const LwBox *box = layout->boxes;
         box < layout->boxes + lw_graph_count_nodes(layout->graph); box++)
        lw_fill_pixels(cr,
                       (LwBox){left + box->x * scale, top + box->y * scale,
                               MAX(box->width * scale, 1), MAX(box->height * scale, 1)},
                       theme->faint);
    double width = MAX(view.width / self->zoom * scale, 4),
           height = MAX(view.height / self->zoom * scale, 4);
    LwBox seen = {left + self->x * scale - width / 2, top + self->y * scale - height / 2, width,
                  height};
    cairo_rectangle(cr, frame.x, frame.y, frame.width, frame.height);
    cairo_clip(cr);
    lw_fill_box(cr, seen, lw_colour_fade(theme->accent, .15));
    lw_stroke_box(cr, seen, theme->accent, 1.5);
}

static void draw_dragging(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    if (self->band.width > 0) {
        lw_fill_box(cr, self->band, lw_colour_fade(theme->accent, .15));
        lw_stroke_box(cr, self->band, theme->accent, 1);
    }
    if (self->source >= 0 && self->target >= 0) {
        lw_graph_draw_arrow(self, cr, self->source, self->target, theme->accent, 3);
    } else if (self->source >= 0) {
        LwBox box = lw_graph_figure_box(self, self->source);
        draw_line(
            self, cr,
            (LwLine){box.x + box.width, box.y + box.height / 2, self->pointer_x, self->pointer_y},
            theme->accent, 2);
    }
}

void lw_graph_draw_marks(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    if (theme->unmarked)
        return;
    gboolean near = lw_graph_figure_is_near(self, LW_GRAPH_NEAR);
    if (!near)
        draw_traced_edges(self, cr, theme);
    draw_route(self, cr, self->route, LW_LOSS_COLOUR, 2.2);
    for (int i = 0; i < lw_graph_count_nodes(self->layout->graph); i++) {
        LwBox box = lw_graph_figure_box(self, i);
        if (!lw_boxes_overlap(box, self->drawn))
            continue;
        if (i == self->node || (near && self->chosen && self->chosen[i]))
            lw_mark_box(cr, lw_box_inset(box, near ? -5 : -3), theme->accent);
        else if (self->chosen && self->chosen[i])
            lw_fill_pixels(cr, lw_box_inset(box, -1), theme->accent);
        if (self->editable && near)
            draw_handles(self, cr, i, box, theme);
    }
    for (int i = 0; i < count(self->faulty_nodes); i++)
        draw_fault(self, cr, lw_graph_figure_box(self, place_at(self->faulty_nodes, i)), theme);
    draw_dragging(self, cr, theme);
    LwBox map = lw_graph_figure_minimap(self);
    if (map.width > 0)
        draw_minimap(self, cr, map, theme);
}
