#include "analysis/groups.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>

/* Sums of squares stay finite below this. */
#define LARGEST_VALUE 1e100

const LwParamSpec lw_group_params[] = {
    {"test", LW_PARAM_CHOICE, "auto", N_("The test; choose kruskal-wallis for Likert answers"),
     .choices = "auto|anova|kruskal-wallis"},
    {"alpha", LW_PARAM_REAL, "0.05", N_("A p-value below this counts as significant"), .0001, .5},
    {0},
};

LwGroupOptions lw_group_options(const LwParams *params) {
    return (LwGroupOptions){lw_params_int(params, "test"), lw_params_real(params, "alpha")};
}

const char *lw_group_test_name(LwGroupTest test) {
    return test == LW_TEST_ANOVA ? "anova" : "kruskal-wallis";
}

LwGroups *lw_groups_new(const char *measure) {
    LwGroups *groups = g_new(LwGroups, 1);
    *groups = (LwGroups){g_strdup(measure), g_ptr_array_new_with_free_func(g_free),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)};
    return groups;
}

void lw_groups_free(LwGroups *groups) {
    if (!groups)
        return;
    g_free(groups->measure);
    g_ptr_array_unref(groups->names);
    g_ptr_array_unref(groups->values);
    g_free(groups);
}

void lw_groups_add(LwGroups *groups, const char *name, double value) {
    guint index = groups->names->len;
    if (!g_ptr_array_find_with_equal_func(groups->names, name, g_str_equal, &index)) {
        g_ptr_array_add(groups->names, g_strdup(name));
        g_ptr_array_add(groups->values, g_array_new(FALSE, FALSE, sizeof(double)));
    }
    if (isfinite(value))
        g_array_append_val(groups->values->pdata[index], value);
}

static gboolean check_groups(const LwGroups *groups, GError **error) {
    int k = lw_groups_count(groups);
    if (k < 2)
        return lw_fail(error, "%s",
                       k ? LW_("there is only one group, and a comparison needs two")
                         : LW_("there is no group, and a comparison needs two"));
    if (k > LW_MAX_GROUPS)
        return lw_fail(error, "there are more than %d groups", LW_MAX_GROUPS);
    double low = INFINITY, high = -INFINITY;
    for (int g = 0; g < k; g++) {
        LwSample sample = lw_groups_sample(groups, g);
        if (sample.n < 2)
            return lw_fail(
                error,
                sample.n ? N_("the group '%s' has only one value, and each needs at least two")
                         : N_("the group '%s' has no value, and each needs at least two"),
                (char *)groups->names->pdata[g]);
        for (int i = 0; i < sample.n; i++) {
            low = MIN(low, sample.values[i]);
            high = MAX(high, sample.values[i]);
        }
    }
    if (low == high)
        return lw_fail(error, "it is constant: every value is %s", lw_number(low).text);
    return MAX(-low, high) < LARGEST_VALUE || lw_fail(error, "its values are too large to test");
}

/* A sentence on what rules out ANOVA, or NULL. */
static char *object_to_anova(const LwGroupComparison *comparison) {
    for (int g = 0; g < lw_groups_count(comparison->groups); g++) {
        const char *name = comparison->groups->names->pdata[g];
        if (isnan(comparison->normality[g].p))
            return g_strdup_printf(LW_("'%s' has too few different values to check for normality."),
                                   name);
        if (comparison->normality[g].p < comparison->alpha)
            return g_strdup_printf(LW_("'%s' fails the Shapiro-Wilk test of normality."), name);
    }
    if (!(comparison->levene.p >= comparison->alpha))
        return g_strdup(LW_("The groups fail Levene's test of equal spread."));
    return NULL;
}

static void choose_test(LwGroupComparison *comparison, LwGroupTest asked) {
    g_autofree char *objection = object_to_anova(comparison);
    LwGroupTest fitting = objection ? LW_TEST_KRUSKAL_WALLIS : LW_TEST_ANOVA;
    comparison->test = asked == LW_TEST_AUTO ? fitting : asked;
    const char *finding =
        objection ? objection : LW_("The groups pass the tests of Shapiro-Wilk and Levene.");
    comparison->reason = asked == LW_TEST_AUTO
                             ? g_strdup(finding)
                             : g_strconcat(LW_("This test was asked for."), " ", finding, NULL);
}

