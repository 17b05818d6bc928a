/* An n-gram over slices, cut down to its largest strongly connected component so that any prior
 * can be joined to any other. A prior is n - 1 slices. Any thread may use it. */
#pragma once

#include "core/digraph.h"
#include "core/rng.h"
#include "search/slices.h"

enum {
    LW_MAX_N = 8
};

typedef struct LwNgram LwNgram;

/* @slices must outlive it. Fails if no prior ever leads back to itself. */
LwNgram *lw_ngram_new(const LwSlices *slices, int n, GError **error);
void lw_ngram_free(LwNgram *ngram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwNgram, lw_ngram_free)

/* The priors as nodes, and the slices that may follow them as arcs. */
const LwDigraph *lw_ngram_graph(const LwNgram *ngram);
/* Fills @sequence with the n - 1 slices of a prior. */
void lw_ngram_prior(const LwNgram *ngram, int prior, LwSlice *sequence);
/* Whether it can still produce @slice. */
gboolean lw_ngram_keeps(const LwNgram *ngram, LwSlice slice);
/* How many of the n-grams in @sequence it can't produce: 0 for a generable sequence. */
int lw_ngram_count_bad(const LwNgram *ngram, const LwSlice *sequence, int length);

/* Each of these fills @child with a generable sequence of @length slices. Parents must be
 * generable and as long, and for them @length must be at least 2n - 1. */
void lw_ngram_sample(const LwNgram *ngram, LwRng *rng, LwSlice *child, int length);
/* @head up to the @cut, a shortest connection, then @tail from the cut, which must leave n - 1
 * slices on each side. */
void lw_ngram_cross(const LwNgram *ngram, LwRng *rng, const LwSlice *head, const LwSlice *tail,
                    int cut, LwSlice *child, int length);
/* Draws one slice again, and connects it to the rest. */
void lw_ngram_mutate(const LwNgram *ngram, LwRng *rng, const LwSlice *parent, LwSlice *child,
                     int length);
