/* What a playthrough is worth to a persona. */
#pragma once

#include "games/minidungeons/dungeon.h"

enum {
    LW_MD1_UTILITIES = 7
};

/* In the order of lw_md1_utility_params. */
typedef struct {
    double weights[LW_MD1_UTILITIES];
} LwMd1Utility;

extern const LwParamSpec lw_md1_utility_params[];

LwMd1Utility lw_md1_utility_from_params(const LwParams *params);

/* The weighted sum of all that has happened in @dungeon, which training maximises. */
double lw_md1_utility(const LwMd1Utility *utility, const LwMd1Dungeon *dungeon);
/* The sum without the cost of actions, scaled so that the least and the most that the level offers
 * are 0 and 1. This is the paper's S. */
double lw_md1_score(const LwMd1Utility *utility, const LwMd1Dungeon *dungeon);
