/* Draws a map, with labelled axes and a colour bar. */
#pragma once

#include "analysis/map.h"
#include "render/figure.h"

/* A box of cells in one panel, given by any two opposite corners. */
typedef struct {
    int panel; /* -1 for none */
    int from[2], to[2];
} LwCellBox;

typedef struct {
    LwFigure figure;
    LwMap *map;
    LwBox *plots; /* of each panel, as last drawn */
    /* The caller may set these. */
    char *title;      /* owned */
    int entry;        /* the cell that holds it is marked; -1 at first */
    LwCellBox region; /* is marked too */
    gboolean bare;    /* without the colour bar and the key */
    double *values;   /* see lw_heatmap_mark_level() */
} LwHeatmap;

LwHeatmap *lw_heatmap_new(const LwMap *map);
/* While `entry` is -1, marks the cell of a level with these @values of the game's metrics. They may
 * be NULL. */
void lw_heatmap_mark_level(LwHeatmap *heatmap, const LwGame *game, const double *values);
/* The panel at a point, or -1. */
int lw_heatmap_find_panel(const LwHeatmap *heatmap, double x, double y);
/* The cell of @panel that is nearest to a point. */
void lw_heatmap_find_cell(const LwHeatmap *heatmap, int panel, double x, double y, int indices[2]);
/* Where some cells were last drawn. */
LwBox lw_heatmap_box(const LwHeatmap *heatmap, const LwCellBox *cells);
