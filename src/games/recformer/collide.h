/* Recformer's collisions. */
#pragma once

#include "games/recformer/stage.h"

/* Makes @body, which is no circle, react to those of the @cells around it that it overlaps. @cells
 * is the stage's `blocks` or `solids`. */
void lw_rec_hit_cells(const LwRecStage *stage, const guint32 *cells, LwRecBody *body);

/* The collision phase of one tick. @bodies may be in any order, but it is quickest when they run
 * from left to right. Those that die get a fate; a blue block that is taken gets LW_REC_AWAY. */
void lw_rec_collide(const LwRecStage *stage, LwRecBody *bodies, int n);
