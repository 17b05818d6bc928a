#include "engine/shows.h"

#include "core/error.h"
#include "core/summary.h"
#include "core/translation.h"
#include "engine/pictures.h"
#include "render/chart.h"
#include "render/heatmap.h"

#include <math.h>

enum {
    DEFAULT_COLUMNS = 6,
    MOST_PICTURES = 48,
};

typedef struct {
    LwSettings *labels; /* those that its cases share */
    GPtrArray *cases;
} Group;

static void free_group(gpointer data) {
    Group *group = data;
    lw_settings_free(group->labels);
    g_ptr_array_unref(group->cases);
    g_free(group);
}

/* Groups by every label but the @pooled ones, @across and @total, in order of first appearance. */
static GPtrArray *group_cases(const GPtrArray *cases, char **pooled, const char *across,
                              const char *total) {
    GPtrArray *groups = g_ptr_array_new_with_free_func(free_group);
    g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < cases->len; i++) {
        g_autoptr(LwSettings) labels = lw_settings_copy(((LwCase *)cases->pdata[i])->labels);
        for (int j = 0; pooled[j]; j++)
            lw_settings_set(labels, pooled[j], NULL);
        if (across)
            lw_settings_set(labels, across, NULL);
        if (total)
            lw_settings_set(labels, total, NULL);
        g_autofree char *key = lw_labels_describe(labels, FALSE);
        Group *group = g_hash_table_lookup(known, key);
        if (!group) {
            group = g_memdup2(&(Group){g_steal_pointer(&labels), g_ptr_array_new()}, sizeof *group);
            g_hash_table_insert(known, g_steal_pointer(&key), group);
            g_ptr_array_add(groups, group);
        }
        g_ptr_array_add(group->cases, cases->pdata[i]);
    }
    return groups;
}

static void add_once(GPtrArray *texts, const char *text) {
    if (text && !g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
        g_ptr_array_add(texts, (gpointer)text);
}

static GPtrArray *list_columns(const GPtrArray *cases, gboolean of_curves) {
    GPtrArray *names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *one = cases->pdata[i];
        const LwSeries *series = of_curves ? one->curves : one->figures;
        for (int column = of_curves; series && column < series->n_columns; column++)
            add_once(names, series->names[column]);
    }
    return names;
}

/* The show's own columns, checked, or else the first @most. */
static GPtrArray *choose_columns(const LwShow *show, const GPtrArray *cases, gboolean of_curves,
                                 int most, GError **error) {
    g_autoptr(GPtrArray) names = list_columns(cases, of_curves);
    for (int i = 0; show->columns[i]; i++)
        if (!g_strv_contains((gconstpointer)names->pdata, show->columns[i])) {
            lw_fail_unknown(error, "column", show->columns[i], (gconstpointer)names->pdata);
            return NULL;
        }
    g_ptr_array_set_size(names, show->columns[0] ? 0 : MIN(most, (int)names->len));
    for (int i = 0; show->columns[i]; i++)
        g_ptr_array_add(names, show->columns[i]);
    return g_steal_pointer(&names);
}

/* The values of the sweep @across; a lone NULL without one. */
static GPtrArray *list_values(const GPtrArray *cases, const char *across) {
    GPtrArray *values = g_ptr_array_new();
    for (guint i = 0; across && i < cases->len; i++)
        add_once(values, lw_settings_get(((LwCase *)cases->pdata[i])->labels, across));
    if (values->len == 0)
        g_ptr_array_add(values, NULL);
    return values;
}

static gboolean has_value(const LwCase *one, const char *across, const char *value) {
    return !value || g_strcmp0(lw_settings_get(one->labels, across), value) == 0;
}

static gboolean over_stretch(const LwShow *show) {
    return !isnan(show->from) || !isnan(show->to);
}

static double figure_of(const LwShow *show, const LwCase *one, const char *name) {
    if (!over_stretch(show))
        return lw_series_last(one->figures, name);
    LwSummary stretch = {0};
    int column = one->curves ? lw_series_find(one->curves, name) : -1;
    for (int row = 0; column >= 0 && row < one->curves->n_rows; row++) {
        double x = lw_series_get(one->curves, row, 0);
        if (!(x < show->from) && !(x > show->to))
            lw_summary_add(&stretch, lw_series_get(one->curves, row, column));
    }
    return lw_summary_mean(&stretch);
}

static LwTable *new_labelled_table(const char *title, const LwSettings *labels) {
    LwTable *table = lw_table_new(title, "");
    for (int i = 0; i < lw_settings_count(labels); i++)
        lw_table_add_column(table, lw_settings_name(labels, i));
    return table;
}

static void add_labels(LwTable *table, const LwSettings *labels) {
    for (int i = 0; i < lw_settings_count(labels); i++)
        lw_table_add_text(table, lw_settings_value(labels, i));
}

