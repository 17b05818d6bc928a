#include "search/slice-model.h"

#include "search/corpus-report.h"

#include <glib/gi18n.h>

gboolean lw_suits_slices(const LwGame *game) {
    return game->slicing != NULL;
}

gboolean lw_slices_are_playable(const LwGame *game, const LwGrid *level, GError **error) {
    int x, y;
    return !game->rules->check || game->rules->check(game, level, &x, &y, error);
}

void lw_slice_model_declare(const LwGame *game, LwParams *params) {
    static const LwParamSpec table[] = {
        {"n", LW_PARAM_INT, "3",
         N_("The n-gram's size: lower gives more variety, higher copies the corpus more"), 1,
         LW_MAX_N},
        {"slices", LW_PARAM_INT, "25", N_("The length of a segment"), 1, LW_MAX_SEGMENT},
        {0},
    };
    lw_params_declare(params, table);
}

gboolean lw_slice_model_init(LwSliceModel *model, const LwSearch *search, LwResult *result,
                             GError **error) {
    model->n = lw_params_int(search->params, "n");
    model->length = lw_params_int(search->params, "slices");
    model->slices = lw_slices_new(search->corpus, search->game->slicing->travel, error);
    model->ngram = model->slices ? lw_ngram_new(model->slices, model->n, error) : NULL;
    if (!model->ngram) {
        g_prefix_error(error, "%s: ", search->corpus->title);
        return FALSE;
    }
    g_ptr_array_add(result->notes,
                    lw_describe_dropped(search->corpus, model->slices, model->ngram, model->n));
    return TRUE;
}

void lw_slice_model_clear(LwSliceModel *model) {
    lw_ngram_free(model->ngram);
    lw_slices_free(model->slices);
}
