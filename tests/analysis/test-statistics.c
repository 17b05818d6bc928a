/* The expected values are SciPy 1.10's. It has no Dunn's test, so those come from the textbook
 * formula over scipy.stats.rankdata. */
#include "analysis/distributions.h"
#include "analysis/groups.h"
#include "core/rng.h"
#include "support/support.h"

#define SAMPLE(...)                                                                                \
    { (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double) }

static const LwSample smooth[] = {
    SAMPLE(24.5, 23.5, 26.4, 27.1, 29.9, 25.2, 26.0),
    SAMPLE(28.4, 34.2, 29.5, 32.2, 30.1),
    SAMPLE(26.1, 28.3, 24.3, 26.2, 27.8, 29.0, 30.4, 27.5, 28.8),
};

static const LwSample tied[] = {
    SAMPLE(1, 2, 2, 3, 1, 2, 2, 1, 7, 2, 1, 3),
    SAMPLE(2, 3, 3, 4, 2, 5, 3, 3),
    SAMPLE(3, 4, 4, 5, 6, 4, 3, 7, 5, 4),
    SAMPLE(7, 6, 7, 7, 5, 6, 7),
};

/* SciPy's Shapiro-Wilk works in single precision, which sets the tolerance. */
static void assert_close(double value, double expected) {
    g_assert_cmpfloat_with_epsilon(value, expected, 1e-4 * fabs(expected));
}

static void assert_result(LwTestResult result, double statistic, double p) {
    assert_close(result.statistic, statistic);
    assert_close(result.p, p);
}

static void test_shapiro_wilk(void) {
    assert_result(lw_shapiro_wilk((LwSample)SAMPLE(1, 2, 4)), .9642857, .6368856);
    assert_result(lw_shapiro_wilk((LwSample)SAMPLE(1, 2, 4, 9)), .8946863, .4051475);
    assert_result(lw_shapiro_wilk(smooth[0]), .9526779, .7539962);
    assert_result(lw_shapiro_wilk(smooth[1]), .9477909, .7214005);
    assert_result(lw_shapiro_wilk(tied[0]), .6927386, .0007179571);
    assert_result(lw_shapiro_wilk(tied[2]), .9032068, .2375073);
    double many[300];
    for (int i = 0; i < 300; i++)
        many[i] = i * i % 101;
    /* So far into the tail, p magnifies SciPy's rounding of W, so each is checked by itself. */
    assert_close(lw_shapiro_wilk((LwSample){many, 300}).statistic, .9332244);
    assert_close(lw_shapiro_tail(.9332244396, 300), 2.296267e-10);
    g_assert_true(isnan(lw_shapiro_wilk((LwSample)SAMPLE(1, 2)).p));
    g_assert_true(isnan(lw_shapiro_wilk((LwSample)SAMPLE(.1, .1, .1, .1)).p));
}

static void test_overall(void) {
    assert_result(lw_levene(smooth, 3), .0985136, .9066685);
    assert_result(lw_levene(tied, 4), .2541707, .8577966);
    assert_result(lw_anova(smooth, 3), 8.302273, .002787752);
    assert_result(lw_anova(tied, 4), 17.03248, 7.363003e-07);
    assert_result(lw_kruskal_wallis(smooth, 3), 9.022635, .01098398);
    assert_result(lw_kruskal_wallis(tied, 4), 22.32841, 5.573173e-05);
}

static void test_pairs(void) {
    static const double tukey[] = {.4604079, .001553272,  5.714488e-07,
                                   .133957,  .0001286089, .02373478};
    static const LwTestResult dunn[] = {{-1.268953, .3290411},     {-3.066138, .01084215},
                                        {-4.417939, 5.978797e-05}, {-1.546664, .3290411},
                                        {-2.940695, .01309909},    {-1.599631, .3290411}};
    g_autofree LwTestResult *by_tukey = lw_tukey(tied, 4), *by_dunn = lw_dunn(tied, 4);
    for (int i = 0; i < 6; i++) {
        assert_close(by_tukey[i].p, tukey[i]);
        assert_result(by_dunn[i], dunn[i].statistic, dunn[i].p);
    }
    assert_close(lw_studentized_range_tail(1, 2, 2), .5527864);
    assert_close(lw_studentized_range_tail(20, 10, 2), .02486615);
    assert_close(lw_studentized_range_tail(5, 50, 1000), .2138854);
    assert_close(lw_studentized_range_tail(7, 4, 156), 1.130642e-05);
    assert_close(lw_studentized_range_tail(0, 5, 30), 1);
}

