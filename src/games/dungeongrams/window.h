/* A few columns of a long level, as a level of their own that is no harder to win. If a window is
 * blocked then so is the level, whatever the player does elsewhere, which spares the solver from
 * trying all that the player could do elsewhere.
 *
 * What lies beyond each cut becomes a column of haven tiles, which restore all stamina every time.
 */
#pragma once

#include "games/dungeongrams/maze.h"

/* The columns that hold the homes of a pack: enemies that can get in one another's way. Leaving
 * out part of a pack could make a level harder, so a window has all of it or none. */
typedef struct {
    int first, last;
} LwDgPack;

/* Each enemy's pack; the caller frees them. */
LwDgPack *lw_dg_find_packs(const LwDgMaze *maze);
/* The window on the columns from @first to @last, for lw_dg_maze_init(). */
LwGrid *lw_dg_window(const LwDgMaze *maze, const LwDgPack *packs, int first, int last);
