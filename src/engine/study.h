/* Comparing progressions: the same simulated players meet each of several conditions, as people did
 * in the dissertation's chapters 8 and 9. See docs/players.md. */
#pragma once

#include "analysis/log-report.h"
#include "engine/workspace.h"
#include "players/session.h"

/* The parameters of a condition, beyond those of a session. */
const LwParamSpec *lw_study_params(void);
/* Those and the session's, with the values of @settings. */
LwParams *lw_study_read_params(const LwSettings *settings, GError **error);

/* A study keeps every level that is played, so their number has a limit. */
#define LW_MAX_STUDY_LEVELS 5000000
/* The most that a condition with these @settings plays. A bad value counts as the default. */
double lw_study_count_levels(const LwSettings *settings);
/* Fails if so many @levels, over all conditions, are past the limit. */
gboolean lw_study_check_size(double levels, GError **error);

/* The workspace's own `player`, or else the mixed population if agents can play its game. */
const char *lw_study_player(const LwWorkspace *workspace);

#define LW_SCHEME_NAMES "stored|metrics|depth|game|difficulty|enjoyment|mean"
/* One line on the scheme called @name. */
const char *lw_scheme_describe(const char *name);

/* The plain graph that the workspace's `progression` and `death-reward` ask for, with the rewards
 * of @scheme, which is one of the names above. */
LwGraph *lw_study_graph(const LwWorkspace *workspace, const LwParams *params, const char *scheme,
                        LwTask *task, GError **error);

/* The sessions of one condition. */
typedef struct {
    LwRefCount refs;
    char *name;
    LwWorkspace *workspace; /* with the condition's settings */
    LwGraph *graph;
    GPtrArray *sessions; /* LwSession */
} LwCohort;

LW_DECLARE_SHARED(LwCohort, lw_cohort)

/* Plays the workspace's `players` sessions. When cancelled it has those that had ended. */
LwCohort *lw_cohort_run(const LwWorkspace *workspace, const char *name, LwTask *task,
                        GError **error);
/* The same on a plain @graph of the caller's. @venue->levels must be of a graph with its levels. */
LwCohort *lw_cohort_run_at(const LwWorkspace *workspace, const LwGraph *graph, const LwVenue *venue,
                           LwTask *task, GError **error);
/* One row: the means over its players of lw_session_figures(). */
LwSeries *lw_cohort_figures(const LwCohort *cohort);

/* Never changed once it is made. */
typedef struct {
    LwRefCount refs;
    GPtrArray *cohorts;  /* LwCohort; none for a study read from a log */
    GPtrArray *attempts; /* LwAttempt, for each row of the log; likewise */
    LwLogReport *report;
    double low, high; /* the band of win rates that is aimed at */
} LwStudy;

LW_DECLARE_SHARED(LwStudy, lw_study)

/* Takes references to @cohorts, of which there is at least one. */
LwStudy *lw_study_new(const GPtrArray *cohorts, LwTask *task);
/* @settings gives the target. */
LwStudy *lw_study_from_log(const LwLog *log, const LwSettings *settings, GError **error);

/* A cohort for each of @conditions, which are LwSettings to lay over the workspace's. Each is named
 * after the values in which it differs from the others. */
LwStudy *lw_study_run(const LwWorkspace *workspace, const GPtrArray *conditions, LwTask *task,
                      GError **error);
