/* Finds what to put between two segments so that together they are unbroken and can be won. */
#pragma once

#include "progression/completion.h"
#include "progression/link.h"

/* Never changed once it is made, so any thread may use it. */
typedef struct {
    LwGame *game;
    LwTravel travel;
    int span;
    LwStructures forward, backward;
    LwChain *exits, *entries;
    GPtrArray *slices; /* the text of each linking slice, in the order they are tried */
    int min_slices, max_slices, budget;
} LwLinker;

/* lw_link_params() with the settings applied. Fails for a game whose levels can't be linked. */
LwParams *lw_linking_params(const LwLinking *linking, GError **error);

/* For the levels of @graph, which must have at least one. Learns from those of the corpus's levels
 * that have the same span, or without any from the graph's own. */
LwLinker *lw_linker_new(const LwLinking *linking, const LwGraph *graph, GError **error);
void lw_linker_free(LwLinker *linker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLinker, lw_linker_free)

/* The game's verdict on a level that was put together from levels and links. */
LwSolution lw_linker_solve(const LwLinker *linker, const LwGrid *level);

/* A segment, ready to be linked. */
typedef struct {
    const LwGrid *level; /* borrowed */
    gboolean unbroken;
    LwEnd entry, exit;
} LwSegment;

void lw_segment_init(LwSegment *segment, const LwLinker *linker, const LwGrid *level);
void lw_segment_clear(LwSegment *segment);

/* Whether the two join without a link and without breaking a structure. */
gboolean lw_segments_fit(const LwLinker *linker, const LwSegment *from, const LwSegment *to);
