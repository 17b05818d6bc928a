#include "search/axes.h"

#include "core/error.h"
#include "core/number.h"

#include <math.h>
#include <string.h>

LwAxis lw_axis_for_metric(const LwMetric *metrics, int index) {
    const LwMetric *metric = &metrics[index];
    return (LwAxis){metric->name, index,        metric->low,
                    metric->high, metric->bins, metric->weight > 0 ? metric->weight : 1};
}

/* The length of the metric's name that @text begins with. */
static size_t name_length(const char *text) {
    size_t length = strcspn(text, "(,:");
    const char *close =
        text[length] == '(' && text[length + 1] ? strchr(text + length + 2, ')') : NULL;
    return close ? (size_t)(close - text) + 1 : length + strcspn(text + length, ",:");
}

char **lw_axes_split(const char *text) {
    g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
    while (*text) {
        size_t length = name_length(text);
        length += strcspn(text + length, ",");
        g_autofree char *part = g_strstrip(g_strndup(text, length));
        if (*part)
            g_strv_builder_add(parts, part);
        text += length + (text[length] == ',');
    }
    return g_strv_builder_end(parts);
}

char *lw_axis_metric_name(const char *text) {
    return g_strstrip(g_strndup(text, name_length(text)));
}

static gboolean parse_range(const char *text, LwAxis *axis) {
    g_auto(GStrv) fields = g_strsplit(text, ":", -1);
    guint n = g_strv_length(fields);
    double bins = 0;
    if ((n != 1 && n != 3) || !lw_number_parse(fields[n - 1], &bins) || bins != floor(bins) ||
        bins < 1 || bins > LW_MAX_BINS)
        return FALSE;
    axis->bins = (int)bins;
    if (n == 3 &&
        !(lw_number_parse(fields[0], &axis->low) && lw_number_parse(fields[1], &axis->high)))
        return FALSE;
    return axis->low < axis->high && isfinite(axis->high - axis->low);
}

gboolean lw_axes_parse(const char *text, const LwMetric *metrics, int n_metrics, LwAxes *axes,
                       GError **error) {
    g_auto(GStrv) parts = lw_axes_split(text);
    LwAxes parsed = {.n = (int)g_strv_length(parts)};
    if (parsed.n < 1 || parsed.n > LW_MAX_AXES)
        return lw_fail(error, "there must be 1 to %d axes, not %d", LW_MAX_AXES, parsed.n);
    for (int i = 0; i < parsed.n; i++) {
        g_autofree char *name = lw_axis_metric_name(parts[i]);
        int metric = lw_metric_find(metrics, n_metrics, name, error);
        if (metric < 0)
            return FALSE;
        parsed.axis[i] = lw_axis_for_metric(metrics, metric);
        const char *range = parts[i] + name_length(parts[i]);
        if (*range && (*range != ':' || !parse_range(range + 1, &parsed.axis[i])))
            return lw_fail(
                error,
                "axis '%s' must be METRIC, METRIC:BINS or METRIC:LOW:HIGH:BINS, with LOW "
                "under HIGH and 1 to %d bins; a count takes no bins without a range",
                parts[i], LW_MAX_BINS);
    }
    *axes = parsed;
    return TRUE;
}

char *lw_axes_to_text(const LwAxes *axes) {
    GString *text = g_string_new(NULL);
    for (const LwAxis *axis = axes->axis; axis < axes->axis + axes->n; axis++) {
        g_string_append_printf(text, "%s%s", text->len ? "," : "", axis->name);
        if (axis->bins)
            g_string_append_printf(text, ":%s:%s:%d", lw_number(axis->low).text,
                                   lw_number(axis->high).text, axis->bins);
    }
    return g_string_free(text, FALSE);
}

LwMetricSet lw_axes_metrics(const LwAxes *axes) {
    LwMetricSet set = 0;
    for (int i = 0; i < axes->n; i++)
        if (axes->axis[i].metric < LW_MAX_METRICS)
            set |= LW_METRIC(axes->axis[i].metric);
    return set;
}

int lw_axis_cell(const LwAxis *axis, double value) {
    /* Metrics are ratios of small counts, so one that lands this close to an edge is on it. */
    const double rounding = 1e-9;
    if (axis->bins == 0)
        return (int)floor(CLAMP(value, -1e9, 1e9) + rounding);
    double place = axis->bins * (value - axis->low) / (axis->high - axis->low) + rounding;
    return (int)CLAMP(place, 0, axis->bins - 1);
}

double lw_axis_edge(const LwAxis *axis, int cell) {
    return axis->bins ? axis->low + (axis->high - axis->low) * cell / axis->bins : cell;
}

gboolean lw_axes_locate(const LwAxes *axes, const double *values, int *cell) {
    for (int i = 0; i < axes->n; i++) {
        double value = values[axes->axis[i].metric];
        if (!isfinite(value))
            return FALSE;
        cell[i] = lw_axis_cell(&axes->axis[i], value);
    }
    return TRUE;
}

gboolean lw_axes_fail_level(const LwGrid *level, GError **error) {
    g_autofree char *text = lw_grid_to_text(level);
    return lw_fail(error, "an axis has no finite value for this level:\n%s", text);
}
