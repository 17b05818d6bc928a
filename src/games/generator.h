/* The part of a game whose levels come from a procedural generator with numeric parameters, and
 * are judged by what its personas go through in them. */
#pragma once

#include "games/replay.h"

enum {
    LW_MAX_GENES = 16
};

struct LwGenerator {
    /* The parameters. Each lies from `low` to `high`, and is a whole number if `bins` is 0. */
    const LwMetric *genes;
    int seed_gene; /* the place of the one that seeds the generator's chance */
    /* The same @genes always give the same level, which passes lw_game_check_level(). */
    LwGrid *(*build)(const LwGame *game, const double *genes);

    /* Each of these names one of the game's stats, and gives the range of its final value. A
     * search maximises one of the experiences, and only reports the others. */
    const LwMetric *experiences, *reported;
    /* The end of the playthrough that lw_game_play() gives with seed 0, without the text. */
    void (*rehearse)(const LwGame *game, const LwGrid *level, int persona, LwPlaythrough *end);
};
