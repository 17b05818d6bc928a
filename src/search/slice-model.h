/* What every method that makes segments out of a corpus's slices begins with. */
#pragma once

#include "search/method.h"
#include "search/ngram.h"

enum {
    LW_MAX_SEGMENT = 400
};

/* A corpus's slices and n-gram, and the length of the segments to make. */
typedef struct {
    LwSlices *slices;
    LwNgram *ngram;
    int n, length;
} LwSliceModel;

/* From the parameters `n` and `slices`. Notes in @result what strong connection dropped. */
gboolean lw_slice_model_init(LwSliceModel *model, const LwSearch *search, LwResult *result,
                             GError **error);
void lw_slice_model_clear(LwSliceModel *model);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwSliceModel, lw_slice_model_clear)

gboolean lw_suits_slices(const LwGame *game);
/* lw_game_check_level() for a level made of corpus slices, whose tiles are known to be good. */
gboolean lw_slices_are_playable(const LwGame *game, const LwGrid *level, GError **error);
/* Declares `n` and `slices`. */
void lw_slice_model_declare(const LwGame *game, LwParams *params);