static void add_rows(LwTable *table, const LwShow *show, const GPtrArray *groups,
                     const GPtrArray *columns, const GPtrArray *values) {
    for (guint row = 0; row < groups->len; row++) {
        const Group *group = groups->pdata[row];
        for (guint i = 0; i + columns->len * values->len < table->columns->len; i++) {
            const char *label = lw_settings_get(group->labels, table->columns->pdata[i]);
            lw_table_add_text(table, label ? label : "all");
        }
        for (guint i = 0; i < columns->len * values->len; i++) {
            LwSummary summary = {0};
            for (guint j = 0; j < group->cases->len; j++)
                if (has_value(group->cases->pdata[j], show->across, values->pdata[i % values->len]))
                    lw_summary_add(&summary, figure_of(show, group->cases->pdata[j],
                                                       columns->pdata[i / values->len]));
            lw_table_add_number(table, lw_summary_mean(&summary), lw_summary_interval(&summary));
        }
    }
}

static LwTable *make_table(const LwShow *show, const char *title, const GPtrArray *cases,
                           GError **error) {
    g_autoptr(GPtrArray) columns =
        choose_columns(show, cases, over_stretch(show), DEFAULT_COLUMNS, error);
    if (!columns)
        return NULL;
    g_autoptr(GPtrArray) groups = group_cases(cases, show->pool, show->across, NULL);
    g_autoptr(GPtrArray) totals = group_cases(cases, show->pool, show->across, show->total);
    g_autoptr(GPtrArray) values = list_values(cases, show->across);
    LwTable *table = new_labelled_table(title, ((Group *)groups->pdata[0])->labels);
    for (guint i = 0; i < columns->len * values->len; i++) {
        const char *column = columns->pdata[i / values->len];
        g_autofree char *value = lw_label_text(show->across, values->pdata[i % values->len]);
        g_autofree char *both = g_strjoin(" ", column, value, NULL);
        lw_table_add_column(table, value && columns->len == 1 ? value : both);
    }
    add_rows(table, show, groups, columns, values);
    if (totals->len < groups->len)
        add_rows(table, show, totals, columns, values);
    return table;
}

LwTable *lw_cases_table(const GPtrArray *cases, const char *title) {
    g_autoptr(GPtrArray) columns = list_columns(cases, FALSE);
    LwTable *table = new_labelled_table(title, ((LwCase *)cases->pdata[0])->labels);
    lw_table_add_column(table, "seed");
    for (guint i = 0; i < columns->len; i++)
        lw_table_add_column(table, columns->pdata[i]);
    for (guint row = 0; row < cases->len; row++) {
        const LwCase *one = cases->pdata[row];
        add_labels(table, one->labels);
        lw_table_add_number(table, (double)one->seed, 0);
        for (guint i = 0; i < columns->len; i++)
            lw_table_add_number(table, lw_series_last(one->figures, columns->pdata[i]), 0);
    }
    return table;
}

/* Runs of one condition record the same points, though some may end sooner. */
static void add_mean_curve(GArray *curve, const LwShow *show, const Group *group, const char *value,
                           const char *name) {
    for (int row = 0;; row++) {
        LwSummary x = {0}, y = {0};
        for (guint i = 0; i < group->cases->len; i++) {
            const LwCase *one = group->cases->pdata[i];
            int column = one->curves ? lw_series_find(one->curves, name) : -1;
            if (column >= 0 && row < one->curves->n_rows && has_value(one, show->across, value)) {
                lw_summary_add(&x, lw_series_get(one->curves, row, 0));
                lw_summary_add(&y, lw_series_get(one->curves, row, column));
            }
        }
        if (x.n == 0)
            return;
        if (y.n > 0)
            g_array_append_vals(curve, &(LwPoint){x.mean, y.mean, lw_summary_interval(&y)}, 1);
    }
}

/* With a sweep across, each column has a chart with a line for each value. Without, the columns are
 * the lines of one chart. */
static void add_charts(GPtrArray *figures, const LwShow *show, const Group *group,
                       const GPtrArray *columns) {
    const LwSeries *curves = ((LwCase *)group->cases->pdata[0])->curves;
    g_autoptr(GPtrArray) values = list_values(group->cases, show->across);
    g_autofree char *labels = lw_labels_describe(group->labels, TRUE);
    LwChart *chart = NULL;
    for (guint i = 0; curves && curves->n_columns && i < columns->len; i++) {
        const char *column = columns->pdata[i];
        if (!chart || show->across) {
            gboolean named = show->across || columns->len == 1;
            g_autofree char *title =
                g_strconcat(labels, *labels && named ? ": " : "", named ? column : "", NULL);
            chart = lw_chart_new(title, curves->names[0]);
            g_ptr_array_add(figures, chart);
        }
        for (guint j = 0; j < values->len; j++) {
            g_autofree char *name = lw_label_text(show->across, values->pdata[j]);
            add_mean_curve(lw_chart_add(chart, name ? name : column), show, group, values->pdata[j],
                           column);
        }
    }
}

