/* The metrics that take more than counting tiles as they are written: the length of the solver's
 * path, and the eleven heuristics of the dissertation's chapter 7. */
#pragma once

#include "games/rater.h"

/* The names of the eleven. */
#define LW_DG_HEURISTICS                                                                           \
    "path-no-enemies,path-nothing,jaccard-no-enemies,jaccard-nothing,proximity-to-enemies,"        \
    "proximity-to-food,stamina-percent-enemies,stamina-percent-nothing,tile-density,"              \
    "tile-leniency,food-density"

extern const LwMetric lw_dg_heuristics[];
/* The dissertation's linear models of its players' ratings (section 9.5.3). */
extern const LwRater lw_dg_rater;

/* As a game's measure(), with places counted in lw_dg_heuristics. However many are wanted, they
 * share three solves at most. */
void lw_dg_measure_heuristics(const LwGame *game, const LwGrid *level, LwMetricSet wanted,
                              double *values);
