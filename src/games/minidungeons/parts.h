/* The game's own data, and the parts that its constructor puts together. */
#pragma once

#include "games/breeder.h"
#include "games/minidungeons/perceptrons.h"
#include "games/minidungeons/utility.h"
#include "games/training.h"

typedef struct {
    char *text; /* of its file */
    LwSettings *weights;
    LwMd1Utility utility;
    LwMd1Controller controller;
} LwMd1Persona;

typedef struct {
    LwMd1Rules rules;
    LwStat *stats; /* the size of the gauge is a parameter */
    int solver_budget;
    /* For the breeder. */
    int width, height, monsters, treasures, potions, min_explored;
    double wall_chance, min_mutation, max_mutation;
    GArray *labels;   /* LwPersona, ending with {0} */
    GArray *personas; /* LwMd1Persona, in the same order */
    int baseline;     /* the persona that tests whether a level is playable */
} LwMd1;

static inline const LwMd1 *lw_md1(const LwGame *game) {
    return game->data;
}

static inline const LwMd1Persona *lw_md1_persona(const LwGame *game, int persona) {
    return &g_array_index(lw_md1(game)->personas, LwMd1Persona, persona);
}

/* tiles.c */
extern const LwTile lw_md1_tiles[];

/* metrics.c */
extern const LwMetric lw_md1_metrics[];
void lw_md1_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values);

/* solver.c. A level is completable if some path wins whatever the dice, and blocked if none wins
 * with any dice. What lies between is unknown. */
void lw_md1_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution);

/* breeder.c */
extern const LwBreeder lw_md1_breeder;

/* personas.c. Gives @game its built-in personas, and those among @settings. */
extern const LwTraining lw_md1_training;
gboolean lw_md1_add_personas(LwGame *game, const LwSettings *settings, GError **error);

/* evolution.c */
extern const LwParamSpec lw_md1_evolution_params[];
void lw_md1_evolve(const LwGame *game, const LwLesson *lesson, const LwParams *params,
                   LwWriter *file, LwSeries *history);
