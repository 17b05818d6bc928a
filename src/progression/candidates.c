#include "progression/candidates.h"

static int count_completions(const LwCandidates *candidates) {
    return candidates->from->exit.n * candidates->to->entry.n;
}

/* Stops growing where no budget could reach. */
static gint64 power(int base, int exponent) {
    gint64 product = 1;
    for (int i = 0; i < exponent && product <= G_MAXINT; i++)
        product *= base;
    return product;
}

/* A round gets its share of the budget that is left. If that is too small for every run of linking
 * slices, it uses just the first few slices, so that long links are still reached. */
static void begin_round(LwCandidates *candidates, int length) {
    const LwLinker *linker = candidates->linker;
    int share = candidates->budget / (linker->max_slices - length + 1);
    int choices = 1;
    while (length > 0 && choices < (int)linker->slices->len &&
           power(choices + 1, length) * count_completions(candidates) <= share)
        choices++;
    candidates->length = length;
    candidates->choices = choices;
    candidates->runs = power(choices, length);
    candidates->next = 0;
}

void lw_candidates_init(LwCandidates *candidates, const LwLinker *linker, const LwSegment *from,
                        const LwSegment *to) {
    *candidates = (LwCandidates){linker, from, to, .budget = linker->budget};
    candidates->offer_empty = linker->min_slices == 0 && lw_segments_fit(linker, from, to);
    /* Without an open end, the completions alone are the empty link again. */
    candidates->length = linker->min_slices == 0 && (from->exit.open || to->entry.open) ? -1 : 0;
}

/* The first slice is the most significant digit of @number. */
static LwGrid *build_run(const LwCandidates *candidates, gint64 number) {
    const LwLinker *linker = candidates->linker;
    if (candidates->length == 0)
        return NULL;
    LwGrid *run = lw_grid_new_sliced(linker->travel, candidates->length, linker->span);
    for (int along = candidates->length - 1; along >= 0; along--, number /= candidates->choices)
        lw_grid_set_slice(run, linker->travel, along,
                          linker->slices->pdata[number % candidates->choices]);
    return run;
}

static LwGrid *build_link(const LwCandidates *candidates, gint64 number) {
    const LwEnd *exit = &candidates->from->exit, *entry = &candidates->to->entry;
    gint64 completions = number / candidates->runs;
    g_autoptr(LwGrid) run = build_run(candidates, number % candidates->runs);
    if (!exit->open && !entry->open)
        return g_steal_pointer(&run);
    const LwGrid *parts[] = {exit->completions[completions / entry->n], run,
                             entry->completions[completions % entry->n]};
    return lw_grid_join(parts, G_N_ELEMENTS(parts), candidates->linker->travel);
}

gboolean lw_candidates_next(LwCandidates *candidates, LwGrid **link) {
    *link = NULL;
    if (candidates->budget == 0)
        return FALSE;
    if (candidates->offer_empty) {
        candidates->offer_empty = FALSE;
    } else {
        if (candidates->next == candidates->runs * count_completions(candidates)) {
            if (candidates->length == candidates->linker->max_slices)
                return FALSE;
            begin_round(candidates, candidates->length + 1);
        }
        *link = build_link(candidates, candidates->next++);
    }
    candidates->budget--;
    return TRUE;
}
