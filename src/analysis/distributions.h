/* The two distributions that the tests need and GSL lacks. */
#pragma once

/* The chance that the studentized range of @k means, with @freedom degrees, exceeds @q. */
double lw_studentized_range_tail(double q, int k, double freedom);

/* Shapiro and Wilk's weights for @n sorted values, @n being 3 or more. The caller frees them. */
double *lw_shapiro_weights(int n);
/* The chance of a W as low as @w in a normal sample of @n. */
double lw_shapiro_tail(double w, int n);
