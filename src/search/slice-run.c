#include "search/slice-run.h"

#include "core/error.h"

#include <math.h>

static guint64 identify(const LwSlice *slices, int length) {
    guint64 hash = 0, word = 0;
    for (int i = 0; i < length; i++) {
        word = word << 16 | slices[i];
        if (i % 4 == 3 || i == length - 1)
            hash = lw_seed_split(hash, word);
    }
    return hash;
}

/* Draws the child's level and finds its cell. Returns FALSE if it has none. */
static gboolean locate(const Run *run, Child *child) {
    const LwGame *game = run->search->game;
    const LwAxes *axes = &run->result->axes;
    Genome *genome = genome_of(child);
    child->cost = INFINITY;
    lw_slices_fill(run->model.slices, slices_of(run, genome), child->level);
    child->standing = UNPLAYABLE;
    if (!lw_slices_are_playable(game, child->level, NULL))
        return FALSE;
    double values[LW_MAX_METRICS];
    lw_game_measure(game, child->level, lw_axes_metrics(axes), values);
    child->standing = NOT_FINITE;
    if (!lw_axes_locate(axes, values, indices_of(run, child)))
        return FALSE;
    child->standing = LOCATED;
    for (int i = 0; i < axes->n; i++)
        genome->values[i] = values[axes->axis[i].metric];
    child->cell = lw_cells_find(lw_archive_cells(run->archive), indices_of(run, child));
    child->identity = identify(slices_of(run, genome), run->model.length);
    return TRUE;
}

/* Finds the child's cell, and its cost if that could get it in. A cell's bar only ever falls, so
 * what can't pass it now can't pass it when the batch is merged. */
static void assess(const Run *run, Child *child) {
    if (!locate(run, child))
        return;
    Genome *genome = genome_of(child);
    int bad = run->operators->generable
                  ? 0
                  : lw_ngram_count_bad(run->model.ngram, slices_of(run, genome), run->model.length);
    double bar = lw_archive_bar(run->archive, child->cell);
    if (bad > bar || lw_archive_find(run->archive, child->cell, child->identity))
        return;
    LwSolution solution =
        lw_verdicts_solve(run->verdicts, child->level, child->identity, bad < bar);
    genome->verdict = solution.verdict;
    if (bad < bar || solution.verdict == LW_COMPLETABLE)
        child->cost = bad + (1 - solution.completability);
}

static const LwSlice *choose_parent(const Run *run, LwRng *rng) {
    int cell = run->parents
                   ? g_array_index(run->parents, int, lw_rng_below(rng, (int)run->parents->len))
                   : lw_rng_below(rng, count_cells(run));
    int rank = lw_rng_below(rng, lw_archive_count(run->archive, cell));
    return slices_of(run, (gconstpointer)lw_archive_elite(run->archive, cell, rank)->solution);
}

static void breed_pair(int pair, gpointer data) {
    const Run *run = data;
    LwRng rng = lw_rng_stream(run->search->seed, run->result->evaluations + 2 * pair);
    LwSlice *children[] = {slices_of(run, genome_of(child_at(run, 2 * pair))),
                           slices_of(run, genome_of(child_at(run, 2 * pair + 1)))};
    if (!run->sampling) {
        const LwSlice *parents[2] = {choose_parent(run, &rng)};
        parents[1] = choose_parent(run, &rng);
        run->operators->cross(&run->model, &rng, parents, children);
    }
    for (int i = 0; i < 2 && 2 * pair + i < run->n_children; i++) {
        if (run->sampling)
            lw_ngram_sample(run->model.ngram, &rng, children[i], run->model.length);
        else if (lw_rng_chance(&rng, run->mutation_rate))
            run->operators->mutate(&run->model, &rng, children[i]);
        assess(run, child_at(run, 2 * pair + i));
    }
}

