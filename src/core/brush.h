/* Painting on levels. Each function changes a grid that nobody else has yet. Places may lie outside
 * it, and what falls there is left out. */
#pragma once

#include "core/grid.h"

typedef struct {
    int x, y;
} LwSpot;

void lw_brush_line(LwGrid *grid, LwSpot from, LwSpot to, char tile);
/* Between two opposite corners. */
void lw_brush_rectangle(LwGrid *grid, LwSpot from, LwSpot to, char tile);
/* Replaces the tile at @at, and all the like ones that touch it side to side. */
void lw_brush_fill(LwGrid *grid, LwSpot at, char tile);
/* A new grid. The bottom left corner stays, as that is where ground is and levels begin; new room
 * gets @tile. */
LwGrid *lw_brush_resize(const LwGrid *grid, int width, int height, char tile);

static inline gboolean lw_grid_holds(const LwGrid *grid, LwSpot at) {
    return at.x >= 0 && at.y >= 0 && at.x < grid->width && at.y < grid->height;
}
