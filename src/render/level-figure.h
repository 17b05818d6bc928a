/* A level, with whatever is known of play on it. A level too long to read is folded into strips. */
#pragma once

#include "games/replay.h"
#include "progression/assembly.h"
#include "render/figure.h"
#include "render/tileset.h"

/* The members up to `visits` are optional, owned, and set by the caller. */
typedef struct {
    LwFigure figure;
    LwTileset *tileset;
    LwGrid *level;
    char *caption;
    LwAssembly *assembly; /* its links are marked */
    double fell;          /* the slices that a player got through, or -1 */
    gboolean *lost;       /* for each slice, whether to mark it as dropped */
    LwReplay *replay;
    double step; /* of the replay; sprites glide between whole steps */
    gboolean show_path, show_gauges;
    double *visits, *deaths; /* for each tile of the replay's board, from 0 to 1 */
    struct {
        double x, y, size; /* of the first strip's first tile */
        int strips, slices;
    } drawn;
} LwLevelFigure;

LwLevelFigure *lw_level_figure_new(LwTileset *tileset, const LwGrid *level);

/* The game's tiles with their names. */
LwFigure *lw_legend_new(LwTileset *tileset);
/* One tile, filling the figure. */
LwFigure *lw_swatch_new(LwTileset *tileset, char tile);
