#include "analysis/validation.h"

#include "analysis/statistics.h"
#include "core/translation.h"

#include <math.h>

typedef struct {
    const LwDataset *data;
    LwValidationOptions options;
    const int *folds;
    LwTask *task;
    LwValidation *validation;
    LwSubset *best; /* of each round */
} Rounds;

static void leave_out(int row, gpointer data) {
    const Rounds *rounds = data;
    LwAblation ablation = lw_ablate(rounds->data, rounds->folds, rounds->options.folds, row);
    const LwLinearModel models[LW_PREDICTORS] = {
        [LW_BY_MEAN] = lw_linear_fit(rounds->data, 0, row),
        [LW_BY_ALL] = lw_linear_fit(rounds->data, ablation.n_subsets, row),
        [LW_BY_BEST] = lw_linear_fit(rounds->data, ablation.top[0].subset, row),
        [LW_BY_BLEND] = lw_linear_blend(rounds->data, &ablation, rounds->options.blend, row),
    };
    for (int by = 0; by < LW_PREDICTORS; by++)
        rounds->validation->predictions[by][row] =
            lw_linear_predict(&models[by], rounds->data->rows[row].x);
    rounds->best[row] = ablation.top[0].subset;
    lw_task_advance(rounds->task, 1);
}

static void score(LwValidation *validation, const LwDataset *data, const LwSubset *best) {
    int n = data->n_rows;
    g_autofree double *truth = g_new(double, n);
    for (int row = 0; row < n; row++) {
        truth[row] = data->rows[row].y;
        for (int by = 0; by < LW_PREDICTORS; by++)
            validation->mse[by] += pow(validation->predictions[by][row] - truth[row], 2) / n;
        for (int j = 0; j < data->n_features; j++)
            validation->chosen[j] += best[row] >> j & 1;
    }
    for (int j = 0; j < data->n_features; j++)
        validation->chosen[j] /= n;
    for (int by = 0; by < LW_PREDICTORS; by++)
        validation->spearman[by] =
            by == LW_BY_MEAN ? NAN : lw_spearman(validation->predictions[by], truth, n).statistic;
}

LwValidation *lw_validate(const LwDataset *data, LwValidationOptions options, LwTask *task) {
    g_autoptr(LwValidation) validation = g_new0(LwValidation, 1);
    g_autofree int *folds = lw_folds_deal(data->n_rows, options.folds, options.seed);
    g_autofree LwSubset *best = g_new0(LwSubset, data->n_rows);
    for (int by = 0; by < LW_PREDICTORS; by++)
        validation->predictions[by] = g_new0(double, data->n_rows);
    lw_task_begin(task, LW_("Cross-validating"), LW_("levels"), data->n_rows);
    if (!lw_parallel_for(task, data->n_rows, leave_out,
                         &(Rounds){data, options, folds, task, validation, best}))
        return NULL;
    score(validation, data, best);
    validation->ablation = lw_ablate(data, folds, options.folds, -1);
    validation->model = lw_linear_blend(data, &validation->ablation, options.blend, -1);
    return g_steal_pointer(&validation);
}

void lw_validation_free(LwValidation *validation) {
    for (int by = 0; validation && by < LW_PREDICTORS; by++)
        g_free(validation->predictions[by]);
    g_free(validation);
}
