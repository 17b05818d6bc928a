/* Settles whether a goal can be reached. One hunt does that for a short level, but in a long one
 * the choices of each part multiply. So two cheaper questions take turns, on a growing allowance:
 * whether a player who never turns far back can do it, and whether some window on the level is
 * blocked. How far back grows as well, until the first is the whole question. */
#pragma once

#include "games/dungeongrams/hunt.h"

/* @maze must have been surveyed. Takes what it spends from @budget, and raises @record. */
LwVerdict lw_dg_decide(const LwDgMaze *maze, int goal, gint64 *budget, LwDgRecord *record);
