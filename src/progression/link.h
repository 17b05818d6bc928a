/* Makes a progression out of a result's usable levels, by linking those of neighbouring cells. */
#pragma once

#include "core/task.h"
#include "progression/graph.h"
#include "search/corpus.h"
#include "search/result.h"

/* What linking works with. All of it is borrowed. */
typedef struct {
    const LwGame *game;
    const LwCorpus *corpus;     /* for structure chains and linking slices; may be NULL */
    const LwSettings *settings; /* those that are link parameters are applied; may be NULL */
    guint64 seed;
    LwTask *task;
} LwLinking;

/* The parameters of linking, at the game's defaults. @game may be NULL. */
LwParams *lw_link_params(const LwGame *game);

/* Nodes are named by lw_binning_name() on the result's axes. When cancelled it gives the graph of
 * the pairs tried so far, with the figure "unfinished". The graph's `figures` has at least the
 * counts "pairs" and "linked", and as shares of the pairs "linked-share", "concatenation-unbroken",
 * "concatenation-completable" and "concatenation-usable". Over the links found it has
 * "mean-link-length" and "mean-d-bc", and the same with "median-" and "max-"; "solves" counts the
 * levels tried.
 *
 * With graph=ngram it gives the graph of ngram-graph.h instead, which has no figures, and @result
 * may be NULL. */
LwGraph *lw_link(const LwLinking *linking, const LwResult *result, GError **error);
