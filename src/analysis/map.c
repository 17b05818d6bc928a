#include "analysis/map.h"

#include "analysis/map-colours.h"
#include "core/error.h"
#include "core/number.h"
#include "core/summary.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MOST_COUNTS = 60, /* a count with more values than this is cut into bins */
    FITTED_BINS = 30,
    MOST_MULTIPLES = 64,
    MOST_PAIRED = 8,
};

static const double redundant_correlation = .9;

const LwParamSpec *lw_map_params(void) {
    static const LwParamSpec table[] = {
        {"x", LW_PARAM_TEXT, "", N_("The heatmap's horizontal axis, written like one of `axes`")},
        {"y", LW_PARAM_TEXT, "", N_("The heatmap's vertical axis")},
        {"layout", LW_PARAM_CHOICE, "auto",
         N_("One panel with other axes projected, a panel for each cell of a third axis, or all "
            "pairs"),
         .choices = "auto|flat|multiples|pairs"},
        {"across", LW_PARAM_TEXT, "", N_("The third axis of small multiples")},
        {"slice", LW_PARAM_TEXT, "", N_("Show only these cells: AXIS=CELL, with commas between")},
        {"colour", LW_PARAM_TEXT, "auto",
         N_("Colour by fitness, count, hits, reward, visits, share, difference, or a metric")},
        {"filter", LW_PARAM_TEXT, "all",
         N_("Show all levels, the usable ones, or those with a tag; commas join several demands")},
        {0},
    };
    return table;
}

static void clear_panel(gpointer data) {
    LwPanel *panel = data;
    g_free(panel->title);
    lw_binning_free(panel->binning);
    g_free(panel->cells);
    g_array_unref(panel->dots);
}

static void clear_map(LwMap *map) {
    lw_result_unref(map->result);
    lw_settings_free(map->view);
    g_array_unref(map->panels);
    g_free(map->legend);
}

LW_DEFINE_SHARED(LwMap, lw_map, clear_map)

/* Widens @low and @high, which may be NaN, to the values of the metric called @name. */
static void cover(const LwResult *result, const char *name, double *low, double *high) {
    int metric = result ? lw_result_find_metric(result, name) : -1;
    for (int i = 0; metric >= 0 && i < lw_result_count(result); i++) {
        double value = lw_result_entry(result, i)->values[metric];
        if (isfinite(value)) {
            *low = fmin(*low, value);
            *high = fmax(*high, value);
        }
    }
}

static void bin_wide_count(LwAxis *axis, double low, double high) {
    if (axis->bins || !(high - low >= MOST_COUNTS))
        return;
    double width = ceil((high - low + 1) / FITTED_BINS);
    axis->low = floor(low / width) * width;
    axis->bins = (int)floor((high - axis->low) / width) + 1;
    axis->high = axis->low + axis->bins * width;
}

LwAxis lw_map_axis(const LwResult *result, int metric) {
    LwAxis axis = lw_axis_for_metric(lw_result_metrics(result), metric);
    for (int i = 0; i < result->axes.n; i++)
        if (result->axes.axis[i].metric == metric)
            axis = result->axes.axis[i];
    double low = NAN, high = NAN;
    cover(result, axis.name, &low, &high);
    bin_wide_count(&axis, low, high);
    return axis;
}

/* What a map is built from. */
typedef struct {
    LwMap *map;
    const LwMapSources *sources;
    const LwColouring *colouring;
    LwFilter filter;
} Builder;

/* Finds the cells to show on an axis. Those of a count cover every result that is drawn. */
static void span_axis(const LwMapSources *sources, LwAxis *axis, int *first, int *count) {
    double low = NAN, high = NAN;
    const LwResult *drawn[] = {sources->result, sources->against, sources->overlay};
    for (int i = 0; !axis->bins && i < 3 + sources->n_runs; i++)
        cover(i < 3 ? drawn[i] : sources->runs[i - 3], axis->name, &low, &high);
    bin_wide_count(axis, low, high);
    *first = axis->bins || isnan(low) ? 0 : lw_axis_cell(axis, low);
    *count = axis->bins ? axis->bins : isnan(low) ? 1 : lw_axis_cell(axis, high) - *first + 1;
}

