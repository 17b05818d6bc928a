/* The part of a game whose whole levels can be drawn at random and mutated, under a constraint. */
#pragma once

#include "core/rng.h"
#include "games/game.h"

struct LwBreeder {
    /* These two give a level that passes lw_game_check_level(), or NULL for one to be dropped. */
    LwGrid *(*random_level)(const LwGame *game, LwRng *rng);
    LwGrid *(*mutate)(const LwGame *game, const LwGrid *parent, LwRng *rng);
    /* How far the level is from feasible; 0 if it is feasible. @seed feeds any playthroughs. */
    double (*violation)(const LwGame *game, const LwGrid *level, guint64 seed);
};
