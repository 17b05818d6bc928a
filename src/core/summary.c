#include "core/summary.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

void lw_summary_add(LwSummary *summary, double value) {
    if (!isfinite(value))
        return;
    double change = value - summary->mean;
    summary->mean += change / ++summary->n;
    summary->squares += change * (value - summary->mean);
}

double lw_summary_mean(const LwSummary *summary) {
    return summary->n ? summary->mean : NAN;
}

double lw_summary_deviation(const LwSummary *summary) {
    return summary->n > 1 ? sqrt(summary->squares / (summary->n - 1)) : 0;
}

double lw_summary_interval(const LwSummary *summary) {
    return summary->n > 1 ? gsl_cdf_tdist_Pinv(.975, summary->n - 1) *
                                lw_summary_deviation(summary) / sqrt(summary->n)
                          : 0;
}

double lw_correlation(const double *a, const double *b, int n) {
    g_autofree double *pairs = g_new(double, 2 * n + 1);
    int kept = 0;
    for (int i = 0; i < n; i++)
        if (isfinite(a[i]) && isfinite(b[i])) {
            pairs[2 * kept] = a[i];
            pairs[2 * kept++ + 1] = b[i];
        }
    return kept > 1 ? gsl_stats_correlation(pairs, 2, pairs + 1, 2, kept) : NAN;
}
