#include "analysis/statistics.h"

#include "analysis/distributions.h"
#include "core/number.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static const LwTestResult undefined = {NAN, NAN};

static double *sorted(LwSample sample) {
    double *values = g_memdup2(sample.values, sizeof(double) * sample.n);
    gsl_sort(values, 1, sample.n);
    return values;
}

LwSummary lw_sample_summary(LwSample sample) {
    LwSummary summary = {0};
    for (int i = 0; i < sample.n; i++)
        lw_summary_add(&summary, sample.values[i]);
    return summary;
}

static double normal_p(double z) {
    return erfc(fabs(z) / G_SQRT2);
}

double lw_median(LwSample sample) {
    g_autofree double *values = sorted(sample);
    return sample.n ? gsl_stats_median_from_sorted_data(values, 1, sample.n) : NAN;
}

static double *distances_from_median(LwSample sample) {
    double median = lw_median(sample), *distances = g_new(double, sample.n + 1);
    for (int i = 0; i < sample.n; i++)
        distances[i] = fabs(sample.values[i] - median);
    return distances;
}

double lw_median_deviation(LwSample sample) {
    g_autofree double *distances = distances_from_median(sample);
    return lw_median((LwSample){distances, sample.n});
}

/* From 1, ties sharing their mean. */
static double *rank(LwSample sample) {
    g_autofree size_t *order = g_new(size_t, sample.n + 1);
    gsl_sort_index(order, sample.values, 1, sample.n);
    double *ranks = g_new0(double, sample.n + 1);
    for (int first = 0, end; first < sample.n; first = end) {
        end = first + 1;
        while (end < sample.n && sample.values[order[end]] == sample.values[order[first]])
            end++;
        for (int i = first; i < end; i++)
            ranks[order[i]] = (first + end + 1) / 2.;
    }
    return ranks;
}

LwTestResult lw_shapiro_wilk(LwSample sample) {
    if (sample.n < 3 || !(lw_sample_summary(sample).squares > 0))
        return undefined;
    g_autofree double *values = sorted(sample), *weights = lw_shapiro_weights(sample.n);
    double w = pow(lw_correlation(values, weights, sample.n), 2);
    return (LwTestResult){w, lw_shapiro_tail(w, sample.n)};
}

/* The sums of squares of a one-way layout. */
typedef struct {
    double between, within;
    int n;
} Squares;

static Squares partition(const LwSample *groups, int k) {
    LwSummary all = {0};
    for (int g = 0; g < k; g++)
        for (int i = 0; i < groups[g].n; i++)
            lw_summary_add(&all, groups[g].values[i]);
    Squares squares = {.n = all.n};
    for (int g = 0; g < k; g++) {
        LwSummary group = lw_sample_summary(groups[g]);
        squares.between += group.n * pow(group.mean - all.mean, 2);
        squares.within += group.squares;
    }
    return squares;
}

LwTestResult lw_anova(const LwSample *groups, int k) {
    Squares squares = partition(groups, k);
    if (k < 2 || squares.n <= k || !(squares.within > 0))
        return undefined;
    double f = squares.between / (k - 1) / (squares.within / (squares.n - k));
    return (LwTestResult){f, isfinite(f) ? gsl_cdf_fdist_Q(f, k - 1, squares.n - k) : 0};
}

LwTestResult lw_levene(const LwSample *groups, int k) {
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    g_autofree LwSample *distances = g_new0(LwSample, k);
    for (int g = 0; g < k; g++) {
        g_ptr_array_add(owned, distances_from_median(groups[g]));
        distances[g] = (LwSample){owned->pdata[g], groups[g].n};
    }
    return lw_anova(distances, k);
}

/* Ranks all the groups together, and points @ranked at each one's part of the result. */
static double *rank_together(const LwSample *groups, int k, LwSample *ranked) {
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(double));
    for (int g = 0; g < k; g++)
        g_array_append_vals(all, groups[g].values, groups[g].n);
    double *ranks = rank((LwSample){(double *)all->data, (int)all->len});
    for (int g = 0, at = 0; g < k; at += groups[g++].n)
        ranked[g] = (LwSample){ranks + at, groups[g].n};
    return ranks;
}

/* Taken from the ranks themselves, it needs no further correction for ties. */
static double total_variance(Squares squares) {
    return (squares.between + squares.within) / (squares.n - 1);
}

LwTestResult lw_kruskal_wallis(const LwSample *groups, int k) {
    g_autofree LwSample *ranked = g_new0(LwSample, k);
    G_GNUC_UNUSED g_autofree double *ranks = rank_together(groups, k, ranked);
    Squares squares = partition(ranked, k);
    double h = squares.between / total_variance(squares);
    return k > 1 && isfinite(h) ? (LwTestResult){h, gsl_cdf_chisq_Q(h, k - 1)} : undefined;
}

