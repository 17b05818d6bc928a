#include "engine/group-analysis.h"

#include "core/error.h"
#include "core/translation.h"
#include "render/box-plot.h"

#include <math.h>

/* The rows that count as one observation. */
typedef struct {
    const LwCsv *csv;
    int by, per;   /* columns; `per` may be -1 */
    int *leader;   /* for each row, the first of its observation; -1 if it lacks a name */
    int n_unnamed; /* such rows */
} Units;

static void clear_units(Units *units) {
    g_free(units->leader);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Units, clear_units)

static gboolean find_units(Units *units, const LwGroupRequest *request, GError **error) {
    const LwCsv *csv = units->csv = request->csv;
    units->per = -1;
    if ((units->by = lw_csv_find(csv, request->by, error)) < 0 ||
        (request->per && (units->per = lw_csv_find(csv, request->per, error)) < 0))
        return FALSE;
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) leaders = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    units->leader = g_new0(int, lw_csv_count(csv));
    for (int row = 0; row < lw_csv_count(csv); row++) {
        const char *group = lw_csv_cell(csv, row, units->by);
        const char *unit = request->per ? lw_csv_cell(csv, row, units->per) : NULL;
        units->leader[row] = !*group || (unit && !*unit) ? -1 : row;
        if (units->leader[row] < 0) {
            units->n_unnamed++;
            continue;
        }
        g_hash_table_add(groups, (gpointer)group);
        if (!unit)
            continue;
        g_autofree char *key =
            g_strconcat(group, "\r", unit, NULL); /* no cell has that character */
        gpointer leader;
        if (g_hash_table_lookup_extended(leaders, key, NULL, &leader))
            units->leader[row] = GPOINTER_TO_INT(leader);
        else
            g_hash_table_insert(leaders, g_steal_pointer(&key), GINT_TO_POINTER(row));
    }
    guint k = g_hash_table_size(groups);
    return (k >= 2 && k <= LW_MAX_GROUPS) ||
           lw_fail(error,
                   LW_PLURAL("%s: the column '%s' names %u group, and a comparison needs 2 to %d",
                             "%s: the column '%s' names %u groups, and a comparison needs 2 to %d",
                             k),
                   csv->origin, csv->names[units->by], k, LW_MAX_GROUPS);
}

/* Adds the number of empty cells to @empty. */
static LwGroups *read_groups(const Units *units, int column, int *empty, GError **error) {
    const LwCsv *csv = units->csv;
    g_autofree double *numbers = column < 0 ? NULL : lw_csv_numbers(csv, column, error);
    if (!numbers)
        return NULL;
    g_autofree LwSummary *sums = g_new0(LwSummary, lw_csv_count(csv));
    for (int row = 0; row < lw_csv_count(csv); row++)
        if (units->leader[row] >= 0) {
            lw_summary_add(&sums[units->leader[row]], numbers[row]);
            *empty += isnan(numbers[row]) != 0;
        }
    LwGroups *groups = lw_groups_new(csv->names[column]);
    for (int row = 0; row < lw_csv_count(csv); row++)
        if (units->leader[row] == row)
            lw_groups_add(groups, lw_csv_cell(csv, row, units->by), lw_summary_mean(&sums[row]));
    return groups;
}

/* This and the next set the findings, or else an error. */
static void compare_column(LwGroupAnalysis *analysis, const Units *units,
                           const LwGroupRequest *request, int *empty, GError **error) {
    LwGroups *groups =
        read_groups(units, lw_csv_find(units->csv, request->column, error), empty, error);
    if (!groups)
        return;
    g_ptr_array_add(analysis->measures, groups);
    const LwGroupComparison *comparison = analysis->comparison =
        lw_groups_compare(groups, request->options, error);
    if (!comparison) {
        g_prefix_error(error, LW_("%s: the column '%s': "), units->csv->origin, groups->measure);
        return;
    }
    g_autofree char *title =
        /* Translators: a column of numbers, and the column that names the groups. */
        g_strdup_printf(LW_("%s by %s"), groups->measure, units->csv->names[units->by]);
    g_autofree char *summary = lw_group_comparison_describe(comparison);
    LwTable *pairs = lw_group_pairs_table(comparison);
    analysis->findings = lw_findings_new(title, summary);
    lw_findings_add(analysis->findings, LW_("Groups"), lw_group_comparison_table(comparison), NULL);
    lw_findings_add(analysis->findings, LW_("Distributions"), NULL, lw_box_plot_new(comparison));
    lw_findings_add(analysis->findings, pairs->title, pairs, NULL);
}

static void compare_all(LwGroupAnalysis *analysis, const Units *units,
                        const LwGroupRequest *request, int *empty, GError **error) {
    const LwCsv *csv = units->csv;
    g_autoptr(GString) skipped = g_string_new(NULL);
    for (int column = 0; column < csv->n_columns; column++) {
        if (column == units->by || column == units->per)
            continue;
        if (lw_csv_is_numeric(csv, column))
            g_ptr_array_add(analysis->measures, read_groups(units, column, empty, NULL));
        else
            g_string_append_printf(skipped, "%s%s", skipped->len ? ", " : "", csv->names[column]);
    }
    if (analysis->measures->len == 0) {
        lw_fail(error, "%s: no other column holds only numbers; name one to see why not",
                csv->origin);
        return;
    }
    g_autofree char *title = g_strdup_printf(LW_("Every measure by %s"), csv->names[units->by]);
    analysis->findings = lw_findings_new(
        title,
        LW_("Each row is a test of its own: the p-values do not allow for the number of rows."));
    lw_findings_add(analysis->findings, LW_("Means"),
                    lw_groups_overview(LW_("Means"), analysis->measures, request->options), NULL);
    if (skipped->len)
        g_ptr_array_add(analysis->findings->notes,
                        g_strdup_printf(LW_("Columns that are not numbers: %s."), skipped->str));
}

LwGroupAnalysis *lw_analyze_groups(const LwGroupRequest *request, GError **error) {
    g_auto(Units) units = {0};
    g_autoptr(LwGroupAnalysis) analysis = g_new0(LwGroupAnalysis, 1);
    analysis->measures = g_ptr_array_new_with_free_func((GDestroyNotify)lw_groups_free);
    int empty = 0;
    if (find_units(&units, request, error))
        (request->column ? compare_column : compare_all)(analysis, &units, request, &empty, error);
    if (!analysis->findings)
        return NULL;
    GPtrArray *notes = analysis->findings->notes;
    if (empty)
        g_ptr_array_add(notes, g_strdup_printf(LW_("Empty cells that were left out: %d."), empty));
    if (units.n_unnamed)
        g_ptr_array_add(notes, g_strdup_printf(LW_("Rows without a name that were left out: %d."),
                                               units.n_unnamed));
    g_autofree char *unit = request->per
                                ? g_strdup_printf(LW_("Each %s counts once."), request->per)
                                : g_strdup(LW_("Each row counts once."));
    const char *key =
        /* xgettext:no-c-format */
        LW_("Margins are 95% intervals of the mean. Groups that share no letter differ.");
    g_ptr_array_add(notes, g_strjoin(" ", unit, key, lw_simulated_p_warning(), NULL));
    return g_steal_pointer(&analysis);
}

void lw_group_analysis_free(LwGroupAnalysis *analysis) {
    if (!analysis)
        return;
    lw_group_comparison_free(analysis->comparison);
    g_ptr_array_unref(analysis->measures);
    lw_findings_unref(analysis->findings);
    g_free(analysis);
}
