#include "games/minidungeons/senses.h"

#include <string.h>

enum {
    MEMORIES = 1 << 16,
    MAX_CELLS = (LW_MD1_MAX_SIDE + 2) * (LW_MD1_MAX_SIDE + 2),
};

/* A view depends on where the hero is and which items are left, and not on health, dice or
 * persona. So the many playthroughs of a level keep meeting the same few. */
typedef struct {
    guint64 key;
    LwMd1View view;
} Memory;

struct LwMd1Senses {
    Memory memories[MEMORIES];
    guint8 cells[MAX_CELLS];  /* a cell that a search has reached becomes a wall */
    int queue[MAX_CELLS + 1]; /* four times the cell, plus the first move on the way to it */
};

static const struct {
    guint8 target;
    gboolean safe;
} strategies[LW_MD1_STRATEGIES] = {
    {LW_MD1_MONSTER, FALSE}, {LW_MD1_TREASURE, FALSE}, {LW_MD1_TREASURE, TRUE},
    {LW_MD1_POTION, FALSE},  {LW_MD1_POTION, TRUE},    {LW_MD1_EXIT, FALSE},
    {LW_MD1_EXIT, TRUE},
};

LwMd1Senses *lw_md1_senses(void) {
    static GPrivate own = G_PRIVATE_INIT(g_free);
    if (!g_private_get(&own))
        g_private_set(&own, g_new0(LwMd1Senses, 1));
    return g_private_get(&own);
}

static guint8 targets_left(const LwMd1Dungeon *dungeon) {
    return LW_MD1_EXIT | (dungeon->stats[LW_MD1_KILLS] < dungeon->n_monsters ? LW_MD1_MONSTER : 0) |
           (dungeon->stats[LW_MD1_TREASURES] < dungeon->n_treasures ? LW_MD1_TREASURE : 0) |
           (dungeon->stats[LW_MD1_POTIONS] < dungeon->n_potions ? LW_MD1_POTION : 0);
}

static void note_way(LwMd1View *view, guint8 target, gboolean safe, int length, int move) {
    for (int i = 0; i < LW_MD1_STRATEGIES; i++)
        if (strategies[i].target == target && strategies[i].safe == safe)
            view->ways[i] = MIN(length, LW_MD1_FAR) * LW_MD1_DIRECTIONS + move;
}

/* Queues the cell of @item if it is open. Mazes defeat branch prediction, hence no branch. */
static inline int reach(LwMd1Senses *senses, int tail, int item, guint8 blockers) {
    guint8 *cell = &senses->cells[item >> 2];
    senses->queue[tail] = item;
    tail += !(*cell & blockers);
    *cell |= LW_MD1_WALL;
    return tail;
}

/* Breadth first from the hero, until each kind of target has been met. */
static void search(LwMd1Senses *senses, const LwMd1Dungeon *dungeon, gboolean safe,
                   LwMd1View *view) {
    guint8 blockers = LW_MD1_WALL | (safe ? LW_MD1_MONSTER : 0);
    guint8 wanted = targets_left(dungeon) & ~blockers;
    int row = dungeon->stride << 2, tail = 0;
    memcpy(senses->cells, dungeon->cells, dungeon->size);
    senses->cells[dungeon->hero] |= LW_MD1_WALL;
    for (int move = 0; move < LW_MD1_DIRECTIONS; move++)
        tail = reach(senses, tail, lw_md1_neighbour(dungeon, dungeon->hero, move) << 2 | move,
                     blockers);
    for (int head = 0, length = 0, layer_end = 0; head < tail && wanted; head++) {
        length += head == layer_end;
        layer_end = head == layer_end ? tail : layer_end;
        int item = senses->queue[head];
        guint8 content = senses->cells[item >> 2];
        if (content & wanted) {
            note_way(view, content & wanted, safe, length, item & 3);
            wanted &= ~content;
        }
        if (content & LW_MD1_EXIT)
            continue;
        tail = reach(senses, tail, item - row, blockers);
        tail = reach(senses, tail, item + 4, blockers);
        tail = reach(senses, tail, item + row, blockers);
        tail = reach(senses, tail, item - 4, blockers);
    }
}

LwMd1View lw_md1_look(LwMd1Senses *senses, const LwMd1Dungeon *dungeon) {
    /* Neighbouring cells of one layout get neighbouring slots, and so share cache lines. */
    guint64 key = dungeon->layout + dungeon->hero;
    Memory *memory = &senses->memories[key % MEMORIES];
    if (memory->key != key) {
        *memory = (Memory){key};
        search(senses, dungeon, FALSE, &memory->view);
        search(senses, dungeon, TRUE, &memory->view);
    }
    return memory->view;
}
