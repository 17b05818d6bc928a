/* What every method gives: levels with a fitness and named measurements, and a history. The
 * heatmap, previewer, charts, experiments and exports know results, and no method. */
#pragma once

#include "core/series.h"
#include "games/game.h"
#include "search/axes.h"

typedef struct {
    LwGrid *level; /* owned */
    double fitness;
    LwVerdict verdict;
    gboolean usable; /* it meets the method's constraints */
    gint64 hits;     /* how many of the levels tried it stands for; a cell's add up to its visits */
    guint32 tags;    /* a bit for each of the result's tags */
    double *values;  /* owned; one for each of the result's metrics, NaN until measured */
} LwEntry;

/* A label that a method puts on entries, for Explore to mark and filter by. */
typedef struct {
    const char *name; /* "punishes-runner"; static or interned, like the others */
    const char *help; /* "Levels that punish the runner" */
    const char *mark; /* one character to draw on its cells, or NULL */
} LwTag;

enum {
    LW_MAX_TAGS = 32
};

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    /* How it was made. */
    const char *method, *version; /* interned */
    LwSettings *params;           /* every value, the game's too */
    guint64 seed;
    char *corpus_hash; /* NULL if no corpus was used */
    gint64 evaluations;
    gboolean stopped; /* before its budget was spent */

    gboolean minimise; /* lower fitness is better */
    GArray *metrics;   /* LwMetric: the game's in their order, then the method's own */
    LwAxes axes;
    GArray *tags;    /* LwTag */
    GArray *entries; /* LwEntry. Where fitness ties, the earlier ranks higher */
    /* Never NULL. Its last row sums the run up: experiments tabulate it. Keep it to a few hundred
     * rows. Explore plots the columns named "usable-cells", or else those ending in "fitness". */
    LwSeries *history;
    GPtrArray *notes; /* sentences for the user */
} LwResult;

LW_DECLARE_SHARED(LwResult, lw_result)

/* Without metrics, axes or entries. Methods use lw_search_new_result(). */
LwResult *lw_result_new(const char *method);
LwResult *lw_result_copy(const LwResult *result);

/* Adds an entry with a reference to @level, one hit and no values yet. The pointer is valid until
 * the next one is added. */
LwEntry *lw_result_add(LwResult *result, const LwGrid *level);
/* Replaces the history with a copy of @history. */
void lw_result_set_history(LwResult *result, const LwSeries *history);
/* The place of a metric, or -1. */
int lw_result_find_metric(const LwResult *result, const char *name);
int lw_result_count_usable(const LwResult *result);

static inline int lw_result_count(const LwResult *result) {
    return result ? (int)result->entries->len : 0;
}

static inline LwEntry *lw_result_entry(const LwResult *result, int index) {
    return &g_array_index(result->entries, LwEntry, index);
}

static inline const LwMetric *lw_result_metrics(const LwResult *result) {
    return (const LwMetric *)(gconstpointer)result->metrics->data;
}
