/* What the files that make up the graph figure share. */
#pragma once

#include "render/graph-figure.h"
#include "render/hairline.h"

enum {
    LW_GRAPH_RULER = 24,
    LW_GRAPH_KEY = 26,
    LW_GRAPH_NEAR = 34,  /* a node's longer side, from which it shows its level */
    LW_GRAPH_NAMED = 56, /* and from which its name */
    LW_GRAPH_PORT = 5,   /* the radius of the handle that edges are dragged from */
};

/* The part between the ruler and the key. */
LwBox lw_graph_figure_view(const LwGraphFigure *self);
void lw_graph_figure_fit(LwGraphFigure *self);
double lw_graph_figure_x(const LwGraphFigure *self, double layout_x);
gboolean lw_graph_figure_is_near(const LwGraphFigure *self, double side);
/* The line of an edge between nodes that are drawn at @a and @b. */
LwLine lw_graph_figure_join(const LwGraphFigure *self, LwBox a, LwBox b);
/* Where the minimap is; without width while it is not shown. */
LwBox lw_graph_figure_minimap(const LwGraphFigure *self);

/* These are in graph-marks.c. Lines go under the nodes, and the rest over them. */
void lw_graph_draw_arrow(const LwGraphFigure *self, cairo_t *cr, int from, int to, LwColour colour,
                         double width);
void lw_graph_draw_lines(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme);
void lw_graph_draw_marks(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme);
