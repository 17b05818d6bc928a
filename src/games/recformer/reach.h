/* A proof that coins are out of reach. It gives the player more than the game does: there are no
 * enemies, blue blocks never go away, and between two footings the player flies freely, held back
 * only by solids and by the height and length of the best jump. */
#pragma once

#include "games/recformer/stage.h"

enum {
    /* Rows above the level, and columns on each side of it, that the player may get to. */
    LW_REC_SKY = 8,
    LW_REC_FRINGE = 16,
};

/* The cells that may come to hold the middle of the player: one word for each column from
 * -LW_REC_FRINGE, with a bit for each row from -LW_REC_SKY. The caller frees it. */
guint32 *lw_rec_reach(const LwRecStage *stage);
/* FALSE if the coin or blue block, as it starts, certainly can't be touched. */
gboolean lw_rec_may_touch(const guint32 *reach, const LwRecBody *item);
