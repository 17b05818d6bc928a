/* The links that may go between two segments, in the order they are tried: none at all, the
 * completions alone, then the completions around ever more linking slices. None breaks a structure.
 */
#pragma once

#include "progression/linker.h"

/* Needs no clearing. */
typedef struct {
    const LwLinker *linker;
    const LwSegment *from, *to;
    gboolean offer_empty;
    int budget;  /* how many more may be given */
    int length;  /* the number of linking slices in this round */
    int choices; /* how many of the linking slices this round uses */
    gint64 runs; /* choices to the power of length */
    gint64 next; /* in this round, which has the runs for each pair of completions in turn */
} LwCandidates;

/* Both segments must outlive @candidates. */
void lw_candidates_init(LwCandidates *candidates, const LwLinker *linker, const LwSegment *from,
                        const LwSegment *to);
/* Gives the next @link, which the caller owns and which is NULL for the empty one. Returns FALSE
 * when there are no more. */
gboolean lw_candidates_next(LwCandidates *candidates, LwGrid **link);
