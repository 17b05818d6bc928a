/* The parameters of MiniDungeons 2, read once. */
#pragma once

#include "games/game.h"

typedef struct {
    int health;
    int potion_cap; /* potions heal no further than this */
    int wizard_range;
    gboolean monsters_teleport, traps_hurt_wizards;

    int expansions, turn_limit, solver_budget;
    gboolean even_buckets;

    int width, height;
    double floor_rate, wall_rate, mutation_rate, erase_rate;
    gboolean mutate_to_any;
} LwMd2Options;

extern const LwParamSpec lw_md2_params[];

LwMd2Options lw_md2_options_read(const LwParams *params);

/* A game's data begins with its options. */
static inline const LwMd2Options *lw_md2_options(const LwGame *game) {
    return game->data;
}
