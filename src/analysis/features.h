/* The numbers that a model of ratings is fitted to: a game's metrics, and how often imperfect
 * agents fail a level. */
#pragma once

#include "analysis/regression.h"
#include "players/agent.h"
#include "search/corpus.h"

typedef struct {
    const char *name;     /* interned */
    int metric;           /* its place in the game, unless it has an agent */
    const LwAgent *agent; /* a preset, or NULL */
} LwFeature;

typedef struct {
    LwFeature at[LW_MAX_FEATURES];
    int n;
    int plays; /* by each agent, of each level */
    guint64 seed;
} LwFeatures;

/* Sets `at` and `n` from two lists with commas between. Without @metrics it takes as many of the
 * game's as leave room for the agents. */
gboolean lw_features_choose(LwFeatures *features, const LwGame *game, const char *metrics,
                            const char *agents, GError **error);
/* A row for each level, with y 0. NULL if the task is cancelled. */
LwObservation *lw_features_measure(const LwFeatures *features, const LwGame *game,
                                   const LwCorpus *levels, LwTask *task);
/* The names of those in @subset, with commas between. */
char *lw_features_name(const LwFeatures *features, LwSubset subset);