static gboolean merge(Run *run, Child *child, gint64 hits, GError **error) {
    if (child->standing == UNPLAYABLE)
        return TRUE;
    if (child->standing == NOT_FINITE)
        return lw_axes_fail_level(child->level, error);
    int cell =
        child->cell >= 0 ? child->cell : lw_archive_open(run->archive, indices_of(run, child));
    lw_archive_add_hits(run->archive, cell, hits);
    if (child->cost < INFINITY)
        lw_archive_offer(run->archive, cell, child->cost, child->identity, genome_of(child));
    return TRUE;
}

/* The cells in the region, or while it is empty those nearest to it. */
static void find_parents(Run *run) {
    const LwCells *cells = lw_archive_cells(run->archive);
    gint64 least = G_MAXINT64;
    for (int cell = 0; cell < lw_cells_count(cells); cell++) {
        gint64 distance = lw_region_distance(&run->region, lw_cells_indices(cells, cell));
        if (distance < least)
            g_array_set_size(run->parents, 0);
        least = MIN(least, distance);
        if (distance == least)
            g_array_append_val(run->parents, cell);
    }
}

gboolean lw_slice_run_batch(Run *run, int n_children, gboolean sampling, GError **error) {
    run->n_children = n_children;
    run->sampling = sampling;
    if (run->parents)
        find_parents(run);
    if (!lw_parallel_for(run->search->task, (n_children + 1) / 2, breed_pair, run))
        return TRUE;
    for (int i = 0; i < n_children; i++)
        if (!merge(run, child_at(run, i), 1, error))
            return FALSE;
    run->result->evaluations += n_children;
    lw_task_advance(run->search->task, n_children);
    return TRUE;
}

/* Makes @entry the next child of the batch, unless this run could not have made it. */
static gboolean adopt(Run *run, const LwEntry *entry) {
    Child *child = child_at(run, run->n_children);
    LwSlice *slices = slices_of(run, genome_of(child));
    if (lw_grid_length(entry->level, run->model.slices->travel) != run->model.length ||
        !lw_slices_encode(run->model.slices, entry->level, slices) ||
        (run->operators->generable &&
         lw_ngram_count_bad(run->model.ngram, slices, run->model.length)))
        return FALSE;
    child->earlier = entry;
    child->cost = NAN;
    run->n_children++;
    return TRUE;
}

static void assess_adopted(int index, gpointer data) {
    assess(data, child_at(data, index));
}

/* The rules may have changed, so the levels are assessed again. Stopping must not lose them,
 * so after that they keep their earlier fitness. */
static gboolean merge_adopted(Run *run, GError **error) {
    if (!lw_parallel_for(run->search->task, run->n_children, assess_adopted, run) &&
        run->search->game->server) /* which can't be asked where they belong any more */
        return lw_fail(error, "stopped before the search went on; the earlier run is as it was");
    for (int i = 0; i < run->n_children; i++) {
        Child *child = child_at(run, i);
        if (isnan(child->cost) && locate(run, child)) {
            child->cost = child->earlier->fitness;
            genome_of(child)->verdict = child->earlier->verdict;
        }
        if (!merge(run, child, child->earlier->hits, error))
            return FALSE;
    }
    run->n_children = 0;
    return TRUE;
}

gboolean lw_slice_run_carry_over(Run *run, const LwResult *earlier, GError **error) {
    int left_out = 0;
    for (int i = lw_result_count(earlier) - 1; i >= 0; i--) {
        left_out += !adopt(run, lw_result_entry(earlier, i));
        if ((run->n_children == 2 * BATCH || i == 0) && !merge_adopted(run, error))
            return FALSE;
    }
    if (left_out)
        g_ptr_array_add(run->result->notes,
                        g_strdup_printf("%d of the earlier run's levels were not carried over: "
                                        "this corpus, n and length can't make them.",
                                        left_out));
    run->result->evaluations = earlier->evaluations;
    if (g_strv_equal((gconstpointer)earlier->history->names,
                     (gconstpointer)run->result->history->names))
        lw_result_set_history(run->result, earlier->history);
    return TRUE;
}
