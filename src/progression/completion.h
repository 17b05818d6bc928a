/* Structure completion: the slices that finish what one end of a segment cuts off. The state that
 * the segment leaves on each line is the key to what followed that state in the corpus. */
#pragma once

#include "progression/structures.h"

enum {
    LW_MAX_COMPLETIONS = 4
};

/* One end of a segment. */
typedef struct {
    gboolean open; /* it cuts a structure off */
    int n;         /* at least 1 */
    /* Owned, best first. An end that is not open has the one completion NULL. */
    LwGrid *completions[LW_MAX_COMPLETIONS];
} LwEnd;

void lw_end_clear(LwEnd *end);

/* What was learnt for one direction of reading. Any thread may use it. */
typedef struct LwChain LwChain;

/* Learns from @levels, an array of LwGrid. They and the @floor slice must be of one span.
 * @structures must outlive the chain. */
LwChain *lw_chain_new(const LwStructures *structures, const GPtrArray *levels, const char *floor);
void lw_chain_free(LwChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwChain, lw_chain_free)

/* Fills in the @end at which reading leaves @segment. Completions that followed the same slice come
 * first, then the shorter ones, and last one made of floor, so there always is one. Returns FALSE
 * if the segment is broken inside. */
gboolean lw_chain_complete(const LwChain *chain, const LwGrid *segment, LwEnd *end);
