/* Whether a dungeon can be won at all, whatever the personas make of it. */
#pragma once

#include "games/minidungeons2/rules.h"

/* Sets the verdict and the completability of @solution. The way to a win, or else to the tile
 * nearest the exit that the hero reaches alive, is put in @actions, an empty array of int. */
void lw_md2_solve(LwMd2Dungeon *dungeon, LwSolution *solution, GArray *actions);
