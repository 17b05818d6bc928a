/* Named measurements of a level. Any of them can be an axis. */
#pragma once

#include "core/grid.h"

enum {
    LW_MAX_METRICS = 64,
    LW_MAX_BINS = 1000
};

/* A set of metrics, by their place in a game's list. */
typedef guint64 LwMetricSet;
#define LW_METRIC(index) ((LwMetricSet)1 << (index))
#define LW_ALL_METRICS (~(LwMetricSet)0)

typedef enum {
    LW_METRIC_OWN,    /* the game's measure() computes it */
    LW_METRIC_COUNT,  /* how many tiles are among `tiles` */
    LW_METRIC_SHARE,  /* that count over the area */
    LW_METRIC_SLICES, /* the share of slices that hold one of `tiles`. With several sets, a space
                         between each, the mean over the sets */
    LW_METRIC_SOLUTION_LENGTH, /* actions in the solver's path; 0 without one */
} LwMetricKind;

/* A table ends with {0}. Its strings are static or interned. */
typedef struct {
    const char *name;
    const char *help; /* one line, starting with a capital, without a final stop */
    double low, high; /* the default axis */
    int bins;         /* 0 for a count, which has one cell for each whole value */
    LwMetricKind kind;
    const char *tiles;
    double weight; /* what one cell counts for when cells are summed; 0 stands for 1 */
} LwMetric;

/* Reads a user's own metric: count(TILES), share(TILES) or slices(TILES). Returns FALSE if
 * @expression has none of those forms. */
gboolean lw_metric_parse(const char *expression, LwMetric *metric);

/* The place of @name among @n metrics, or -1 with an error that lists them. */
int lw_metric_find(const LwMetric *metrics, int n, const char *name, GError **error);

/* Computes a metric of one of the three kinds that only count tiles. */
double lw_metric_count_tiles(const LwMetric *metric, const LwGrid *level, LwTravel travel);
