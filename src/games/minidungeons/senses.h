/* What a persona knows before each move: how far each strategy's target is, and which way. */
#pragma once

#include "games/minidungeons/dungeon.h"

/* In the order that breaks ties. A safe path has no living monster on it. */
enum {
    LW_MD1_TO_MONSTER,
    LW_MD1_TO_TREASURE,
    LW_MD1_TO_SAFE_TREASURE,
    LW_MD1_TO_POTION,
    LW_MD1_TO_SAFE_POTION,
    LW_MD1_TO_EXIT,
    LW_MD1_TO_SAFE_EXIT,
    LW_MD1_STRATEGIES
};

enum {
    LW_MD1_FAR = 40 /* longer paths feel as long as this */
};

/* For each strategy, four times the path's length plus its first move; 0 without a path. */
typedef struct {
    guint8 ways[LW_MD1_STRATEGIES + 1];
} LwMd1View;

/* One thread's scratch space, and its memory of the views that it has worked out. */
typedef struct LwMd1Senses LwMd1Senses;

/* The calling thread's own; it is freed when the thread ends. */
LwMd1Senses *lw_md1_senses(void);
LwMd1View lw_md1_look(LwMd1Senses *senses, const LwMd1Dungeon *dungeon);

static inline int lw_md1_way_length(guint8 way) {
    return way / LW_MD1_DIRECTIONS;
}

static inline int lw_md1_way_move(guint8 way) {
    return way % LW_MD1_DIRECTIONS;
}