static LwPanel *add_panel(const Builder *builder, LwAxis x, LwAxis y, const LwFilter *filter) {
    LwPanel panel = {.filter = *filter, .dots = g_array_new(FALSE, FALSE, sizeof(double))};
    LwAxes axes = {2, {x, y}};
    for (int i = 0; i < 2; i++)
        span_axis(builder->sources, &axes.axis[i], &panel.first[i], &panel.count[i]);
    panel.binning = lw_binning_new(builder->map->result, &axes, filter);
    panel.cells = g_new0(LwMapCell, panel.count[0] * panel.count[1]);
    lw_colouring_fill(builder->colouring, &panel);
    g_array_append_val(builder->map->panels, panel);
    return lw_map_panel(builder->map, (int)builder->map->panels->len - 1);
}

static void add_multiples(const Builder *builder, const LwAxis axes[3]) {
    LwFilter filter = builder->filter;
    LwAxis across = axes[2];
    across.bins = MIN(across.bins, MOST_MULTIPLES);
    g_autoptr(LwBinning) used = lw_binning_new(builder->map->result, &(LwAxes){1, {across}}, NULL);
    int pin = filter.pinned.n++;
    filter.pinned.axis[pin] = across;
    for (int i = 0; i < lw_binning_count(used); i++) {
        filter.at[pin] = used->bins[i].indices[0];
        g_autofree char *range = lw_axis_describe_cell(&across, filter.at[pin]);
        add_panel(builder, axes[0], axes[1], &filter)->title =
            g_strdup_printf("%s %s", across.name, range);
    }
}

static double correlate(const LwResult *result, int first, int second) {
    int n = lw_result_count(result);
    g_autofree double *values = g_new(double, 2 * n + 1);
    for (int i = 0; i < n; i++) {
        values[i] = lw_result_entry(result, i)->values[first];
        values[n + i] = lw_result_entry(result, i)->values[second];
    }
    return lw_correlation(values, values + n, n);
}

/* The archive's axes, and then the other metrics; at most @most of them. */
static LwAxes list_axes(const LwResult *result, int most) {
    LwAxes axes = {0};
    int n_metrics = (int)result->metrics->len;
    for (int i = 0; i < result->axes.n + n_metrics && axes.n < most; i++) {
        int metric = i < result->axes.n ? result->axes.axis[i].metric : i - result->axes.n,
            seen = 0;
        while (seen < axes.n && axes.axis[seen].metric != metric)
            seen++;
        if (seen == axes.n)
            axes.axis[axes.n++] = lw_map_axis(result, metric);
    }
    return axes;
}

static void add_pairs(const Builder *builder) {
    const LwResult *result = builder->map->result;
    LwAxes axes = list_axes(result, result->axes.n > 2 ? MIN(result->axes.n, MOST_PAIRED) : 6);
    builder->map->rows = builder->map->columns = axes.n - 1;
    for (int y = 1; y < axes.n; y++)
        for (int x = 0; x < y; x++) {
            LwPanel *panel = add_panel(builder, axes.axis[x], axes.axis[y], &builder->filter);
            double r = correlate(result, axes.axis[x].metric, axes.axis[y].metric);
            panel->row = y - 1;
            panel->column = x;
            panel->redundant = fabs(r) >= redundant_correlation;
            panel->title = g_strdup_printf(panel->redundant ? LW_("r %s redundant") : "r %s",
                                           lw_number_fixed(r, 2).text);
        }
}

static gboolean parse_axis(const LwResult *result, const char *text, LwAxis *axis, GError **error) {
    int metric = lw_result_find_metric(result, text);
    LwAxes parsed;
    if (metric >= 0)
        parsed.axis[0] = lw_map_axis(result, metric);
    else if (!lw_axes_parse(text, lw_result_metrics(result), (int)result->metrics->len, &parsed,
                            error))
        return FALSE;
    *axis = parsed.axis[0];
    return TRUE;
}

