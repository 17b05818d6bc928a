#include "search/ngram.h"

#include "core/error.h"
#include "search/cells.h"

#include <string.h>

/* Distances to a prior are kept once found, until they fill this much memory. */
enum {
    MAX_DISTANCE_BYTES = 64 << 20
};

typedef struct {
    LwSlice slice;
    int count;
} Output;

struct LwNgram {
    int order; /* n - 1 */
    LwCells *priors;
    GArray *arcs, *outputs; /* LwArc and Output, one of each for every distinct n-gram */
    LwDigraph *forward, *backward;
    int *totals;               /* for each prior, the sum of its outputs' counts */
    gboolean *kept;            /* for each slice */
    _Atomic(int *) *distances; /* for each prior, from every other; NULL until needed */
};

static void widen(const LwSlice *sequence, int length, int *numbers) {
    for (int i = 0; i < length; i++)
        numbers[i] = sequence[i];
}

/* Learns the n-grams of the corpus; with @within, just those that join two of its priors. */
static LwNgram *learn(const LwSlices *slices, int n, const LwCells *within) {
    LwNgram *ngram = g_new0(LwNgram, 1);
    ngram->order = n - 1;
    ngram->priors = lw_cells_new(n - 1);
    ngram->arcs = g_array_new(FALSE, FALSE, sizeof(LwArc));
    ngram->outputs = g_array_new(FALSE, FALSE, sizeof(Output));
    g_autoptr(LwCells) grams = lw_cells_new(n);
    for (guint level = 0; level < slices->levels->len; level++) {
        int length, gram[LW_MAX_N] = {0};
        const LwSlice *sequence = lw_slices_of_level(slices, (int)level, &length);
        for (int i = 0; i + n <= length; i++) {
            widen(sequence + i, n, gram);
            if (within && (lw_cells_find(within, gram) < 0 || lw_cells_find(within, gram + 1) < 0))
                continue;
            guint number = lw_cells_add(grams, gram);
            if (number == ngram->arcs->len) {
                LwArc arc = {.from = lw_cells_add(ngram->priors, gram)};
                arc.to = lw_cells_add(ngram->priors, gram + 1);
                g_array_append_val(ngram->arcs, arc);
                g_array_append_vals(ngram->outputs, &(Output){sequence[i + n - 1]}, 1);
            }
            g_array_index(ngram->outputs, Output, number).count++;
        }
    }
    int count = lw_cells_count(ngram->priors);
    const LwArc *arcs = (gconstpointer)ngram->arcs->data;
    ngram->forward = lw_digraph_new(count, arcs, (int)ngram->arcs->len, FALSE);
    ngram->backward = lw_digraph_new(count, arcs, (int)ngram->arcs->len, TRUE);
    ngram->distances = g_malloc0_n(count + 1, sizeof *ngram->distances);
    ngram->totals = g_new0(int, count + 1);
    ngram->kept = g_new0(gboolean, lw_slices_count(slices));
    for (guint i = 0; i < ngram->arcs->len; i++) {
        ngram->totals[arcs[i].from] += g_array_index(ngram->outputs, Output, i).count;
        ngram->kept[g_array_index(ngram->outputs, Output, i).slice] = TRUE;
    }
    return ngram;
}

/* The priors of the largest component that has a cycle, or NULL. */
static LwCells *find_core(const LwNgram *whole) {
    int count = lw_cells_count(whole->priors), best = -1;
    g_autofree int *component = lw_digraph_components(whole->forward);
    g_autofree int *sizes = g_new0(int, count + 1);
    for (int prior = 0; prior < count; prior++)
        sizes[component[prior]]++;
    for (guint i = 0; i < whole->arcs->len; i++) {
        LwArc arc = g_array_index(whole->arcs, LwArc, i);
        if (component[arc.from] == component[arc.to] &&
            (best < 0 || sizes[component[arc.to]] > sizes[best]))
            best = component[arc.to];
    }
    if (best < 0)
        return NULL;
    LwCells *core = lw_cells_new(whole->order);
    for (int prior = 0; prior < count; prior++)
        if (component[prior] == best)
            lw_cells_add(core, lw_cells_indices(whole->priors, prior));
    return core;
}

LwNgram *lw_ngram_new(const LwSlices *slices, int n, GError **error) {
    g_autoptr(LwNgram) whole = learn(slices, n, NULL);
    g_autoptr(LwCells) core = find_core(whole);
    if (core)
        return learn(slices, n, core);
    lw_fail(
        error,
        "with n = %d the corpus has no cycle: no run of %d slices ever leads back to itself, so "
        "levels can't be recombined. Add levels that share slices, or lower n",
        n, n - 1);
    return NULL;
}

void lw_ngram_free(LwNgram *ngram) {
    if (!ngram)
        return;
    for (int prior = 0; prior < lw_cells_count(ngram->priors); prior++)
        g_free(ngram->distances[prior]);
    g_free((gpointer)ngram->distances);
    lw_cells_free(ngram->priors);
    g_array_unref(ngram->arcs);
    g_array_unref(ngram->outputs);
    lw_digraph_free(ngram->forward);
    lw_digraph_free(ngram->backward);
    g_free(ngram->totals);
    g_free(ngram->kept);
    g_free(ngram);
}

const LwDigraph *lw_ngram_graph(const LwNgram *ngram) {
    return ngram->forward;
}

void lw_ngram_prior(const LwNgram *ngram, int prior, LwSlice *sequence) {
    for (int i = 0; i < ngram->order; i++)
        sequence[i] = lw_cells_indices(ngram->priors, prior)[i];
}

