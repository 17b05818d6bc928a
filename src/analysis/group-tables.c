/* Comparisons of groups in words and tables. */
#include "analysis/groups.h"
#include "core/number.h"
#include "core/summary.h"
#include "core/translation.h"

#include <glib/gi18n.h>

static LwSummary summarise(const LwGroups *groups, int index) {
    return lw_sample_summary(lw_groups_sample(groups, index));
}

static void add_owned_text(LwTable *table, char *text) {
    lw_table_add_text(table, text);
    g_free(text);
}

static const char *test_title(const LwGroupComparison *comparison) {
    return comparison->test == LW_TEST_ANOVA ? "ANOVA" : "Kruskal-Wallis";
}

static char *effect_text(const LwGroupComparison *comparison) {
    return g_strdup_printf("%s = %s", comparison->test == LW_TEST_ANOVA ? "η²" : "ε²",
                           lw_number_fixed(comparison->effect, 3).text);
}

char *lw_group_comparison_describe(const LwGroupComparison *comparison) {
    g_autofree char *p = lw_p_text(comparison->overall.p), *effect = effect_text(comparison);
    return g_strdup_printf(comparison->overall.p < comparison->alpha
                               ? LW_("The groups differ by %s: %s = %s, p %s%s, %s. %s")
                               : LW_("No significant difference by %s: %s = %s, p %s%s, %s. %s"),
                           test_title(comparison), comparison->test == LW_TEST_ANOVA ? "F" : "H",
                           lw_number_short(comparison->overall.statistic).text,
                           *p == '<' ? "" : "= ", p, effect, comparison->reason);
}

LwTable *lw_group_comparison_table(const LwGroupComparison *comparison) {
    const LwGroups *groups = comparison->groups;
    LwTable *table = lw_table_new(
        groups->measure, "group|n|mean|deviation|median|median deviation|Shapiro-Wilk p|letters");
    for (int g = 0; g < lw_groups_count(groups); g++) {
        LwSummary summary = summarise(groups, g);
        lw_table_add_text(table, groups->names->pdata[g]);
        lw_table_add_number(table, summary.n, 0);
        lw_table_add_number(table, summary.mean, lw_summary_interval(&summary));
        lw_table_add_number(table, lw_summary_deviation(&summary), 0);
        lw_table_add_number(table, lw_median(lw_groups_sample(groups, g)), 0);
        lw_table_add_number(table, lw_median_deviation(lw_groups_sample(groups, g)), 0);
        add_owned_text(table, lw_p_text(comparison->normality[g].p));
        lw_table_add_text(table, comparison->letters[g]);
    }
    return table;
}

LwTable *lw_group_pairs_table(const LwGroupComparison *comparison) {
    gboolean anova = comparison->test == LW_TEST_ANOVA;
    LwTable *table =
        anova ? lw_table_new(N_("Pairs, by Tukey's test"), "first|second|q|Cohen's d|p|differ")
              : lw_table_new(N_("Pairs, by Dunn's test with Holm's correction"),
                             "first|second|z|Cliff's delta|p|differ");
    for (int i = 0; i < comparison->n_pairs; i++) {
        const LwGroupPair *pair = &comparison->pairs[i];
        lw_table_add_text(table, comparison->groups->names->pdata[pair->first]);
        lw_table_add_text(table, comparison->groups->names->pdata[pair->second]);
        lw_table_add_number(table, pair->result.statistic, 0);
        lw_table_add_number(table, pair->effect, 0);
        add_owned_text(table, lw_p_text(pair->result.p));
        lw_table_add_text(table, pair->differs ? "yes" : "no");
    }
    return table;
}

static void add_overview_row(LwTable *table, const LwGroups *groups, int k,
                             LwGroupOptions options) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGroupComparison) comparison = lw_groups_compare(groups, options, &error);
    gboolean lettered = comparison && comparison->overall.p < options.alpha;
    lw_table_add_text(table, groups->measure);
    for (int g = 0; g < k; g++) {
        LwSummary summary = summarise(groups, g);
        g_autofree char *mean = lw_table_cell_text(
            &(LwTableCell){NULL, lw_summary_mean(&summary), lw_summary_interval(&summary)});
        add_owned_text(table, g_strjoin(" ", mean, lettered ? comparison->letters[g] : NULL, NULL));
    }
    add_owned_text(table, comparison ? lw_p_text(comparison->overall.p) : NULL);
    add_owned_text(table, comparison ? effect_text(comparison) : NULL);
    add_owned_text(table, comparison ? g_strdup(test_title(comparison))
                                     : g_strconcat("none: ", error->message, NULL));
}

LwTable *lw_groups_overview(const char *title, const GPtrArray *measures, LwGroupOptions options) {
    LwTable *table = lw_table_new(title, "measure");
    int k = measures->len ? lw_groups_count(measures->pdata[0]) : 0;
    for (int g = 0; g < k; g++)
        lw_table_add_column(table, ((LwGroups *)measures->pdata[0])->names->pdata[g]);
    lw_table_add_column(table, "p");
    lw_table_add_column(table, "effect");
    lw_table_add_column(table, "test");
    for (guint i = 0; i < measures->len; i++)
        add_overview_row(table, measures->pdata[i], k, options);
    return table;
}