/* Each pair's difference of means over its standard error, for values of this @variance. */
static LwTestResult *contrast_pairs(const LwSample *groups, int k, double variance) {
    g_autofree double *means = g_new(double, k);
    for (int g = 0; g < k; g++)
        means[g] = lw_sample_summary(groups[g]).mean;
    LwTestResult *pairs = g_new0(LwTestResult, k * (k - 1) / 2 + 1), *pair = pairs;
    for (int a = 0; a < k; a++)
        for (int b = a + 1; b < k; b++)
            (pair++)->statistic =
                (means[a] - means[b]) / sqrt(variance * (1. / groups[a].n + 1. / groups[b].n));
    return pairs;
}

LwTestResult *lw_tukey(const LwSample *groups, int k) {
    Squares squares = partition(groups, k);
    LwTestResult *pairs = contrast_pairs(groups, k, squares.within / (squares.n - k) / 2);
    for (int i = 0; i < k * (k - 1) / 2; i++)
        pairs[i].p = lw_studentized_range_tail(fabs(pairs[i].statistic), k, squares.n - k);
    return pairs;
}

LwTestResult *lw_dunn(const LwSample *groups, int k) {
    g_autofree LwSample *ranked = g_new0(LwSample, k);
    G_GNUC_UNUSED g_autofree double *ranks = rank_together(groups, k, ranked);
    LwTestResult *pairs = contrast_pairs(ranked, k, total_variance(partition(ranked, k)));
    int n = k * (k - 1) / 2;
    g_autofree double *raw = g_new0(double, n + 1);
    g_autofree size_t *order = g_new(size_t, n + 1);
    for (int i = 0; i < n; i++)
        raw[i] = normal_p(pairs[i].statistic);
    gsl_sort_index(order, raw, 1, n);
    double highest = 0;
    for (int i = 0; i < n; i++) {
        highest = MAX(highest, (n - i) * raw[order[i]]);
        pairs[order[i]].p = MIN(1, highest);
    }
    return pairs;
}

double lw_cohens_d(LwSample a, LwSample b) {
    LwSummary first = lw_sample_summary(a), second = lw_sample_summary(b);
    double variance = (first.squares + second.squares) / (a.n + b.n - 2);
    return variance > 0 ? (first.mean - second.mean) / sqrt(variance) : NAN;
}

double lw_cliffs_delta(LwSample a, LwSample b) {
    LwSample ranked[2];
    G_GNUC_UNUSED g_autofree double *ranks = rank_together((LwSample[]){a, b}, 2, ranked);
    double sum = 0;
    for (int i = 0; i < a.n; i++)
        sum += ranked[0].values[i];
    return (2 * sum - a.n * (a.n + 1.)) / a.n / b.n - 1;
}

LwTestResult lw_pearson(const double *a, const double *b, int n) {
    double r = lw_correlation(a, b, n);
    if (n < 3 || !isfinite(r))
        return undefined;
    if (fabs(r) >= 1)
        return (LwTestResult){copysign(1, r), 0};
    return (LwTestResult){r, 2 * gsl_cdf_tdist_Q(fabs(r) * sqrt((n - 2) / (1 - r * r)), n - 2)};
}

LwTestResult lw_spearman(const double *a, const double *b, int n) {
    g_autofree double *first = rank((LwSample){a, n});
    g_autofree double *second = rank((LwSample){b, n});
    return lw_pearson(first, second, n);
}

/* Sums over the runs of t equal values: of t(t - 1), and of that times t - 2. */
typedef struct {
    double pairs, triples;
} Ties;

static Ties count_ties(LwSample sample) {
    g_autofree double *values = sorted(sample);
    Ties ties = {0};
    for (int i = 1, earlier = 0; i < sample.n; i++) {
        earlier = values[i] == values[i - 1] ? earlier + 1 : 0;
        ties.pairs += 2. * earlier;
        ties.triples += 3. * earlier * (earlier - 1);
    }
    return ties;
}

LwTestResult lw_kendall(const double *a, const double *b, int n) {
    double score = 0, pairs = n * (n - 1.), triples = pairs * (n - 2);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            score += ((a[i] > a[j]) - (a[i] < a[j])) * ((b[i] > b[j]) - (b[i] < b[j]));
    Ties x = count_ties((LwSample){a, n}), y = count_ties((LwSample){b, n});
    double untied = (pairs - x.pairs) * (pairs - y.pairs);
    if (n < 3 || untied <= 0)
        return undefined;
    double variance =
        (triples - x.triples) * (triples - y.triples) / (9 * triples) + untied / (2 * pairs);
    return (LwTestResult){2 * score / sqrt(untied), normal_p(score / sqrt(variance))};
}

char *lw_p_text(double p) {
    return g_strdup(p < .001 ? "< 0.001" : lw_number_fixed(p, 3).text);
}