gboolean lw_ngram_keeps(const LwNgram *ngram, LwSlice slice) {
    return ngram->kept[slice];
}

static int find_prior(const LwNgram *ngram, const LwSlice *sequence) {
    int numbers[LW_MAX_N] = {0};
    widen(sequence, ngram->order, numbers);
    return lw_cells_find(ngram->priors, numbers);
}

static const Output *output_at(const LwNgram *ngram, int place) {
    return &g_array_index(ngram->outputs, Output, ngram->forward->arc[place]);
}

/* The prior that @slice leads to, or -1 if it never follows @prior. */
static int follow(const LwNgram *ngram, int prior, LwSlice slice) {
    for (int i = ngram->forward->first[prior]; i < ngram->forward->first[prior + 1]; i++)
        if (output_at(ngram, i)->slice == slice)
            return ngram->forward->target[i];
    return -1;
}

int lw_ngram_count_bad(const LwNgram *ngram, const LwSlice *sequence, int length) {
    int bad = 0, prior = -1;
    for (int i = ngram->order; i < length; i++) {
        if (prior < 0)
            prior = find_prior(ngram, sequence + i - ngram->order);
        if (prior >= 0)
            prior = follow(ngram, prior, sequence[i]);
        bad += prior < 0;
    }
    return bad;
}

/* Draws the slices from @at up to @end, going on from @prior, and returns the prior reached. */
static int extend(const LwNgram *ngram, LwRng *rng, int prior, LwSlice *child, int at, int end) {
    for (; at < end; at++) {
        int place = ngram->forward->first[prior];
        for (int left = lw_rng_below(rng, ngram->totals[prior]);
             (left -= output_at(ngram, place)->count) >= 0;)
            place++;
        child[at] = output_at(ngram, place)->slice;
        prior = ngram->forward->target[place];
    }
    return prior;
}

void lw_ngram_sample(const LwNgram *ngram, LwRng *rng, LwSlice *child, int length) {
    int prior = lw_rng_below(rng, lw_cells_count(ngram->priors));
    for (int i = 0; i < MIN(ngram->order, length); i++)
        child[i] = lw_cells_indices(ngram->priors, prior)[i];
    extend(ngram, rng, prior, child, ngram->order, length);
}

/* The distance of every prior from @goal. If it can't be kept, @spare is set to own it. */
static const int *distances_to(const LwNgram *ngram, int goal, int **spare) {
    int *kept = atomic_load(&ngram->distances[goal]);
    if (kept)
        return kept;
    int *found = lw_digraph_distances(ngram->backward, goal);
    if ((gint64)goal * ngram->forward->n_nodes * sizeof(int) > MAX_DISTANCE_BYTES ||
        !atomic_compare_exchange_strong(&ngram->distances[goal], &kept, found))
        *spare = found;
    return found;
}

/* Adds slices along a shortest way from @prior to @goal, and returns the new end of @child. */
static int walk(const LwNgram *ngram, LwRng *rng, int prior, int goal, LwSlice *child, int at,
                int length) {
    g_autofree int *spare = NULL;
    const int *distance = distances_to(ngram, goal, &spare);
    const LwDigraph *graph = ngram->forward;
    for (; prior != goal && at < length; at++) {
        int chosen = 0;
        for (int i = graph->first[prior], ties = 0; i < graph->first[prior + 1]; i++)
            if (distance[graph->target[i]] < distance[prior] &&
                (ties++ == 0 || lw_rng_below(rng, ties) == 0))
                chosen = i;
        child[at] = output_at(ngram, chosen)->slice;
        prior = graph->target[chosen];
    }
    return at;
}

/* Goes on from the first @at slices of @child, which end in @prior, into @tail. */
static void connect_tail(const LwNgram *ngram, LwRng *rng, int prior, LwSlice *child, int at,
                         int length, const LwSlice *tail, int tail_length) {
    int direct = prior;
    for (int i = 0; i < ngram->order && direct >= 0; i++)
        direct = follow(ngram, direct, tail[i]);
    if (direct < 0) {
        at = walk(ngram, rng, prior, find_prior(ngram, tail), child, at, length);
        tail += ngram->order;
        tail_length -= ngram->order;
    }
    int copied = MIN(tail_length, length - at);
    memcpy(child + at, tail, sizeof *child * copied);
    at += copied;
    /* Where the two priors overlap, the connection is shorter than what it replaced. */
    if (at < length)
        extend(ngram, rng, find_prior(ngram, child + at - ngram->order), child, at, length);
}

void lw_ngram_cross(const LwNgram *ngram, LwRng *rng, const LwSlice *head, const LwSlice *tail,
                    int cut, LwSlice *child, int length) {
    memcpy(child, head, sizeof *child * cut);
    connect_tail(ngram, rng, find_prior(ngram, head + cut - ngram->order), child, cut, length,
                 tail + cut, length - cut);
}

void lw_ngram_mutate(const LwNgram *ngram, LwRng *rng, const LwSlice *parent, LwSlice *child,
                     int length) {
    int at = lw_rng_between(rng, ngram->order, length - ngram->order - 1);
    memcpy(child, parent, sizeof *child * at);
    int prior =
        extend(ngram, rng, find_prior(ngram, parent + at - ngram->order), child, at, at + 1);
    connect_tail(ngram, rng, prior, child, at + 1, length, parent + at + 1, length - at - 1);
}
