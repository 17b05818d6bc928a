/* Selection for the feasible-infeasible two-population genetic algorithm of Kimbrough et al. */
#pragma once

#include "core/rng.h"

typedef struct {
    double violation; /* 0 if feasible */
    double fitness;   /* at least 0; 0 if infeasible */
} LwStanding;

typedef struct {
    /* While the feasible are fewer than half but not none, they fill half of the places. */
    gboolean offspring_boost;
    /* The control: a single population, in which the infeasible simply have no fitness. */
    gboolean death_penalty;
} LwSelection;

/* One place in the next generation. */
typedef struct {
    int parent;
    gboolean elite; /* it is its parent, unchanged */
} LwBirth;

/* Fills @n births from a generation of @n. Each population passes on its best member, and fills
 * its other places by roulette: on fitness if feasible, and otherwise on 2 less the violation. */
void lw_select_births(LwSelection selection, const LwStanding *standings, int n, LwRng *rng,
                      LwBirth *births);
