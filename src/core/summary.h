/* Descriptive statistics. Values that are not finite are passed over. */
#pragma once

#include <glib.h>

/* All zero is empty. */
typedef struct {
    int n;
    double mean, squares; /* the sum of squared deviations */
} LwSummary;

void lw_summary_add(LwSummary *summary, double value);
/* NaN if it is empty. */
double lw_summary_mean(const LwSummary *summary);
/* The sample's standard deviation; 0 for fewer than two values. */
double lw_summary_deviation(const LwSummary *summary);
/* Half the width of the mean's 95% interval, by Student's t; 0 for fewer than two values. */
double lw_summary_interval(const LwSummary *summary);

/* Pearson's r over the pairs that are both finite; NaN if either side is constant. */
double lw_correlation(const double *a, const double *b, int n);
