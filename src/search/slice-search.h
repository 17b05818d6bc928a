/* MAP-Elites over sequences of slices. Fitness is the number of bad n-grams + 1 - completability,
 * so 0 is best, and marks a usable segment. */
#pragma once

#include "search/slice-model.h"

/* Without `cross` and `mutate`, every child is a fresh sample. */
typedef struct {
    void (*cross)(const LwSliceModel *model, LwRng *rng, const LwSlice *const parents[2],
                  LwSlice *const children[2]);
    void (*mutate)(const LwSliceModel *model, LwRng *rng, LwSlice *child);
    gboolean generable; /* they need generable parents, and give generable children */
} LwSliceOperators;

LwResult *lw_slice_search(const LwSearch *search, const LwSliceOperators *operators,
                          GError **error);
