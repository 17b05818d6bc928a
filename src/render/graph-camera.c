/* Where things are in a graph figure: the camera, and what lies under the pointer. */
#include "render/graph-parts.h"

#include <math.h>

enum {
    REACH = 5, /* of the pointer */
    MINIMAP_WIDTH = 150,
    MINIMAP_HEIGHT = 96,
};

static const double closest_zoom = 4;

LwBox lw_graph_figure_view(const LwGraphFigure *self) {
    return (LwBox){self->drawn.x, self->drawn.y + LW_GRAPH_RULER, self->drawn.width,
                   self->drawn.height - LW_GRAPH_RULER - LW_GRAPH_KEY};
}

static double fitting_zoom(const LwGraphFigure *self) {
    LwBox view = lw_box_inset(lw_graph_figure_view(self), 16), bounds = self->layout->bounds;
    return CLAMP(MIN((view.width - 24) / bounds.width, view.height / bounds.height), 1e-5, 1);
}

double lw_graph_figure_x(const LwGraphFigure *self, double x) {
    return self->drawn.x + self->drawn.width / 2 + (x - self->x) * self->zoom;
}

LwBox lw_graph_figure_box(const LwGraphFigure *self, int node) {
    LwBox box = self->layout->boxes[node], view = lw_graph_figure_view(self);
    double least = 3;
    if (!lw_graph_node(self->layout->graph, node)->level) {
        least = 9;
        box = (LwBox){box.x + box.width / 2 - 36, box.y + box.height / 2 - 17, 72, 34};
    }
    if (self->chosen && self->chosen[node]) {
        box.x += self->shift_x;
        box.y += self->shift_y;
    }
    double width = MAX(box.width * self->zoom, least + 2),
           height = MAX(box.height * self->zoom, least);
    double y = view.y + view.height / 2 + (box.y + box.height / 2 - self->y) * self->zoom;
    return (LwBox){lw_graph_figure_x(self, box.x + box.width / 2) - width / 2, y - height / 2,
                   width, height};
}

/* From border to border. Each direction keeps to its own side, so that both can be picked. */
LwLine lw_graph_figure_join(const LwGraphFigure *self, LwBox a, LwBox b) {
    double ax = a.x + a.width / 2, ay = a.y + a.height / 2;
    double dx = b.x + b.width / 2 - ax, dy = b.y + b.height / 2 - ay;
    double length = MAX(sqrt(dx * dx + dy * dy), 1e-9), aside = 5 * self->zoom / length;
    double across = .5 / MAX(fabs(dx), 1e-9), down = .5 / MAX(fabs(dy), 1e-9), gap = 6 * self->zoom;
    double from = MIN(MIN((a.width + gap) * across, (a.height + gap) * down), .45),
           to = 1 - MIN(MIN((b.width + gap) * across, (b.height + gap) * down), .45);
    ax -= dy * aside;
    ay += dx * aside;
    return (LwLine){ax + dx * from, ay + dy * from, ax + dx * to, ay + dy * to};
}

static LwLine edge_line(const LwGraphFigure *self, int index) {
    const LwEdge *edge = lw_graph_edge(self->layout->graph, index);
    return lw_graph_figure_join(self, lw_graph_figure_box(self, edge->from),
                                lw_graph_figure_box(self, edge->to));
}

gboolean lw_graph_figure_is_near(const LwGraphFigure *self, double side) {
    return MAX(self->layout->boxes[0].width, self->layout->boxes[0].height) * self->zoom >= side;
}

void lw_graph_figure_zoom(LwGraphFigure *self, double factor, double x, double y) {
    LwBox view = lw_graph_figure_view(self);
    double zoom = CLAMP(self->zoom * factor, fitting_zoom(self) / 2, closest_zoom);
    self->x += (x - view.x - view.width / 2) * (1 / self->zoom - 1 / zoom);
    self->y += (y - view.y - view.height / 2) * (1 / self->zoom - 1 / zoom);
    self->zoom = zoom;
    self->fitted = FALSE;
}

