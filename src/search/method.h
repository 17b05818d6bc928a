/* A generation method, and one run of it. */
#pragma once

#include "core/task.h"
#include "search/corpus.h"
#include "search/result.h"

typedef struct LwMethod LwMethod;

/* What a run is given. All of it is borrowed. */
typedef struct {
    const LwMethod *method;
    const LwGame *game;
    const LwCorpus *corpus; /* NULL unless the method uses one */
    const LwParams *params; /* the game's and the method's */
    guint64 seed;
    LwTask *task;
    const LwResult *earlier; /* the result to go on from, if the method can; usually NULL */
    const LwResult *blank;   /* for lw_search_new_result() */
} LwSearch;

struct LwMethod {
    const char *name, *summary;
    const LwParamSpec *params;
    /* Optional: parameters whose choices depend on the game, such as a persona. */
    void (*declare)(const LwGame *game, LwParams *params);
    /* Optional: what it measures beyond the game's metrics. They follow those in `values`. */
    const LwMetric *metrics;
    /* Optional: appends to @metrics (LwMetric) further ones, which depend on the game. */
    void (*add_metrics)(const LwGame *game, GArray *metrics);
    const LwTag *tags; /* optional */
    gboolean uses_corpus, can_continue;
    gboolean (*suits)(const LwGame *game);
    /* Reports its stage and progress to the task, and posts an LwResult whenever the task wants a
     * snapshot. When cancelled it gives what it has found so far. It must fill in the values of
     * the axes' metrics and of its own; the game's others are measured afterwards. */
    LwResult *(*run)(const LwSearch *search, GError **error);
};

/* The methods, NULL-terminated. */
const LwMethod *const *lw_methods(void);
/* With a @game, the method must also suit it, and a NULL @name stands for its default. */
const LwMethod *lw_method_find(const char *name, const LwGame *game, GError **error);

/* The game's parameters, the method's, and `axes`, at the game's defaults. */
LwParams *lw_method_params(const LwMethod *method, const LwGame *game);

/* The metrics (LwMetric) that its results have: the game's, and then its own. */
GArray *lw_method_metrics(const LwMethod *method, const LwGame *game);

/* Runs search->method with those of @settings that are its parameters, and measures whatever it
 * left unmeasured. `params` and `blank` are filled in here. */
LwResult *lw_search_run(LwSearch search, const LwSettings *settings, GError **error);

/* An empty result with the run's metrics, axes, tags and record of how it was made. */
LwResult *lw_search_new_result(const LwSearch *search);
