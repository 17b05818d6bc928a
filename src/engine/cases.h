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

/* What a run is to this process, which may be one shard of several. */
typedef enum {
    LW_DUTY_OWN,
    LW_DUTY_BORROWED, /* another shard's, from which one of its own starts */
    LW_DUTY_NONE,
} LwDuty;

typedef struct LwCase LwCase;

struct LwCase {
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
    gboolean unfit;  /* the user's corpus or start is for another game */
    LwCase *parent;  /* the run that it starts from, or NULL */
    int step, index; /* its place in the agenda */
    LwDuty duty;
};

/* Every run of an experiment, planned before any is made. */
typedef struct {
    const LwExperiment *experiment; /* borrowed, like the overrides */
    const LwOverrides *overrides;
    const char *version; /* of the program that makes the runs; static or interned */
    GPtrArray *steps;    /* for each, a GPtrArray of LwCase */
} LwAgenda;

/* Reads no file. The user's settings are not checked: see lw_experiment_check_settings(). */
LwAgenda *lw_agenda_new(const LwExperiment *experiment, const LwOverrides *overrides,
                        GError **error);
void lw_agenda_free(LwAgenda *agenda);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwAgenda, lw_agenda_free)
/* The runs of all steps. */
int lw_agenda_count(const LwAgenda *agenda);

/* Drops all that was found of it. */
void lw_case_reset(LwCase *self);
/* @value, after @name if it is a number or a truth value, which says nothing alone. NULL for NULL.
 */
char *lw_label_text(const char *name, const char *value);
/* As in "game mario, method ngram". With @bare, only the values. */
char *lw_labels_describe(const LwSettings *labels, gboolean bare);
