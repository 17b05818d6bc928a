#include "games/minidungeons2/measures.h"

#include "games/minidungeons2/breeding.h"
#include "games/minidungeons2/personas.h"

#include <glib/gi18n.h>

/* Places in the table. The first three begin runs of one metric for each persona. */
enum {
    BUCKET = 0,
    HEALTH = BUCKET + LW_MD2_N_PERSONAS,
    TURNS = HEALTH + LW_MD2_N_PERSONAS,
    EXIT_DISTANCE = TURNS + LW_MD2_N_PERSONAS,
    CONNECTIVITY,
};

const LwMetric lw_md2_metrics[] = {
    {"runner-bucket", N_("The runner's final health, from 0 (next to none) to 4 (most of it)"), 0,
     4},
    {"treasure-collector-bucket", N_("The treasure collector's final health, from 0 to 4"), 0, 4},
    {"monster-killer-bucket", N_("The monster killer's final health, from 0 to 4"), 0, 4},
    {"runner-health", N_("The runner's final health; 0 or less if it dies"), 0, 10},
    {"treasure-collector-health", N_("The treasure collector's final health"), 0, 10},
    {"monster-killer-health", N_("The monster killer's final health"), 0, 10},
    {"runner-turns", N_("How many turns the runner takes"), 0, 40, 10},
    {"treasure-collector-turns", N_("How many turns the treasure collector takes"), 0, 80, 10},
    {"monster-killer-turns", N_("How many turns the monster killer takes"), 0, 80, 10},
    {"exit-distance", N_("The shortest walk to the exit, without portals; 0 if there is none"), 0,
     20},
    {"connectivity", N_("The share of open tiles that the hero can walk to, without portals"), 0, 1,
     10},
    {"monsters", N_("How many monsters there are"), 0, 10, 0, LW_METRIC_COUNT,
     LW_MD2_MONSTER_TILES},
    {"treasures", N_("How many treasures there are"), 0, 10, 0, LW_METRIC_COUNT, "T"},
    {"potions", N_("How many potions there are"), 0, 10, 0, LW_METRIC_COUNT, "P"},
    {"traps", N_("How many traps there are"), 0, 10, 0, LW_METRIC_COUNT, "t"},
    {"walls", N_("The share of tiles that are wall, with the border"), 0, 1, 20, LW_METRIC_SHARE,
     "X"},
    {"solution-length", N_("The turns of the solver's win; 0 without one"), 0, 40, 10,
     LW_METRIC_SOLUTION_LENGTH},
    {0},
};

/* The authors meant the third edge to be 6, but their rounding drops 6 into the bucket below. */
static int bucket(const LwMd2Options *options, int health) {
    const int tenths[] = {2, 4, options->even_buckets ? 6 : 7, 8};
    int passed = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(tenths); i++)
        passed += 10 * health >= tenths[i] * options->health;
    return passed;
}

static void report(LwMetricSet wanted, double *values, int metric, double value) {
    if (wanted & LW_METRIC(metric))
        values[metric] = value;
}

void lw_md2_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    g_autoptr(LwMd2Dungeon) dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
    g_autoptr(LwMd2Planner) planner = lw_md2_planner_new(dungeon);
    for (LwMd2Persona persona = 0; persona < LW_MD2_N_PERSONAS; persona++) {
        if (!(wanted & (LW_METRIC(BUCKET) | LW_METRIC(HEALTH) | LW_METRIC(TURNS)) << persona))
            continue;
        LwMd2Ending ending = lw_md2_planner_play(planner, persona, NULL);
        report(wanted, values, BUCKET + persona, bucket(dungeon->options, ending.health));
        report(wanted, values, HEALTH + persona, ending.health);
        report(wanted, values, TURNS + persona, ending.turns);
    }
    int distance = lw_md2_distances(&dungeon->paths, dungeon->exit)[dungeon->hero];
    report(wanted, values, EXIT_DISTANCE, distance == LW_MD2_NO_WAY ? 0 : distance);
    if (wanted & LW_METRIC(CONNECTIVITY))
        values[CONNECTIVITY] = lw_md2_connectivity(level);
}
