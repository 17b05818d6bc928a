#include "games/minidungeons/utility.h"

#include <glib/gi18n.h>

enum {
    EXIT,
    KILL,
    TREASURE,
    POTION,
    DEATH,
    DAMAGE,
    ACTION
};

const LwParamSpec lw_md1_utility_params[LW_MD1_UTILITIES + 1] = {
    [EXIT] = {"exit", LW_PARAM_REAL, "0.5", N_("The worth of reaching the exit"), -10, 10},
    [KILL] = {"kill", LW_PARAM_REAL, "0", N_("The worth of each monster killed"), -10, 10},
    [TREASURE] = {"treasure", LW_PARAM_REAL, "0", N_("The worth of each treasure collected"), -10,
                  10},
    [POTION] = {"potion", LW_PARAM_REAL, "0", N_("The worth of each potion drunk"), -10, 10},
    [DEATH] = {"death", LW_PARAM_REAL, "0", N_("The worth of dying"), -10, 10},
    [DAMAGE] = {"damage", LW_PARAM_REAL, "0", N_("The worth of each point of health lost"), -1, 1},
    [ACTION] = {"action", LW_PARAM_REAL, "-0.01", N_("The worth of each move, in training alone"),
                -1, 1},
};

LwMd1Utility lw_md1_utility_from_params(const LwParams *params) {
    LwMd1Utility utility;
    for (int i = 0; i < LW_MD1_UTILITIES; i++)
        utility.weights[i] = lw_params_real(params, lw_md1_utility_params[i].name);
    return utility;
}

static double without_actions(const LwMd1Utility *utility, const LwMd1Dungeon *dungeon) {
    const double *weights = utility->weights;
    const int *stats = dungeon->stats;
    return weights[EXIT] * lw_md1_won(dungeon) + weights[KILL] * stats[LW_MD1_KILLS] +
           weights[TREASURE] * stats[LW_MD1_TREASURES] + weights[POTION] * stats[LW_MD1_POTIONS] +
           weights[DEATH] * lw_md1_died(dungeon) + weights[DAMAGE] * stats[LW_MD1_DAMAGE];
}

double lw_md1_utility(const LwMd1Utility *utility, const LwMd1Dungeon *dungeon) {
    return without_actions(utility, dungeon) +
           utility->weights[ACTION] * dungeon->stats[LW_MD1_ACTIONS];
}

double lw_md1_score(const LwMd1Utility *utility, const LwMd1Dungeon *dungeon) {
    const LwMd1Rules *rules = &dungeon->rules;
    const int offered[ACTION] = {
        [EXIT] = 1,
        [KILL] = dungeon->n_monsters,
        [TREASURE] = dungeon->n_treasures,
        [POTION] = dungeon->n_potions,
        [DEATH] = 1,
        [DAMAGE] = MIN(dungeon->n_monsters * rules->max_damage,
                       rules->health + dungeon->n_potions * rules->healing),
    };
    double least = 0, most = 0;
    for (int i = 0; i < ACTION; i++) {
        least += MIN(utility->weights[i], 0) * offered[i];
        most += MAX(utility->weights[i], 0) * offered[i];
    }
    if (most == least)
        return 0;
    double score = (without_actions(utility, dungeon) - least) / (most - least);
    return CLAMP(score, 0, 1);
}