static void test_effects_and_correlations(void) {
    static const double other[] = {2, 2, 3, 5, 1, 1, 4, 2, 6, 3, 3, 3};
    assert_close(lw_cohens_d(smooth[0], smooth[1]), -2.209171);
    assert_close(lw_cliffs_delta(tied[0], tied[1]), -.5625);
    assert_close(lw_median(smooth[0]), 26);
    assert_close(lw_median_deviation(smooth[0]), 1.1);
    assert_result(lw_pearson(tied[0].values, other, 12), .7740184, .003130682);
    assert_result(lw_spearman(tied[0].values, other, 12), .6638053, .01858018);
    assert_result(lw_kendall(tied[0].values, other, 12), .5917927, .0193809);
}

static LwGroups *name_groups(const LwSample *samples, int k) {
    LwGroups *groups = lw_groups_new("score");
    for (int g = 0; g < k; g++)
        for (int i = 0; i < samples[g].n; i++)
            lw_groups_add(groups, (char[]){(char)('A' + g), 0}, samples[g].values[i]);
    return groups;
}

static void assert_comparison(const LwSample *samples, int k, LwGroupTest test, double effect,
                              const char *letters) {
    g_autoptr(LwGroups) groups = name_groups(samples, k);
    g_autoptr(LwGroupComparison) comparison = lw_groups_compare(groups, LW_GROUP_DEFAULTS, NULL);
    g_autofree char *joined = g_strjoinv(" ", comparison->letters);
    g_assert_cmpint(comparison->test, ==, test);
    assert_close(comparison->effect, effect);
    g_assert_cmpstr(joined, ==, letters);
}

static void test_choice(void) {
    const LwSample apart[] = {SAMPLE(1, 1, 1, 1, 1, 1), SAMPLE(2, 2, 2, 2, 2, 2)};
    const LwSample spread[] = {SAMPLE(-.2, -.1, -.1, 0, 0, .1, .1, .2),
                               SAMPLE(-20, -10, -9, -1, 0.5, 9, 10, 20)};
    assert_comparison(smooth, 3, LW_TEST_ANOVA, .4798371, "a b a");
    assert_comparison(tied, 4, LW_TEST_KRUSKAL_WALLIS, 22.32841 / 36, "a ab bc c");
    assert_comparison(apart, 2, LW_TEST_KRUSKAL_WALLIS, 1, "a b");
    g_autoptr(LwGroups) groups = name_groups(spread, 2);
    g_autoptr(LwGroupComparison) comparison = lw_groups_compare(groups, LW_GROUP_DEFAULTS, NULL);
    g_assert_nonnull(strstr(comparison->reason, "fail Levene"));
}

static void test_letters_match_pairs(void) {
    for (int seed = 0; seed < 60; seed++) {
        LwRng rng = lw_rng_stream(seed, 0);
        g_autoptr(LwGroups) groups = lw_groups_new("score");
        for (int g = 0, k = lw_rng_between(&rng, 2, 9); g < k; g++) {
            double mean = 3 * lw_rng_real(&rng);
            for (int n = lw_rng_between(&rng, 3, 40); n > 0; n--)
                lw_groups_add(groups, (char[]){(char)('A' + g), 0}, mean + lw_rng_normal(&rng));
        }
        g_autoptr(LwGroupComparison) comparison =
            lw_groups_compare(groups, LW_GROUP_DEFAULTS, NULL);
        for (int i = 0; i < comparison->n_pairs; i++) {
            const LwGroupPair *pair = &comparison->pairs[i];
            g_assert_cmpint(
                pair->differs, ==,
                !strpbrk(comparison->letters[pair->first], comparison->letters[pair->second]));
        }
    }
}

static void test_refusals(void) {
    const struct {
        LwSample samples[2];
        int k;
        const char *message;
    } cases[] = {
        {{SAMPLE(1, 2)}, 1, "only one group"},
        {{SAMPLE(1, 2), SAMPLE(3, NAN)}, 2, "the group 'B' has only one value"},
        {{SAMPLE(4, 4), SAMPLE(4, 4)}, 2, "constant: every value is 4"},
        {{SAMPLE(1, 1), SAMPLE(2, 2)}, 2, "constant within each group"},
        {{SAMPLE(1, 1e300), SAMPLE(2, 3)}, 2, "too large"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GError *error = NULL;
        g_autoptr(LwGroups) groups = name_groups(cases[i].samples, cases[i].k);
        g_assert_null(lw_groups_compare(groups, (LwGroupOptions){LW_TEST_ANOVA, .05}, &error));
        assert_fails(error, cases[i].message);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/statistics/shapiro-wilk", test_shapiro_wilk);
    g_test_add_func("/statistics/overall", test_overall);
    g_test_add_func("/statistics/pairs", test_pairs);
    g_test_add_func("/statistics/effects-and-correlations", test_effects_and_correlations);
    g_test_add_func("/statistics/choice", test_choice);
    g_test_add_func("/statistics/letters-match-pairs", test_letters_match_pairs);
    g_test_add_func("/statistics/refusals", test_refusals);
    return g_test_run();
}
