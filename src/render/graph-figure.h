/* Draws a progression: dots from afar, and the segments themselves when near. */
#pragma once

#include "render/figure.h"
#include "render/graph-layout.h"
#include "render/tileset.h"

typedef struct {
    LwFigure figure;
    LwTileset *tileset;
    LwLayout *layout;
    /* The point of the layout in the middle, and the scale. While `fitted` is set, as it is at
     * first, drawing chooses these to show everything. */
    double x, y, zoom;
    gboolean fitted;
    LwBox drawn;
    /* The caller may set these. */
    int node, edge; /* selected; -1 at first */
    int *visits;    /* owned; for each node, to colour by in place of rewards */
    GArray *route;  /* owned; nodes to join with a bold line */
} LwGraphFigure;

LwGraphFigure *lw_graph_figure_new(LwTileset *tileset, const LwLayout *layout);
/* Zooms by @factor, keeping what is at a point where it is. */
void lw_graph_figure_zoom(LwGraphFigure *self, double factor, double x, double y);
void lw_graph_figure_pan(LwGraphFigure *self, double dx, double dy);
/* Pans to a node if it is out of sight. */
void lw_graph_figure_reveal(LwGraphFigure *self, int node);
/* Where a node was last drawn. */
LwBox lw_graph_figure_box(const LwGraphFigure *self, int node);
/* What is at or near a point, or -1. */
int lw_graph_figure_find_node(const LwGraphFigure *self, double x, double y);
int lw_graph_figure_find_edge(const LwGraphFigure *self, double x, double y);
