/* A proof that coins are out of reach. It gives the player more than the game does: there are no
 * enemies, blue blocks never go away, and between two footings the player flies freely, held back
 * only by solids and by the height and length of the best flight. */
#pragma once

#include "games/recformer/stage.h"

/* For each column, a word with a bit for each cell whose content the player may get to touch. Read
 * it with lw_rec_may_touch(), and free it with g_free(). */
guint32 *lw_rec_reach(const LwRecStage *stage);
/* FALSE if the coin or blue block, as it starts, certainly can't be touched. */
gboolean lw_rec_may_touch(const guint32 *reach, const LwRecBody *item);
