#include "analysis/regression.h"

#include "core/rng.h"
#include "core/summary.h"

#include <gsl/gsl_multifit.h>

/* A standardised feature that has less than this left, once the others are taken out of it, says
 * nothing new. */
#define REDUNDANT 1e-9

typedef struct {
    double mean, deviation;
} Scale;

/* Of each feature, and then of y. */
static void find_scales(const LwDataset *data, int left_out, Scale *scales) {
    for (int j = 0; j <= data->n_features; j++) {
        LwSummary summary = {0};
        for (int i = 0; i < data->n_rows; i++)
            if (i != left_out)
                lw_summary_add(&summary,
                               j < data->n_features ? data->rows[i].x[j] : data->rows[i].y);
        double deviation = lw_summary_deviation(&summary);
        scales[j] = (Scale){summary.mean, deviation > 0 ? deviation : 1};
    }
}

static double standardise(Scale scale, double value) {
    return (value - scale.mean) / scale.deviation;
}

LwLinearModel lw_linear_fit(const LwDataset *data, LwSubset subset, int left_out) {
    Scale scales[LW_MAX_FEATURES + 1] = {0};
    find_scales(data, left_out, scales);
    LwLinearModel model = {scales[data->n_features].mean};
    int used[LW_MAX_FEATURES], p = 0;
    for (int j = 0; j < data->n_features; j++)
        if (subset >> j & 1)
            used[p++] = j;
    if (p == 0)
        return model;
    /* Rows of zeros change nothing, and GSL needs more rows than columns. */
    int n = MAX(data->n_rows, p + 1);
    gsl_matrix *x = gsl_matrix_calloc(n, p), *covariance = gsl_matrix_alloc(p, p);
    gsl_vector *y = gsl_vector_calloc(n), *weights = gsl_vector_alloc(p);
    for (int i = 0; i < data->n_rows; i++) {
        for (int j = 0; j < p && i != left_out; j++)
            gsl_matrix_set(x, i, j, standardise(scales[used[j]], data->rows[i].x[used[j]]));
        gsl_vector_set(y, i, i == left_out ? 0 : data->rows[i].y - model.intercept);
    }
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(n, p);
    double squares;
    size_t rank;
    gsl_multifit_linear_tsvd(x, y, REDUNDANT, weights, covariance, &squares, &rank, work);
    for (int j = 0; j < p; j++) {
        model.weights[used[j]] = gsl_vector_get(weights, j) / scales[used[j]].deviation;
        model.intercept -= model.weights[used[j]] * scales[used[j]].mean;
    }
    gsl_multifit_linear_free(work);
    gsl_matrix_free(x);
    gsl_matrix_free(covariance);
    gsl_vector_free(y);
    gsl_vector_free(weights);
    return model;
}

double lw_linear_predict(const LwLinearModel *model, const double *x) {
    double y = model->intercept;
    for (int j = 0; j < LW_MAX_FEATURES; j++)
        y += model->weights[j] * x[j];
    return y;
}

int *lw_folds_deal(int n, int k, guint64 seed) {
    LwRng rng = lw_rng_stream(seed, 0);
    int *folds = g_new0(int, n + 1);
    for (int i = 0; i < n; i++) {
        int other = lw_rng_below(&rng, i + 1);
        folds[i] = folds[other];
        folds[other] = i % k;
    }
    return folds;
}

/* Sums of products of the variables: 1, each feature, and y. Only the upper triangle is used. */
typedef struct {
    double at[LW_MAX_FEATURES + 2][LW_MAX_FEATURES + 2];
} Products;

typedef struct {
    Products train, test;
} Split;

/* Regresses each variable after @pivot on it in the training rows, and leaves the residuals in both
 * halves. Once a subset has been taken out of y like this, y's own product is that model's squared
 * error. Most subsets leave few variables after them, so each costs a few operations. */
