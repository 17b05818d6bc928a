/* Chooses a linear model, and says how well that whole procedure predicts rows that it has not
 * seen: each row in turn is left out of the choice of features as well as out of the fit. */
#pragma once

#include "analysis/regression.h"
#include "core/task.h"

typedef enum {
    LW_BY_MEAN,  /* the baseline: no features */
    LW_BY_ALL,   /* every feature, so nothing is chosen */
    LW_BY_BEST,  /* the best subset */
    LW_BY_BLEND, /* the mean of the best subsets' models */
    LW_PREDICTORS
} LwPredictor;

typedef struct {
    int folds, blend; /* there must be more rows than folds */
    guint64 seed;
} LwValidationOptions;

typedef struct {
    LwAblation ablation; /* of all the rows, as is the model */
    LwLinearModel model; /* the blend */
    /* These are leave-one-out. The mean has no Spearman's rho: it would be -1 by construction. */
    double *predictions[LW_PREDICTORS];
    double mse[LW_PREDICTORS], spearman[LW_PREDICTORS];
    /* The share of the rounds in which each feature was in the best subset. */
    double chosen[LW_MAX_FEATURES];
} LwValidation;

/* NULL if the task is cancelled. */
LwValidation *lw_validate(const LwDataset *data, LwValidationOptions options, LwTask *task);
void lw_validation_free(LwValidation *validation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwValidation, lw_validation_free)
