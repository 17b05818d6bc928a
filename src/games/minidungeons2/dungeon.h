/* A level made ready for play: all that no turn changes. One thread owns it, as its paths do. */
#pragma once

#include "games/minidungeons2/options.h"
#include "games/minidungeons2/paths.h"
#include "games/minidungeons2/tiles.h"

/* These bound the time and the memory that a persona can take. */
enum {
    LW_MD2_MAX_TILES = 2500,
    LW_MD2_MAX_MONSTERS = 64,
};

/* Things that can be used up are numbered: the treasures in reading order, then the potions. */
typedef struct {
    int first, end;
} LwMd2Items;

typedef struct {
    const LwMd2Options *options; /* borrowed */
    LwGrid *level;
    LwMd2Paths paths;
    int hero, exit;
    int n_portals, portals[2];
    int n_monsters, n_minitaurs;
    guint16 homes[LW_MD2_MAX_MONSTERS]; /* where the monsters start, in reading order */
    char kinds[LW_MD2_MAX_MONSTERS];
    LwMd2Items treasures, potions;
    guint16 *item_tiles; /* for each item */
    guint16 *item_at;    /* for each tile that starts with one */
} LwMd2Dungeon;

/* LwRules.check. */
gboolean lw_md2_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error);

/* Takes a reference to @level, which must have passed that check. */
LwMd2Dungeon *lw_md2_dungeon_new(const LwMd2Options *options, const LwGrid *level);
void lw_md2_dungeon_free(LwMd2Dungeon *dungeon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMd2Dungeon, lw_md2_dungeon_free)

/* The hero needs at least this many moves from @tile to the exit, with the help of the portals.
 * LW_MD2_NO_WAY if he can never get there. */
int lw_md2_fewest_moves(LwMd2Dungeon *dungeon, int tile);