static void compare_pairs(LwGroupComparison *comparison, const LwSample *samples, int k) {
    gboolean anova = comparison->test == LW_TEST_ANOVA;
    g_autofree LwTestResult *results = anova ? lw_tukey(samples, k) : lw_dunn(samples, k);
    comparison->pairs = g_new0(LwGroupPair, k * (k - 1) / 2);
    for (int a = 0; a < k; a++)
        for (int b = a + 1; b < k; b++) {
            LwTestResult result = results[comparison->n_pairs];
            comparison->pairs[comparison->n_pairs++] = (LwGroupPair){
                a, b, result, (anova ? lw_cohens_d : lw_cliffs_delta)(samples[a], samples[b]),
                comparison->overall.p < comparison->alpha && result.p < comparison->alpha};
        }
}

static guint64 bit(int group) {
    return (guint64)1 << group;
}

static void give_letter(char **letters, int k, guint64 members, int index) {
    g_autofree char *round = index < 26 ? g_strdup("") : g_strdup_printf("%d", index / 26);
    for (int g = 0; g < k; g++)
        if (members & bit(g)) {
            g_autofree char *before = letters[g];
            letters[g] = g_strdup_printf("%s%c%s", before ? before : "", 'a' + index % 26, round);
        }
}

/* A letter stands for a set of groups of which no two differ. Each alike pair that shares no letter
 * yet begins a set, which then takes in every group that it can. */
static char **assign_letters(const LwGroupComparison *comparison, int k) {
    guint64 unlike[LW_MAX_GROUPS] = {0}, shared[LW_MAX_GROUPS] = {0};
    for (int i = 0; i < comparison->n_pairs; i++) {
        const LwGroupPair *pair = &comparison->pairs[i];
        unlike[pair->first] |= pair->differs ? bit(pair->second) : 0;
        unlike[pair->second] |= pair->differs ? bit(pair->first) : 0;
    }
    char **letters = g_new0(char *, k + 1);
    for (int a = 0, used = 0; a < k; a++)
        for (int b = a; b < k; b++) {
            if ((unlike[a] | shared[a]) & bit(b))
                continue;
            guint64 members = bit(a) | bit(b);
            for (int g = 0; g < k; g++)
                members |= unlike[g] & members ? 0 : bit(g);
            for (int g = 0; g < k; g++)
                shared[g] |= members & bit(g) ? members : 0;
            give_letter(letters, k, members, used++);
        }
    return letters;
}

LwGroupComparison *lw_groups_compare(const LwGroups *groups, LwGroupOptions options,
                                     GError **error) {
    if (!check_groups(groups, error))
        return NULL;
    int k = lw_groups_count(groups), n = 0;
    LwSample samples[LW_MAX_GROUPS] = {0};
    g_autoptr(LwGroupComparison) comparison = g_new(LwGroupComparison, 1);
    *comparison = (LwGroupComparison){groups, options.alpha, .normality = g_new0(LwTestResult, k)};
    for (int g = 0; g < k; g++) {
        samples[g] = lw_groups_sample(groups, g);
        comparison->normality[g] = lw_shapiro_wilk(samples[g]);
        n += samples[g].n;
    }
    comparison->levene = lw_levene(samples, k);
    choose_test(comparison, options.test);
    gboolean anova = comparison->test == LW_TEST_ANOVA;
    comparison->overall = anova ? lw_anova(samples, k) : lw_kruskal_wallis(samples, k);
    if (isnan(comparison->overall.p)) {
        lw_fail(error, "it is constant within each group, which ANOVA cannot test");
        return NULL;
    }
    double statistic = comparison->overall.statistic;
    comparison->effect = anova ? 1 / (1 + (n - k) / (statistic * (k - 1))) : statistic / (n - 1);
    compare_pairs(comparison, samples, k);
    comparison->letters = assign_letters(comparison, k);
    return g_steal_pointer(&comparison);
}

void lw_group_comparison_free(LwGroupComparison *comparison) {
    if (!comparison)
        return;
    g_free(comparison->reason);
    g_free(comparison->normality);
    g_free(comparison->pairs);
    g_strfreev(comparison->letters);
    g_free(comparison);
}
