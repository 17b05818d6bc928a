/* An experiment file, read and checked. See docs/experiments.md. */
#pragma once

#include "core/params.h"
#include "core/ref.h"

/* In the order of LW_ACTIVITY_NAMES. */
typedef enum {
    LW_DO_GENERATE,
    LW_DO_IMPORT,
    LW_DO_LINK,
    LW_DO_SIMULATE,
    LW_DO_WALK,
    LW_DO_PLAY,
    LW_DO_TRAIN,
    LW_DO_CORPUS,
    LW_DO_COMPARE,
} LwActivity;

#define LW_ACTIVITY_NAMES "generate|import|link|simulate|walk|play|train|corpus|compare"

/* One thing that is varied. */
typedef struct {
    char *name;
    GPtrArray *labels;
    GPtrArray *settings; /* LwSettings, for each label */
} LwSweep;

typedef enum {
    LW_SHOW_TABLE,
    LW_SHOW_CURVES,
    LW_SHOW_MAP,
    LW_SHOW_LEVELS,
} LwShowKind;

/* One table or figure to make of a step's runs. */
typedef struct {
    LwShowKind kind;
    char *title;
    char **columns;   /* the figures or curves to show; empty for the first few */
    char *across;     /* the sweep that makes a table's columns or a chart's lines, or NULL */
    char **pool;      /* sweeps whose values are taken together, like runs */
    double from, to;  /* unless NaN, a table has the means of the curves over this stretch */
    GPtrArray *views; /* LwSettings, one for each picture of a condition; NULL for a plain one */
    char *total;      /* a sweep over whose values a table has further rows, or NULL */
} LwShow;

typedef struct {
    LwActivity activity;
    int after; /* the step whose runs it starts from, or -1 */
    LwSettings *settings;
    GArray *sweeps; /* LwSweep */
    int runs;
    GArray *shows; /* LwShow */
} LwStep;

typedef struct {
    LwRefCount refs;
    char *name, *origin, *title, *summary;
    char *text;               /* of its file */
    LwSettings *player_files; /* the text of each that it names, under the path as it is written */
    guint64 seed;
    LwSettings *settings; /* `game`, `method`, `corpus` and `path` are settings too */
    GArray *steps;        /* LwStep */
} LwExperiment;

LW_DECLARE_SHARED(LwExperiment, lw_experiment)

/* @source is a file, or the name of a bundled experiment. */
LwExperiment *lw_experiment_load(const char *source, GError **error);
/* The experiment again from its `text` and `player_files`, without a look at any other file. Its
 * settings are not checked, and its paths lead nowhere, so it only serves to show stored runs. */
LwExperiment *lw_experiment_restore(const char *origin, const char *text,
                                    const LwSettings *player_files, GError **error);
/* The bundled ones, `default` first. */
GPtrArray *lw_experiments_bundled(void);
/* The parameters of the steps that have their own: `walks`, `played-by` and `plays`. */
const LwParamSpec *lw_experiment_params(void);
/* Fails on a name that none of its games and methods declares, or a value that none allows. */
gboolean lw_experiment_check_settings(const LwExperiment *experiment, const LwSettings *settings,
                                      GError **error);
/* A copy of the user's @settings without those that pick one of a sweep's named conditions. */
LwSettings *lw_experiment_plain_settings(const LwExperiment *experiment,
                                         const LwSettings *settings);

static inline const LwStep *lw_experiment_step(const LwExperiment *experiment, int index) {
    return &g_array_index(experiment->steps, LwStep, index);
}
