/* Looks for a way to win. There are far too many states to try them all, so it can prove a level
 * blocked only when rock parts an enemy from the player. */
#pragma once

#include "games/grave-rave/state.h"

/* Always lets each persona play once; @budget is the number of steps to spend in all. */
void lw_gr_solve(const LwGrState *start, int budget, LwNeeds needs, LwSolution *solution);
