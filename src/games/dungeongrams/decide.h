/* Settles whether a goal can be reached. The plain search does that for a short level, but in a
 * long one the choices of each part multiply. So two kinds of cheaper question take turns with it,
 * on a growing allowance: whether a player who never turns far back can do it, and whether some
 * window on the level is blocked. */
#pragma once

#include "games/dungeongrams/hunt.h"

/* @maze must have been surveyed. Takes what it spends from @budget, and raises @record. */
LwVerdict lw_dg_decide(const LwDgMaze *maze, int goal, gint64 *budget, LwDgRecord *record);
