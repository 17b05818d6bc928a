/* The metrics of MiniDungeons 2. */
#pragma once

#include "games/game.h"

extern const LwMetric lw_md2_metrics[];

/* LwRules.measure. Each persona plays at most once, however many of its metrics are wanted. */
void lw_md2_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values);
