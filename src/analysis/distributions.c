#include "analysis/distributions.h"

#include <glib.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_poly.h>
#include <gsl/gsl_randist.h>
#include <math.h>

/* Both integrands below are smooth and vanish at each end, so a plain sum converges exponentially
 * in the number of points. */
#define RANGE_STEP .2
#define RANGE_REACH 8.
#define NEGLIGIBLE_LOG (-90)

/* The chance that the range of @k standard normal values exceeds @width. It sums over the highest
 * value, and takes the complement inside the sum, which keeps small tails precise. */
static double range_tail(double width, int k) {
    double sum = 0;
    int steps = width > 60 ? 0 : (int)((2 * RANGE_REACH + width / 2) / RANGE_STEP);
    for (int i = 0; i < steps; i++) {
        double top = i * RANGE_STEP - RANGE_REACH, below = gsl_cdf_ugaussian_P(top);
        double outside = MIN(gsl_cdf_ugaussian_P(top - width) / below, 1);
        sum -= gsl_ran_ugaussian_pdf(top) * pow(below, k - 1) * expm1((k - 1) * log1p(-outside));
    }
    return k * sum * RANGE_STEP;
}

double lw_studentized_range_tail(double q, int k, double freedom) {
    if (isnan(q))
        return NAN;
    /* Over the logarithm of the estimated deviation, outwards from its mode. */
    double step = MIN(.08, .35 / sqrt(freedom)), sum = 0, mass = 0;
    for (int side = -1; side <= 1; side += 2)
        for (int i = side > 0;; i++) {
            double u = side * i * step, log_density = freedom * (u - expm1(2 * u) / 2);
            if (log_density < NEGLIGIBLE_LOG)
                break;
            mass += exp(log_density);
            sum += exp(log_density) * range_tail(q * exp(u), k);
        }
    return MIN(sum / mass, 1);
}

#define POLYNOMIAL(x, ...)                                                                         \
    gsl_poly_eval((const double[]){__VA_ARGS__},                                                   \
                  (int)(sizeof((const double[]){__VA_ARGS__}) / sizeof(double)), x)

/* The constants here and below are Royston's, from Applied Statistics algorithm R94. */
double *lw_shapiro_weights(int n) {
    double *weights = g_new0(double, n), squares = 0, u = 1 / sqrt(n);
    for (int i = 0; i < n; i++) {
        weights[i] = gsl_cdf_ugaussian_Pinv((i + .625) / (n + .25));
        squares += weights[i] * weights[i];
    }
    double ends[] = {
        POLYNOMIAL(u, weights[n - 1] / sqrt(squares), .221157, -.147981, -2.07119, 4.434685,
                   -2.706056),
        POLYNOMIAL(u, weights[n - 2] / sqrt(squares), .042981, -.293762, -1.752461, 5.682633,
                   -3.582633),
    };
    int n_ends = n > 5 ? 2 : 1;
    double left = 1;
    for (int i = 0; i < n_ends; i++) {
        squares -= 2 * weights[i] * weights[i];
        weights[n - 1 - i] = n == 3 ? G_SQRT2 / 2 : ends[i];
        weights[i] = -weights[n - 1 - i];
        left -= 2 * weights[i] * weights[i];
    }
    for (int i = n_ends; n > 3 && i < n - n_ends; i++)
        weights[i] *= sqrt(left / squares);
    return weights;
}

double lw_shapiro_tail(double w, int n) {
    if (w >= 1)
        return 1;
    if (n == 3)
        return MAX(6 / G_PI * asin(sqrt(w)) - 2, 0);
    double y = log1p(-w);
    if (n > 11)
        return gsl_cdf_gaussian_Q(y - POLYNOMIAL(log(n), -1.5861, -.31082, -.083751, .0038915),
                                  exp(POLYNOMIAL(log(n), -.4803, -.082676, .0030302)));
    double bound = .459 * n - 2.273;
    if (y >= bound)
        return 0;
    return gsl_cdf_gaussian_Q(-log(bound - y) - POLYNOMIAL(n, .544, -.39978, .025054, -6.714e-4),
                              exp(POLYNOMIAL(n, 1.3822, -.77857, .062767, -.0020322)));
}
