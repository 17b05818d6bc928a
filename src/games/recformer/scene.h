/* What to draw for a state of Recformer. */
#pragma once

#include "games/recformer/world.h"

extern const LwStat lw_rec_stats[];

void lw_rec_scene(const LwRecWorld *world, LwScene *scene);
