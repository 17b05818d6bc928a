/* MAP-Elites over sequences of slices. Fitness is the number of bad n-grams + 1 - completability,
 * so 0 is best, and marks a usable segment. */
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

/* Without `cross` and `mutate`, every child is a fresh sample. */
typedef struct {
    void (*cross)(const LwSliceModel *model, LwRng *rng, const LwSlice *const parents[2],
                  LwSlice *const children[2]);
    void (*mutate)(const LwSliceModel *model, LwRng *rng, LwSlice *child);
    gboolean generable; /* they need generable parents, and give generable children */
} LwSliceOperators;

LwResult *lw_slice_search(const LwSearch *search, const LwSliceOperators *operators,
                          GError **error);
