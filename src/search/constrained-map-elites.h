/* Constrained MAP-Elites as Green et al. (2022) use it: the simplest feasible levels for each cell,
 * for any game with a breeder and personas. See docs/games/minidungeons2.md. */
#pragma once

#include "search/method.h"

extern const LwMethod lw_constrained_map_elites;
