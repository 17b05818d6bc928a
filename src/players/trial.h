/* One level, assessed and played by each of a game's personas, or else by its solver. */
#pragma once

#include "core/summary.h"
#include "core/table.h"
#include "core/task.h"
#include "games/replay.h"

typedef struct {
    const char *const *personas; /* NULL-terminated; NULL for all, or "solver" alone */
    const char *actions;         /* to replay in place of any persona; usually NULL */
    guint64 seed;
    int plays; /* for games with chance; 0 counts as 1 */
} LwTrialOptions;

/* How one player did. */
typedef struct {
    const char *name; /* interned */
    LwReplay *replay; /* of the first play */
    LwSummary won, lost, steps, stats[LW_MAX_STATS];
    /* For each tile of the replay's board, the share of plays that came there, and that were lost
     * there. */
    double *visits, *deaths;
} LwPerformance;

typedef struct {
    LwRefCount refs;
    LwGame *game;
    LwGrid *level;
    LwVerdict verdict;
    double completability;
    double values[LW_MAX_METRICS];
    int n_players;
    LwPerformance *players;
} LwTrial;

LW_DECLARE_SHARED(LwTrial, lw_trial)

LwTrial *lw_trial_new(const LwGame *game, const LwGrid *level, const LwTrialOptions *options,
                      LwTask *task, GError **error);
/* The steps of its longest replay. */
int lw_trial_steps(const LwTrial *trial);
/* A row for each player. Over several plays it has means and standard deviations. */
LwTable *lw_trial_table(const LwTrial *trial);
