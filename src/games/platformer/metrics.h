/* The metrics that need to know a platformer's physics. */
#pragma once

#include "games/game.h"

/* The `measure` of its rules. */
void lw_platformer_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted,
                           double *values);
