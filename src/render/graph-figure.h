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
    /* And these are for an editor. The arrays are owned, and may be NULL. */
    gboolean editable; /* it shows pins, handles to drag edges from, and a minimap */
    GArray *policy;    /* nodes along the policy's route */
    GArray *faulty_nodes, *faulty_edges;
    guint8 *chosen;          /* for each node, whether it is among those selected */
    double shift_x, shift_y; /* how far those are being dragged, in the layout's units */
    LwBox band;              /* a box that is being dragged out; without a width, none */
    int source;              /* the node that an edge is being dragged from, or -1 */
    int target;              /* the node that it would lead to, or -1 for the pointer */
    double pointer_x, pointer_y;
} LwGraphFigure;

LwGraphFigure *lw_graph_figure_new(LwTileset *tileset, const LwLayout *layout);
/* Shows another layout from the same point of view, without a selection or marks. */
void lw_graph_figure_set_layout(LwGraphFigure *self, const LwLayout *layout);
/* Zooms by @factor, keeping what is at a point where it is. */
void lw_graph_figure_zoom(LwGraphFigure *self, double factor, double x, double y);
void lw_graph_figure_pan(LwGraphFigure *self, double dx, double dy);
/* Pans to a node if it is out of sight. */
void lw_graph_figure_reveal(LwGraphFigure *self, int node);
/* The same, and comes near enough to read its name. */
void lw_graph_figure_go_to(LwGraphFigure *self, int node);
/* Turns a point of the picture into the position that a node there would have. */
void lw_graph_figure_position(const LwGraphFigure *self, double *x, double *y);
gboolean lw_graph_figure_on_minimap(const LwGraphFigure *self, double x, double y);
/* Looks at what the minimap has at a point. */
void lw_graph_figure_steer(LwGraphFigure *self, double x, double y);
/* Where a node was last drawn. */
LwBox lw_graph_figure_box(const LwGraphFigure *self, int node);
/* What is at or near a point, or -1. */
int lw_graph_figure_find_node(const LwGraphFigure *self, double x, double y);
int lw_graph_figure_find_edge(const LwGraphFigure *self, double x, double y);
/* The node whose handle it is. */
int lw_graph_figure_find_port(const LwGraphFigure *self, double x, double y);