static gboolean add_pictures(GPtrArray *figures, const LwShow *show, const Group *group,
                             GError **error) {
    g_autofree char *labels = lw_labels_describe(group->labels, TRUE);
    for (guint i = 0; i < (show->views ? show->views->len : 1); i++)
        if (!(show->kind == LW_SHOW_MAP ? lw_picture_map : lw_picture_level)(
                figures, group->cases, show->views ? show->views->pdata[i] : NULL, labels, error))
            return FALSE;
    return TRUE;
}

/* Every @period-th chart shows the same thing, and gets the same range so that they compare. */
static void share_ranges(GPtrArray *charts, guint period) {
    for (guint i = 0; i < charts->len; i++) {
        LwChart *leader = charts->pdata[i % period], *chart = charts->pdata[i];
        for (guint j = 0; j < chart->curves->len; j++) {
            const GArray *curve = chart->curves->pdata[j];
            for (guint k = 0; k < curve->len; k++) {
                LwPoint point = g_array_index(curve, LwPoint, k);
                leader->low = fmin(leader->low, point.y - point.spread);
                leader->high = fmax(leader->high, point.y + point.spread);
            }
        }
    }
    for (guint i = period; i < charts->len; i++) {
        LwChart *leader = charts->pdata[i % period], *chart = charts->pdata[i];
        chart->low = leader->low;
        chart->high = leader->high;
    }
}

/* Likewise for heatmaps that are coloured by the same thing. */
static void share_colours(GPtrArray *heatmaps) {
    for (guint i = 0; i < heatmaps->len; i++)
        for (guint j = 0; j < heatmaps->len; j++) {
            LwMap *map = ((LwHeatmap *)heatmaps->pdata[i])->map,
                  *other = ((LwHeatmap *)heatmaps->pdata[j])->map;
            if (map->scale == other->scale && g_str_equal(map->legend, other->legend)) {
                map->low = MIN(map->low, other->low);
                map->high = MAX(map->high, other->high);
            }
        }
}

/* Full rows if that can be, and no more than fit a page. */
static int choose_sheet_columns(LwShowKind kind, guint pictures) {
    if (pictures % 3 == 0 || pictures > 8)
        return 3;
    return kind == LW_SHOW_LEVELS ? 4 : 2;
}

static gboolean show_figure(const LwShow *show, const char *title, const GPtrArray *cases,
                            LwFindings *findings, GError **error) {
    gboolean curves = show->kind == LW_SHOW_CURVES;
    g_autoptr(GPtrArray) columns = curves ? choose_columns(show, cases, TRUE, 1, error) : NULL;
    if (curves && !columns)
        return FALSE;
    g_autoptr(GPtrArray) groups = group_cases(cases, show->pool, show->across, NULL);
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func((GDestroyNotify)lw_figure_unref);
    guint shown = MIN(groups->len, MOST_PICTURES);
    for (guint i = 0; i < shown; i++) {
        if (curves)
            add_charts(figures, show, groups->pdata[i], columns);
        else if (!add_pictures(figures, show, groups->pdata[i], error))
            return FALSE;
    }
    if (shown < groups->len)
        g_ptr_array_add(findings->notes,
                        g_strdup_printf(LW_("“%s” shows the first %u of %u conditions."), title,
                                        shown, groups->len));
    if (figures->len == 0)
        return TRUE;
    if (curves)
        share_ranges(figures, show->across ? columns->len : 1);
    else if (show->kind == LW_SHOW_MAP)
        share_colours(figures);
    LwFigure *sheet = lw_sheet_new(choose_sheet_columns(show->kind, figures->len));
    for (guint i = 0; i < figures->len; i++)
        lw_sheet_add(sheet, lw_figure_ref(figures->pdata[i]));
    lw_findings_add(findings, title, NULL, sheet)->bitmap = show->kind == LW_SHOW_LEVELS;
    return TRUE;
}

gboolean lw_show_cases(const LwShow *show, const char *title, const GPtrArray *cases,
                       LwFindings *findings, GError **error) {
    if (show->kind != LW_SHOW_TABLE)
        return show_figure(show, title, cases, findings, error);
    LwTable *table = make_table(show, title, cases, error);
    if (!table)
        return FALSE;
    if (lw_table_columns(table))
        lw_findings_add(findings, title, table, NULL);
    else
        lw_table_free(table);
    return TRUE;
}