static void eliminate(const Split *from, Split *to, int pivot, int y) {
    const double *train = from->train.at[pivot], *test = from->test.at[pivot];
    double slopes[LW_MAX_FEATURES + 2];
    for (int a = pivot + 1; a <= y; a++)
        slopes[a] = train[pivot] > REDUNDANT ? train[a] / train[pivot] : 0;
    for (int a = pivot + 1; a <= y; a++)
        for (int b = a; b <= y; b++) {
            to->train.at[a][b] = from->train.at[a][b] - slopes[a] * train[b];
            to->test.at[a][b] = from->test.at[a][b] - slopes[a] * test[b] -
                                slopes[b] * (test[a] - slopes[a] * test[pivot]);
        }
}

/* Adds the test error of every subset that extends @subset by variables from @next on. @split is
 * the top of a stack with room above it. */
static void extend(Split *split, LwSubset subset, int next, int y, double *errors) {
    errors[subset] += split->test.at[y][y];
    for (int pivot = next; pivot < y; pivot++) {
        eliminate(split, split + 1, pivot, y);
        extend(split + 1, subset | 1U << (pivot - 1), pivot + 1, y, errors);
    }
}

/* The products within each fold, and last those of all rows. */
static Products *sum_products(const LwDataset *data, const int *folds, int k, int left_out,
                              const Scale *scales) {
    Products *sums = g_new0(Products, k + 1);
    int y = data->n_features + 1;
    for (int i = 0; i < data->n_rows; i++) {
        double row[LW_MAX_FEATURES + 2] = {1};
        for (int a = 1; a <= y; a++)
            row[a] = standardise(scales[a - 1], a < y ? data->rows[i].x[a - 1] : data->rows[i].y);
        for (int a = 0; a <= y && i != left_out; a++)
            for (int b = a; b <= y; b++) {
                sums[folds[i]].at[a][b] += row[a] * row[b];
                sums[k].at[a][b] += row[a] * row[b];
            }
    }
    return sums;
}

/* Subsets come in rising order, so with @slack for rounding, none displaces an equal part of it. */
static void offer(LwAblation *ablation, LwSubsetScore score, double slack) {
    int place = ablation->n_top;
    ablation->n_top = MIN(place + 1, LW_TOP_SUBSETS);
    for (; place > 0 && score.mse < ablation->top[place - 1].mse - slack; place--)
        if (place < LW_TOP_SUBSETS)
            ablation->top[place] = ablation->top[place - 1];
    if (place < LW_TOP_SUBSETS)
        ablation->top[place] = score;
}

LwAblation lw_ablate(const LwDataset *data, const int *folds, int k, int left_out) {
    Scale scales[LW_MAX_FEATURES + 1] = {0};
    find_scales(data, left_out, scales);
    int y = data->n_features + 1;
    LwAblation ablation = {(1 << data->n_features) - 1};
    g_autofree Products *sums = sum_products(data, folds, k, left_out, scales);
    g_autofree double *errors = g_new0(double, ablation.n_subsets + 1);
    g_autofree Split *stack = g_new0(Split, y + 1);
    for (int fold = 0; fold < k; fold++) {
        stack->test = sums[fold];
        for (int a = 0; a <= y; a++)
            for (int b = a; b <= y; b++)
                stack->train.at[a][b] = sums[k].at[a][b] - sums[fold].at[a][b];
        eliminate(stack, stack + 1, 0, y);
        extend(stack + 1, 0, 1, y, errors);
    }
    double variance = pow(scales[y - 1].deviation, 2), n = sums[k].at[0][0];
    for (int subset = 1; subset <= ablation.n_subsets; subset++)
        offer(&ablation, (LwSubsetScore){subset, MAX(errors[subset], 0) * variance / n},
              REDUNDANT * variance);
    return ablation;
}

LwLinearModel lw_linear_blend(const LwDataset *data, const LwAblation *ablation, int n,
                              int left_out) {
    LwLinearModel blend = {0};
    n = MIN(n, ablation->n_top);
    for (int i = 0; i < n; i++) {
        LwLinearModel model = lw_linear_fit(data, ablation->top[i].subset, left_out);
        blend.intercept += model.intercept / n;
        for (int j = 0; j < data->n_features; j++)
            blend.weights[j] += model.weights[j] / n;
    }
    return blend;
}
