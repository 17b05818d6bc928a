/* A level as it is being painted: unpadded, on a grid, with its path, locks and a cursor. */
#pragma once

#include "core/brush.h"
#include "games/replay.h"
#include "render/figure.h"
#include "render/tileset.h"

typedef struct {
    LwFigure figure;
    /* The caller sets these. The pointers are owned, and may be NULL. */
    LwTileset *tileset;
    LwGrid *level;
    LwGrid *locks; /* of the level's size: see progression/variants.h */
    LwReplay *replay;
    LwSpot cursor;
    double zoom;         /* 1 fits the level in */
    double pan_x, pan_y; /* from the middle */
    double x, y, size;   /* of the first tile, as last drawn */
} LwEasel;

LwEasel *lw_easel_new(void);
/* The tile at a point, which may lie outside the level. */
LwSpot lw_easel_find(const LwEasel *easel, double x, double y);
/* Zooms by @factor, keeping what is at a point where it is. */
void lw_easel_zoom(LwEasel *easel, double factor, double x, double y);
