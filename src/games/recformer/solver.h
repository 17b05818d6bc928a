/* Recformer's verdicts, and the reward that follows from the agent's path. */
#pragma once

#include "games/game.h"

/* A game's `data`. */
typedef struct {
    gboolean reference; /* which agent judges */
    int budget, reference_budget;
} LwRecOptions;

void lw_rec_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution);
/* The mean, over the steps of a solver's @actions, of the sum of 1 / distance to each enemy, laser
 * and beam, which counts for at most 1. */
double lw_rec_proximity(const LwGrid *level, const char *actions);
/* The mean of enjoyment and difficulty, from 0 to 1. */
double lw_rec_reward(const LwGrid *level, double proximity);