void lw_graph_figure_pan(LwGraphFigure *self, double dx, double dy) {
    /* Far enough to make room for new nodes, but not to lose the graph. */
    LwBox view = lw_graph_figure_view(self);
    LwBox bounds =
        lw_box_inset(self->layout->bounds, -.4 * MIN(view.width, view.height) / self->zoom);
    self->x = CLAMP(self->x - dx / self->zoom, bounds.x, bounds.x + bounds.width);
    self->y = CLAMP(self->y - dy / self->zoom, bounds.y, bounds.y + bounds.height);
    self->fitted = FALSE;
}

static void centre(LwGraphFigure *self, LwBox box) {
    self->x = box.x + box.width / 2;
    self->y = box.y + box.height / 2;
}

void lw_graph_figure_fit(LwGraphFigure *self) {
    self->zoom = fitting_zoom(self);
    centre(self, self->layout->bounds);
}

void lw_graph_figure_reveal(LwGraphFigure *self, int node) {
    LwBox box = lw_graph_figure_box(self, node);
    if (!self->fitted &&
        !lw_box_holds(lw_box_inset(lw_graph_figure_view(self), 10 + MIN(box.height, 60)),
                      box.x + box.width / 2, box.y + box.height / 2))
        centre(self, self->layout->boxes[node]);
}

void lw_graph_figure_go_to(LwGraphFigure *self, int node) {
    if (lw_graph_figure_is_near(self, LW_GRAPH_NAMED)) {
        lw_graph_figure_reveal(self, node);
        return;
    }
    self->fitted = FALSE;
    self->zoom = .7;
    centre(self, self->layout->boxes[node]);
}

void lw_graph_figure_position(const LwGraphFigure *self, double *x, double *y) {
    LwBox view = lw_graph_figure_view(self);
    *x = (self->x + (*x - view.x - view.width / 2) / self->zoom) / LW_LAYOUT_SCALE;
    *y = (self->y + (*y - view.y - view.height / 2) / self->zoom) / LW_LAYOUT_SCALE;
}

LwBox lw_graph_figure_minimap(const LwGraphFigure *self) {
    LwBox view = lw_graph_figure_view(self), bounds = self->layout->bounds;
    if (!self->editable || self->fitted ||
        (bounds.width * self->zoom <= view.width && bounds.height * self->zoom <= view.height))
        return (LwBox){0};
    double scale = MIN(MINIMAP_WIDTH / bounds.width, MINIMAP_HEIGHT / bounds.height);
    double width = bounds.width * scale, height = bounds.height * scale;
    return (LwBox){view.x + view.width - width - 16, view.y + view.height - height - 12, width,
                   height};
}

gboolean lw_graph_figure_on_minimap(const LwGraphFigure *self, double x, double y) {
    LwBox map = lw_graph_figure_minimap(self);
    return map.width > 0 && lw_box_holds(lw_box_inset(map, -8), x, y);
}

void lw_graph_figure_steer(LwGraphFigure *self, double x, double y) {
    LwBox map = lw_graph_figure_minimap(self), bounds = self->layout->bounds;
    if (map.width <= 0)
        return;
    self->x = bounds.x + bounds.width * CLAMP((x - map.x) / map.width, 0, 1);
    self->y = bounds.y + bounds.height * CLAMP((y - map.y) / map.height, 0, 1);
}

int lw_graph_figure_find_port(const LwGraphFigure *self, double x, double y) {
    const LwGraph *graph = self->layout->graph;
    for (int i = 0; lw_graph_figure_is_near(self, LW_GRAPH_NEAR) && i < lw_graph_count_nodes(graph);
         i++) {
        LwBox box = lw_graph_figure_box(self, i);
        if (!lw_graph_node(graph, i)->terminal &&
            hypot(box.x + box.width - x, box.y + box.height / 2 - y) <= LW_GRAPH_PORT + REACH)
            return i;
    }
    return -1;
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
        if (edge->from == edge->to) {
            LwBox box = lw_graph_figure_box(self, edge->from);
            line = (LwLine){box.x + box.width * .3, box.y - 14 * self->zoom, box.x + box.width * .7,
                            box.y - 14 * self->zoom};
        }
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
