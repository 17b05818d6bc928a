/* The rules of MiniDungeons 2: a state, its actions, and what a turn does. People, personas and
 * the solver all play by these. A turn can be taken in a game that is over, as personas do when
 * they plan. */
#pragma once

#include "games/minidungeons2/dungeon.h"

/* An action is one of the moves, or LW_MD2_THROW plus the tile that is aimed at. */
enum {
    LW_MD2_NORTH,
    LW_MD2_EAST,
    LW_MD2_SOUTH,
    LW_MD2_WEST,
    LW_MD2_THROW,
    LW_MD2_MAX_ACTIONS = LW_MD2_THROW + LW_MD2_MAX_MONSTERS,
};

/* Where the javelin is when it lies on no tile. No open tile has these numbers. */
enum {
    LW_MD2_IN_HAND,
    LW_MD2_FORGOTTEN,
};

/* The letters of events. */
enum {
    LW_MD2_COLLECTED = 'T',
    LW_MD2_DRANK = 'P',
    LW_MD2_KILLED = 'K',
    LW_MD2_STUNNED = 'S',
    LW_MD2_THREW = 'J',
    LW_MD2_RETRIEVED = 'R',
    LW_MD2_WAS_HURT = 'H',
    LW_MD2_SPRANG_TRAP = 'A',
    LW_MD2_TELEPORTED = 'O',
    LW_MD2_OGRE_ATE = 'G',
    LW_MD2_BLOB_GREW = 'B',
    LW_MD2_ESCAPED = 'X',
    LW_MD2_DIED = 'D',
};

typedef struct {
    guint16 tile;
    /* Dead at 0 or less. A minitaur has no health: it is 1 and the turns that it has to skip. */
    gint16 health;
} LwMd2Creature;

/* A block of lw_md2_state_size() bytes with no padding, which can be copied and compared. */
typedef struct {
    guint16 javelin;
    guint16 collected : 15; /* treasures */
    guint16 escaped : 1;
    LwMd2Creature hero;
    LwMd2Creature monsters[]; /* and after them a bit for each item, set once it is gone */
} LwMd2State;

/* A multiple of 8. */
gsize lw_md2_state_size(const LwMd2Dungeon *dungeon);
/* The state at the start. Free it with g_free(). */
LwMd2State *lw_md2_state_new(const LwMd2Dungeon *dungeon);

/* Lists the throws and then the moves, and returns their number. */
int lw_md2_actions(LwMd2Dungeon *dungeon, const LwMd2State *state, int *actions);
/* The hero's action and every monster's answer. Appends to @events unless that is NULL. */
void lw_md2_take_turn(LwMd2Dungeon *dungeon, LwMd2State *state, int action, GString *events);

static inline LwOutcome lw_md2_outcome(const LwMd2State *state) {
    return state->hero.health <= 0 ? LW_LOST : state->escaped ? LW_WON : LW_PLAYING;
}

static inline gboolean lw_md2_is_gone(const LwMd2Dungeon *dungeon, const LwMd2State *state,
                                      int item) {
    return ((const guint8 *)(state->monsters + dungeon->n_monsters))[item >> 3] >> (item & 7) & 1;
}

static inline gboolean lw_md2_is_stunned(char kind, const LwMd2Creature *creature) {
    return kind == LW_MD2_MINITAUR && creature->health > 1;
}
