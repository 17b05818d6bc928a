/* A player's way over a board. */
#pragma once

#include "games/replay.h"
#include "render/paint.h"

/* @corner is the box of the board's top left tile. A way that is not won ends in a cross. */
void lw_draw_path(cairo_t *cr, const LwReplay *replay, LwBox corner);
void lw_draw_cross(cairo_t *cr, LwBox box);

/* NULL if the scene has no such sprite. */
const LwSprite *lw_sprite_at(const LwReplay *replay, int step, guint index);
/* A longer move is a portal or a wrap round the level, which is not drawn as a way. */
gboolean lw_sprite_glides(const LwSprite *from, const LwSprite *to);
