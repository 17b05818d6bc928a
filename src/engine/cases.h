/* The runs of an experiment's step: one for each run of the step before, each choice of its sweeps,
 * and each repeat. */
#pragma once

#include "engine/experiment.h"
#include "engine/study.h"
#include "players/session.h"

/* What the user changes about an experiment. All of it is optional, and borrowed. */
typedef struct {
    /* Wins over the file's. A swept name that is set here keeps only that value. */
    const LwSettings *settings;
    /* A folder that is a corpus, or that has GAME/corpus or GAME in it. */
    const char *corpus;
    /* Levels, a graph or a workspace to start from in place of generating. "{game}" in the path
     * stands for the game. */
    const char *from;
    const LwWorkspace *workspace; /* the same, already open */
    int runs;                     /* above 0, for each step that repeats */
    const guint64 *seed;
    const LwGame *connected; /* the game of the server that `game` in the settings names */
} LwOverrides;

typedef struct {
    LwSettings *labels;   /* the value of each sweep so far */
    LwSettings *settings; /* all that apply */
    int run;
    guint64 seed;
    LwWorkspace *workspace;
    LwSeries *figures;  /* one row; NULL unless it ran to its end */
    LwSeries *curves;   /* may be NULL */
    LwSession *session; /* of a simulation */
    LwCohort *cohort;   /* of a comparison */
    GError *error;
    gboolean unfit; /* the user's corpus or start is for another game */
} LwCase;

/* Runs a step in parallel on the @earlier cases, which is NULL for a step that starts afresh. Gives
 * the LwCases that ended, in order. Games that were left out are told of in @notes. */
GPtrArray *lw_cases_run(const LwExperiment *experiment, int step, const GPtrArray *earlier,
                        const LwOverrides *overrides, GPtrArray *notes, LwTask *task,
                        GError **error);
/* @value, after @name if it is a number or a truth value, which says nothing alone. NULL for NULL.
 */
char *lw_label_text(const char *name, const char *value);
/* As in "game mario, method ngram". With @bare, only the values. */
char *lw_labels_describe(const LwSettings *labels, gboolean bare);
