/* A director serves one player: ask it for the next level, and report how the player did. It needs
 * GLib and the graph alone. The same graph, options and reports give the same levels. */
#pragma once

#include "progression/course.h"

typedef enum {
    LW_DIRECTOR_RANDOM,
    LW_DIRECTOR_GREEDY,
    LW_DIRECTOR_PI,
    LW_DIRECTOR_API,
    LW_DIRECTOR_STATIC,
    LW_DIRECTOR_STATIC_WEIGHTED,
} LwDirectorKind;

#define LW_DIRECTOR_NAMES "random|greedy|pi|api|static|static-weighted"

typedef struct {
    LwDirectorKind kind;
    LwUpdateRules rules;
    int segments; /* in a level, at most */
    guint64 seed;
    gboolean retreat; /* drop edges from start after losses, as api always does */
} LwDirectorOptions;

/* A level to play. */
typedef struct {
    const int *nodes; /* places in the graph; each has a level, and an edge to the next */
    int n_nodes;      /* at least 1 */
    gboolean final;   /* winning it wins the game */
} LwPlan;

/* How the player did. A fall inside a link counts against the segment before it. */
typedef struct {
    int beaten;     /* how many of the plan's segments were completed */
    double partial; /* the share completed of the next one, if there is one */
    /* The player's own reward for each of the plan's segments, from 0 to 1, or NULL for none. Only
     * the decay rules use it. */
    const double *enjoyment;
} LwReport;

/* Sums over the segments entered, divided by the number planned. */
typedef struct {
    double reward; /* as updated by this visit */
    double completion;
} LwScore;

/* One thread at a time may use a director. */
typedef struct LwDirector LwDirector;

/* Keeps a reference to @graph. Fails if no level can be made from it. */
LwDirector *lw_director_new(const LwGraph *graph, const LwDirectorOptions *options, GError **error);
void lw_director_free(LwDirector *director);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwDirector, lw_director_free)

/* The next level, which stays the same and valid until the report. NULL once the game is won. */
const LwPlan *lw_director_next(LwDirector *director);
/* Makes @plan the next level without planning, to go through a saved history. Returns FALSE if the
 * game is won, or a static director has another. */
gboolean lw_director_recall(LwDirector *director, const LwPlan *plan);
/* Learns from the playing of the next level. Numbers out of range count as the nearest in it. */
LwScore lw_director_report(LwDirector *director, const LwReport *report);
gboolean lw_director_finished(const LwDirector *director);
/* Between levels, takes the designer's rewards of @other, which is the same graph but for them.
 * What has been learnt of the player stays, and so does a static director's path. */
void lw_director_set_rewards(LwDirector *director, const LwGraph *other);

/* The rules in force: never LW_RULES_AUTO. */
LwUpdateRules lw_director_rules(const LwDirector *director);
/* What entering @node earns by now. */
double lw_director_reward(const LwDirector *director, int node);
/* Whether a level may begin at @node by now. */
gboolean lw_director_starts_at(const LwDirector *director, int node);
/* For each node, the one that the director would now put after it, or -1; of several that tie, one.
 * Asking does not change the levels served. The caller frees the array. */
int *lw_director_policy(LwDirector *director);
