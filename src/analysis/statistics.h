/* Tests of significance on plain arrays of finite numbers. Every p-value is two-sided. To compare
 * named groups, with the choice of test made for you, see analysis/groups.h. */
#pragma once

#include "core/summary.h"

typedef struct {
    const double *values;
    int n;
} LwSample;

/* Both are NaN where the test is undefined, as it is for too few or constant values. */
typedef struct {
    double statistic, p;
} LwTestResult;

LwSummary lw_sample_summary(LwSample sample);
/* NaN for an empty sample. */
double lw_median(LwSample sample);
/* The median distance from the median, unscaled. */
double lw_median_deviation(LwSample sample);

/* W, by Royston's approximation. Needs three values. */
LwTestResult lw_shapiro_wilk(LwSample sample);
/* Centred on medians, as Brown and Forsythe advise. */
LwTestResult lw_levene(const LwSample *groups, int k);
/* One-way F. */
LwTestResult lw_anova(const LwSample *groups, int k);
/* H, corrected for ties. */
LwTestResult lw_kruskal_wallis(const LwSample *groups, int k);

/* These two give a result for each pair, in the order (0, 1), (0, 2) ... (1, 2) ... The statistic
 * is positive if the first of the pair is higher. */
/* Tukey-Kramer q. Its p-values allow for the number of pairs. */
LwTestResult *lw_tukey(const LwSample *groups, int k);
/* Dunn's z, corrected for ties, with p-values adjusted by Holm's method. */
LwTestResult *lw_dunn(const LwSample *groups, int k);

/* The difference of the means in pooled standard deviations. */
double lw_cohens_d(LwSample a, LwSample b);
/* The chance that a value of @a is above one of @b, less the chance that it is below. */
double lw_cliffs_delta(LwSample a, LwSample b);

/* Correlations of @n pairs. Kendall's is tau-b, with the normal approximation. */
LwTestResult lw_pearson(const double *a, const double *b, int n);
LwTestResult lw_spearman(const double *a, const double *b, int n);
LwTestResult lw_kendall(const double *a, const double *b, int n);

/* "0.046", or "< 0.001". */
char *lw_p_text(double p);
