/* Axes, which cut metrics into cells. */
#pragma once

#include "games/metric.h"

enum {
    LW_MAX_AXES = 16
};

typedef struct {
    const char *name; /* the metric's; interned */
    int metric;       /* its place among an entry's values */
    double low, high;
    int bins; /* 0 for one cell per whole value */
    double weight;
} LwAxis;

typedef struct {
    int n;
    LwAxis axis[LW_MAX_AXES];
} LwAxes;

/* The default axis of the metric at @index. */
LwAxis lw_axis_for_metric(const LwMetric *metrics, int index);

/* Reads axes with commas between them. Each is METRIC, METRIC:BINS or METRIC:LOW:HIGH:BINS. */
gboolean lw_axes_parse(const char *text, const LwMetric *metrics, int n_metrics, LwAxes *axes,
                       GError **error);
/* The text of each axis, NULL-terminated. A comma or colon within brackets is a tile. */
char **lw_axes_split(const char *text);
/* The metric's name in the text of one axis. */
char *lw_axis_metric_name(const char *text);
/* Text that lw_axes_parse() reads back as the same axes. */
char *lw_axes_to_text(const LwAxes *axes);
LwMetricSet lw_axes_metrics(const LwAxes *axes);

/* The index of the cell that holds @value, which must be finite. Values off the axis go to its
 * nearest end, and a value on an edge to the upper cell. */
int lw_axis_cell(const LwAxis *axis, double value);
/* The value at the lower edge of a cell. */
double lw_axis_edge(const LwAxis *axis, int cell);
/* Fills one index for each axis from an entry's @values. Returns FALSE if one is not finite. */
gboolean lw_axes_locate(const LwAxes *axes, const double *values, int *cell);
/* Fails for a @level that could not be located, and quotes it. */
gboolean lw_axes_fail_level(const LwGrid *level, GError **error);