/* Those of x, y and across that are not given are the first axes that the others leave. */
static gboolean choose_axes(LwMap *map, LwAxis axes[3], GError **error) {
    static const char *const names[] = {"x", "y", "across"};
    for (int i = 0; i < 3; i++) {
        const char *text = lw_settings_get(map->view, names[i]);
        axes[i].metric = -1;
        if (*text && !parse_axis(map->result, text, &axes[i], error)) {
            g_prefix_error(error, LW_("parameter '%s': "), names[i]);
            return FALSE;
        }
    }
    LwAxes spare = list_axes(map->result, 3);
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < spare.n && axes[i].metric < 0; j++) {
            int metric = spare.axis[j].metric;
            if (j == spare.n - 1 || (metric != axes[0].metric && metric != axes[1].metric &&
                                     (i == 2 || metric != axes[2].metric)))
                axes[i] = spare.axis[j];
        }
        if (!*lw_settings_get(map->view, names[i]))
            lw_settings_set(map->view, names[i], axes[i].name);
    }
    return TRUE;
}

static gboolean parse_slice(const LwResult *result, const char *text, LwFilter *filter,
                            GError **error) {
    g_auto(GStrv) parts = lw_axes_split(text);
    for (int i = 0; parts[i]; i++) {
        char *equals = strrchr(parts[i], '=');
        double cell;
        if (i == LW_MAX_AXES - 1 || !equals || !lw_number_parse(equals + 1, &cell) ||
            cell != floor(cell) || fabs(cell) > 1e9)
            return lw_fail(
                error, "parameter 'slice' must be AXIS=CELL with commas between, not '%s'", text);
        *equals = '\0';
        filter->at[i] = (int)cell;
        if (!parse_axis(result, parts[i], &filter->pinned.axis[filter->pinned.n++], error))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_filter_parse(const LwResult *result, const char *text, LwFilter *filter,
                         GError **error) {
    const char *known[LW_MAX_TAGS + 3] = {"all", "usable"};
    for (guint i = 0; i < result->tags->len; i++)
        known[i + 2] = g_array_index(result->tags, LwTag, i).name;
    g_auto(GStrv) names = g_strsplit(text, ",", -1);
    for (char **name = names; *name; name++) {
        if (!g_strv_contains(known, g_strstrip(*name)))
            return lw_fail_unknown(error, N_("filter"), *name, known);
        for (guint i = 0; i < result->tags->len; i++)
            filter->tags |= (guint32)g_str_equal(known[i + 2], *name) << i;
        filter->usable_only |= g_str_equal(*name, "usable");
    }
    return TRUE;
}

static void find_range(LwMap *map) {
    for (guint i = 0; i < map->panels->len; i++) {
        const LwPanel *panel = lw_map_panel(map, (int)i);
        for (int j = 0; j < panel->count[0] * panel->count[1]; j++)
            if (isfinite(panel->cells[j].value)) {
                map->low = fmin(map->low, panel->cells[j].value);
                map->high = fmax(map->high, panel->cells[j].value);
                map->has_unusable |= !panel->cells[j].usable;
            }
    }
    if (isnan(map->low))
        map->low = map->high = 0;
    if (map->scale == LW_SCALE_DIVERGING) {
        map->high = MAX(1, MAX(-map->low, map->high));
        map->low = -map->high;
    }
    if (map->scale == LW_SCALE_LOG && map->high < 20)
        map->scale = LW_SCALE_LINEAR;
    if (map->scale == LW_SCALE_LOG)
        map->low = MAX(map->low, 1);
}

static gboolean has_metric(const LwAxes *axes, int metric) {
    for (int i = 0; i < axes->n; i++)
        if (axes->axis[i].metric == metric)
            return TRUE;
    return FALSE;
}

static void count_projected(LwMap *map) {
    const LwPanel *panel = lw_map_panel(map, 0);
    const LwAxes *own = &map->result->axes;
    for (int i = 0; own->n > 2 && !map->columns && i < own->n; i++)
        map->projected += !has_metric(&panel->binning->axes, own->axis[i].metric) &&
                          !has_metric(&panel->filter.pinned, own->axis[i].metric);
}

static const char *decide(LwSettings *view, const char *name, const char *choice) {
    if (g_str_equal(lw_settings_get(view, name), "auto"))
        lw_settings_set(view, name, choice);
    return g_intern_string(lw_settings_get(view, name));
}

LwMap *lw_map_new(const LwMapSources *sources, const LwSettings *view, GError **error) {
    const LwResult *result = sources->result;
    g_autoptr(LwParams) params = lw_params_new();
    lw_params_declare(params, lw_map_params());
    if (!lw_params_apply(params, view, error))
        return NULL;
    g_autoptr(LwMap) map = g_new0(LwMap, 1);
    map->result = lw_result_ref(result);
    map->view = lw_params_to_settings(params);
    map->panels = g_array_new(FALSE, TRUE, sizeof(LwPanel));
    g_array_set_clear_func(map->panels, clear_panel);
    map->low = map->high = NAN;
    const char *layout = decide(map->view, "layout", result->axes.n == 3 ? "multiples" : "flat");
    const char *colour =
        decide(map->view, "colour", sources->against ? "difference" : lw_colouring_suggest(result));
    g_autoptr(LwColouring) colouring = lw_colouring_new(map, sources, colour, error);
    Builder builder = {map, sources, colouring};
    LwAxis axes[3] = {0};
    if (!colouring || !choose_axes(map, axes, error) ||
        !parse_slice(result, lw_params_text(params, "slice"), &builder.filter, error) ||
        !lw_filter_parse(result, lw_params_text(params, "filter"), &builder.filter, error))
        return NULL;
    if (g_str_equal(layout, "multiples"))
        add_multiples(&builder, axes);
    else if (g_str_equal(layout, "pairs"))
        add_pairs(&builder);
    if (map->panels->len == 0)
        add_panel(&builder, axes[0], axes[1], &builder.filter);
    find_range(map);
    count_projected(map);
    return g_steal_pointer(&map);
}

double lw_map_share(const LwMap *map, double value) {
    if (map->high <= map->low)
        return .75;
    if (map->scale == LW_SCALE_LOG)
        return log(MAX(value, map->low) / map->low) / log(map->high / map->low);
    double share = (value - map->low) / (map->high - map->low);
    return map->scale == LW_SCALE_REVERSED ? 1 - share : share;
}

char *lw_axis_describe_cell(const LwAxis *axis, int cell) {
    if (!axis->bins)
        return g_strdup_printf("%d", cell);
    return g_strdup_printf(LW_("%s to %s"), lw_number_short(lw_axis_edge(axis, cell)).text,
                           lw_number_short(lw_axis_edge(axis, cell + 1)).text);
}

char *lw_map_describe(const LwMap *map, const LwPanel *panel, const int indices[2]) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < 2; i++) {
        g_autofree char *range = lw_axis_describe_cell(&panel->binning->axes.axis[i], indices[i]);
        g_string_append_printf(text, "%s %s\n", panel->binning->axes.axis[i].name, range);
    }
    const LwMapCell *cell = lw_panel_cell(panel, indices);
    if (cell && isfinite(cell->value))
        g_string_append_printf(text, "%s: %s\n", map->legend, lw_number_short(cell->value).text);
    const LwBin *bin = lw_binning_find(panel->binning, indices);
    if (!bin)
        return g_string_free(g_string_append(text, LW_("no level of this run")), FALSE);
    g_string_append_printf(text, LW_("%d of %d usable"), bin->usable, bin->count);
    for (guint i = 0; i < map->result->tags->len; i++)
        if (lw_result_entry(map->result, bin->entries[0])->tags >> i & 1)
            g_string_append_printf(text, "\n%s", g_array_index(map->result->tags, LwTag, i).name);
    return g_string_free(text, FALSE);
}
