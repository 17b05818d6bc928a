/* The enemies as the solver moves them. An enemy never strays beyond its sight, and most are at
 * home, so a formation lists only those that are away, and a turn costs nothing for the rest. */
#pragma once

#include "games/dungeongrams/maze.h"
#include "games/dungeongrams/store.h"

/* A post is an enemy's number, then an offset from its home in 6 bits. Lists of them are sorted. */
typedef struct {
    const LwDgMaze *maze;
    LwDgLists formations; /* posts, then an end mark. Formation 0 has everyone at home */
    int *watched;         /* for each cell, where its part of `watchers` begins */
    guint32 *watchers;    /* the posts that are this cell, of the enemies that see it */
    guint32 *moved;
    guint8 *occupied;  /* for each cell, in the formation that is `placed` */
    guint8 *odd_homes; /* for each enemy, whether its home's row + column is odd */
    int placed;
    int offsets[64]; /* what each offset adds to a cell */
} LwDgHorde;

void lw_dg_horde_init(LwDgHorde *horde, const LwDgMaze *maze);
void lw_dg_horde_clear(LwDgHorde *horde);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwDgHorde, lw_dg_horde_clear)

/* Makes `occupied` show @formation. */
void lw_dg_horde_place(LwDgHorde *horde, int formation);
/* Gives the placed enemies their turn, which leaves the new formation placed. @taken is the set of
 * items that no longer bar them. */
void lw_dg_horde_advance(LwDgHorde *horde, int player, const guint32 *taken);
