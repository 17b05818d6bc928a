/* Linear models, and the search through every subset of their features. */
#pragma once

#include <glib.h>

enum {
    LW_MAX_FEATURES = 16,
    LW_TOP_SUBSETS = 10,
};

/* A set of features, a bit for each. */
typedef guint32 LwSubset;

typedef struct {
    double x[LW_MAX_FEATURES], y;
} LwObservation;

/* All its numbers are finite. */
typedef struct {
    const LwObservation *rows;
    int n_rows, n_features;
} LwDataset;

typedef struct {
    double intercept, weights[LW_MAX_FEATURES];
} LwLinearModel;

/* Least squares on the features of @subset, over every row but @left_out, which may be -1. */
LwLinearModel lw_linear_fit(const LwDataset *data, LwSubset subset, int left_out);
double lw_linear_predict(const LwLinearModel *model, const double *x);

typedef struct {
    LwSubset subset;
    double mse; /* over the rows, each predicted without its fold */
} LwSubsetScore;

typedef struct {
    int n_subsets; /* how many were tried: all but the empty one */
    int n_top;
    LwSubsetScore top[LW_TOP_SUBSETS]; /* best first; of equals, the smaller */
} LwAblation;

/* Which of @k folds each of @n rows is in. */
int *lw_folds_deal(int n, int k, guint64 seed);
/* Cross-validates every subset, as if the row @left_out, which may be -1, were not there. */
LwAblation lw_ablate(const LwDataset *data, const int *folds, int k, int left_out);

/* The mean of the models of the @n best subsets, which is a linear model too. */
LwLinearModel lw_linear_blend(const LwDataset *data, const LwAblation *ablation, int n,
                              int left_out);
