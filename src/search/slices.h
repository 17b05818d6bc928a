/* A corpus cut into slices, each distinct slice with a number. */
#pragma once

#include "search/corpus.h"

typedef guint16 LwSlice;

typedef struct {
    LwTravel travel;
    int span;
    GPtrArray *texts;    /* each slice's tiles, in order of first appearance */
    GHashTable *numbers; /* text to number + 1 */
    GPtrArray *levels;   /* for each corpus level, a GArray of LwSlice */
} LwSlices;

/* Fails unless the corpus has levels, all of one span. */
LwSlices *lw_slices_new(const LwCorpus *corpus, LwTravel travel, GError **error);
void lw_slices_free(LwSlices *slices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSlices, lw_slices_free)

static inline int lw_slices_count(const LwSlices *slices) {
    return (int)slices->texts->len;
}

static inline const LwSlice *lw_slices_of_level(const LwSlices *slices, int level, int *length) {
    const GArray *sequence = slices->levels->pdata[level];
    *length = (int)sequence->len;
    return (gconstpointer)sequence->data;
}

/* Fills @sequence with the slices of @level. Returns FALSE if one is not in the corpus. */
gboolean lw_slices_encode(const LwSlices *slices, const LwGrid *level, LwSlice *sequence);
/* Overwrites all of @level with as many slices of @sequence as it is long. */
void lw_slices_fill(const LwSlices *slices, const LwSlice *sequence, LwGrid *level);
LwGrid *lw_slices_decode(const LwSlices *slices, const LwSlice *sequence, int length);
