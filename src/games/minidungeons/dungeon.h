/* The rules of MiniDungeons: a level in play, and a move in it. */
#pragma once

#include "games/game.h"

enum {
    LW_MD1_MAX_SIDE = 100,
    LW_MD1_DIRECTIONS = 4
};

/* Actions are places in this string. */
#define LW_MD1_MOVES "NESW"

/* What a cell holds; plain floor has no bit. */
enum {
    LW_MD1_WALL = 1 << 0,
    LW_MD1_MONSTER = 1 << 1,
    LW_MD1_TREASURE = 1 << 2,
    LW_MD1_POTION = 1 << 3,
    LW_MD1_EXIT = 1 << 4,
    LW_MD1_ENTRANCE = 1 << 5,
    LW_MD1_BONES = 1 << 6,
    LW_MD1_VISITED = 1 << 7,
    LW_MD1_ITEMS = LW_MD1_MONSTER | LW_MD1_TREASURE | LW_MD1_POTION,
};

/* The game's stats, in order. */
enum {
    LW_MD1_HEALTH,
    LW_MD1_KILLS,
    LW_MD1_TREASURES,
    LW_MD1_POTIONS,
    LW_MD1_EXPLORED,
    LW_MD1_ACTIONS,
    LW_MD1_DAMAGE,
    LW_MD1_STATS
};

typedef struct {
    int health, healing, min_damage, max_damage;
    int turn_limit; /* binds personas alone */
} LwMd1Rules;

/* One block of memory, freed with g_free(). Its cells are the level's with a wall around them. */
typedef struct {
    LwMd1Rules rules;
    int width, height, stride, size;
    int n_monsters, n_treasures, n_potions; /* at the start */
    int hero, exit;                         /* cells */
    guint64 seed;
    guint64 layout; /* a hash of the level and of which items are gone */
    int stats[LW_MD1_STATS];
    guint8 met; /* what the last move stepped on */
    guint8 cells[];
} LwMd1Dungeon;

/* @level has passed lw_md1_check(). */
LwMd1Dungeon *lw_md1_dungeon_new(const LwMd1Rules *rules, const LwGrid *level, guint64 seed);
LwMd1Dungeon *lw_md1_dungeon_copy(const LwMd1Dungeon *dungeon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMd1Dungeon, g_free)

/* The `check` of LwRules. */
gboolean lw_md1_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error);

/* There must be no wall that way. */
void lw_md1_move(LwMd1Dungeon *dungeon, int direction);

/* For each cell, the fewest moves to it from @source without entering a cell that holds one of
 * @blockers, or -1. The caller frees the array. */
int *lw_md1_distances(const LwMd1Dungeon *dungeon, int source, guint8 blockers);
/* How many cells hold one of @kinds and have no distance. */
int lw_md1_count_unreached(const LwMd1Dungeon *dungeon, const int *distances, guint8 kinds);

static inline int lw_md1_cell(const LwMd1Dungeon *dungeon, int x, int y) {
    return (y + 1) * dungeon->stride + x + 1;
}

static inline int lw_md1_neighbour(const LwMd1Dungeon *dungeon, int cell, int direction) {
    return cell + (const int[]){-dungeon->stride, 1, dungeon->stride, -1}[direction];
}

static inline gboolean lw_md1_is_open(const LwMd1Dungeon *dungeon, int cell, int direction) {
    return !(dungeon->cells[lw_md1_neighbour(dungeon, cell, direction)] & LW_MD1_WALL);
}

static inline gboolean lw_md1_won(const LwMd1Dungeon *dungeon) {
    return dungeon->hero == dungeon->exit;
}

static inline gboolean lw_md1_died(const LwMd1Dungeon *dungeon) {
    return dungeon->stats[LW_MD1_HEALTH] == 0;
}
