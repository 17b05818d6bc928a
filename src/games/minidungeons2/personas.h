/* The three personas of Green et al., which plan by best-first search with a small budget. */
#pragma once

#include "games/minidungeons2/rules.h"

typedef enum {
    LW_MD2_RUNNER,
    LW_MD2_TREASURE_COLLECTOR,
    LW_MD2_MONSTER_KILLER,
    LW_MD2_N_PERSONAS,
} LwMd2Persona;

/* In the order above. */
extern const LwPersona lw_md2_personas[];

typedef struct {
    LwOutcome outcome; /* LW_PLAYING if the persona gave up */
    int health, turns;
} LwMd2Ending;

/* Plays one dungeon, which it borrows. What it learns with one persona speeds up the next. */
typedef struct LwMd2Planner LwMd2Planner;

LwMd2Planner *lw_md2_planner_new(LwMd2Dungeon *dungeon);
void lw_md2_planner_free(LwMd2Planner *planner);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMd2Planner, lw_md2_planner_free)

/* One playthrough. Unless @actions is NULL, they are appended to that array of int. */
LwMd2Ending lw_md2_planner_play(LwMd2Planner *planner, LwMd2Persona persona, GArray *actions);
