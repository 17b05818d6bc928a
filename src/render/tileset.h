/* Draws a game's tiles. It keeps images of them at the sizes last used, so each thread needs its
 * own. */
#pragma once

#include "games/game.h"
#include "render/paint.h"

typedef struct LwTileset LwTileset;

LW_DECLARE_SHARED(LwTileset, lw_tileset)

LwTileset *lw_tileset_new(const LwGame *game);
const LwGame *lw_tileset_game(const LwTileset *tileset);

/* One tile without the floor under it, turned to a sprite's @facing. */
void lw_tileset_draw_sprite(LwTileset *tileset, cairo_t *cr, char tile, char facing, LwBox box);
/* The part of @grid that is within the clip, with its top left corner at @x, @y. */
void lw_tileset_draw_grid(LwTileset *tileset, cairo_t *cr, const LwGrid *grid, double x, double y,
                          double size);
