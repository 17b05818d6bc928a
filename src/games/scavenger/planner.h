/* The thesis's optimal agent, made exact. */
#pragma once

#include "games/scavenger/state.h"

enum {
    LW_SCAV_MAX_HORIZON = 22
};

typedef struct {
    int length; /* 0 if there is no plan */
    guint8 moves[LW_SCAV_MAX_HORIZON];
} LwScavPlan;

/* The cheapest of all lists of at most @horizon actions that win from @start. An action costs 1,
 * or the health of the wall that it hits; food takes its points off, and an attack adds its own.
 * Ties go to the shorter list, and then to the first in the order of LwScavMove. */
LwScavPlan lw_scav_plan(const LwScavState *start, int horizon);
