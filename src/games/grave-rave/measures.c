#include "games/grave-rave/measures.h"

#include "games/grave-rave/personas.h"

#include <glib/gi18n.h>

enum {
    FLEE_DISTANCE,
    GRAVE_DISTANCE,
    TREES_IN_THE_WAY,
    FIRST_REWARD, /* one for each persona */
    WINNERS = FIRST_REWARD + LW_GR_PERSONAS,
    REWARD_SPREAD,
    ROCKS,
};

const LwMetric lw_gr_metrics[] = {
    [FLEE_DISTANCE] = {"flee-distance", N_("How near the player must be for an enemy to flee"), 0,
                       10},
    [GRAVE_DISTANCE] = {"grave-distance", N_("The mean length of the enemies' routes to the base"),
                        0, 24, 12},
    [TREES_IN_THE_WAY] = {"trees-in-the-way", N_("The mean number of trees on those routes"), 0, 10,
                          10},
    [FIRST_REWARD] = {"r01-reward", N_("Kills less damage to the base, for the shooter"), -10, 5},
    {"r02-reward", N_("Kills less damage to the base, for the defender"), -10, 5},
    {"r03-reward", N_("Kills less damage to the base, for the grave-robber"), -10, 5},
    {"r04-reward", N_("Kills less damage to the base, for the madman"), -10, 5},
    [WINNERS] = {"winners", N_("How many of the personas win"), 0, LW_GR_PERSONAS},
    [REWARD_SPREAD] = {"reward-spread", N_("The best persona's reward less the worst one's"), 0,
                       15},
    [ROCKS] = {"rocks", N_("The share of tiles that are rock"), 0, 0.8, 16, LW_METRIC_SHARE, "#"},
    {"trees", N_("The share of tiles that are trees"), 0, 0.8, 16, LW_METRIC_SHARE, "T"},
    {0},
};

/* An enemy that rock parts from the base has no route, and does not count. */
static void measure_routes(const LwGrState *start, double *values) {
    int routes = 0, moves = 0, trees = 0;
    for (int i = 0; i < start->setup.n_graves; i++) {
        int cell = start->setup.graves[i];
        routes += start->to_base[cell] < LW_GR_ARRIVED;
        for (; start->to_base[cell] < LW_GR_ARRIVED; moves++) {
            trees += lw_gr_has_tree(start, cell);
            cell = lw_gr_ahead(cell, start->to_base[cell]);
        }
    }
    values[GRAVE_DISTANCE] = (double)moves / MAX(routes, 1);
    values[TREES_IN_THE_WAY] = (double)trees / MAX(routes, 1);
}

static void measure_play(const LwGrState *start, LwMetricSet wanted, double *values) {
    int best = G_MININT, worst = G_MAXINT;
    for (int persona = 0; persona < LW_GR_PERSONAS; persona++) {
        if (!(wanted &
              (LW_METRIC(FIRST_REWARD + persona) | LW_METRIC(WINNERS) | LW_METRIC(REWARD_SPREAD))))
            continue;
        LwGrState state = *start;
        lw_gr_play(&state, persona, 0, NULL);
        int reward = lw_gr_reward(&state);
        best = MAX(best, reward);
        worst = MIN(worst, reward);
        values[FIRST_REWARD + persona] = reward;
        values[WINNERS] += lw_gr_outcome(&state) == LW_WON;
        values[REWARD_SPREAD] = best - worst;
    }
}

void lw_gr_measure(const LwGrState *start, LwMetricSet wanted, double *values) {
    double own[ROCKS] = {[FLEE_DISTANCE] = start->setup.flee};
    measure_routes(start, own);
    measure_play(start, wanted, own);
    for (int i = 0; i < ROCKS; i++)
        if (wanted & LW_METRIC(i))
            values[i] = own[i];
}
