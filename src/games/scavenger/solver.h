/* Whether a Scavenger level can be won at all, in any number of actions. */
#pragma once

#include "games/scavenger/state.h"

/* Keeps at most @budget states. The solution always has its actions, which need not be the best. */
LwSolution lw_scav_solve(const LwScavState *start, int budget);
