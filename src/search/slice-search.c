#include "search/slice-search.h"

#include "core/error.h"
#include "search/archive.h"
#include "search/region.h"
#include "search/search-state.h"
#include "search/verdicts.h"

#include <math.h>
#include <string.h>

enum {
    BATCH = 256,        /* pairs of children bred from one state of the archive */
    HISTORY_ROWS = 200, /* about; rows fall on the ends of batches */
    CACHE_LINE = 64,
};

/* What the archive keeps of a segment. */
typedef struct {
    LwVerdict verdict;
    double values[]; /* one for each axis, and then the slices */
} Genome;

typedef enum {
    LOCATED,
    UNPLAYABLE, /* the game refuses it */
    NOT_FINITE, /* one of its values */
} Standing;

typedef struct {
    LwGrid *level;          /* drawn over for each child */
    const LwEntry *earlier; /* the entry that it carries over, if any */
    double cost;            /* infinite if the child can't get in; NaN until it is assessed */
    guint64 identity;
    int cell; /* -1 if it is new */
    Standing standing;
    /* Then the genome, and then the cell's indices. */
} Child;

typedef struct {
    const LwSearch *search;
    const LwSliceOperators *operators;
    LwSliceModel model;
    LwResult *result; /* without entries until the end */
    double mutation_rate;
    LwArchive *archive;
    LwRegion region;
    GArray *parents;    /* the cells to breed from, with a region */
    int sampled;        /* of the first population */
    int done, recorded; /* iterations, and the last of them in the history */

    char *children;
    gsize genome_size, child_size;
    int n_children;    /* in this batch */
    gboolean sampling; /* this batch has no parents */
    LwVerdicts *verdicts;
} Run;

static Child *child_at(const Run *run, int index) {
    return (gpointer)(run->children + index * run->child_size);
}

static Genome *genome_of(Child *child) {
    return (gpointer)(child + 1);
}

static LwSlice *slices_of(const Run *run, const Genome *genome) {
    return (gpointer)(genome->values + run->result->axes.n);
}

static int count_cells(const Run *run) {
    return lw_cells_count(lw_archive_cells(run->archive));
}

static int *indices_of(const Run *run, Child *child) {
    return (gpointer)((char *)(child + 1) + run->genome_size);
}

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
    if (child->standing == NOT_FINITE) {
        g_autofree char *text = lw_grid_to_text(child->level);
        return lw_fail(error, "an axis has no finite value for this level:\n%s", text);
    }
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

/* A batch that is cancelled is dropped whole, so a stopped run is a prefix of the full one. */
static gboolean run_batch(Run *run, int n_children, gboolean sampling, GError **error) {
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

static void record_history(Run *run, double iteration) {
    int n_cells = count_cells(run), usable_cells = 0, usable = 0;
    double best_costs = 0;
    for (int cell = 0; cell < n_cells; cell++) {
        double best = lw_archive_elite(run->archive, cell, 0)->cost;
        best_costs += best;
        usable_cells += best == 0;
        for (int rank = 0; rank < lw_archive_count(run->archive, cell); rank++)
            usable += lw_archive_elite(run->archive, cell, rank)->cost == 0;
    }
    lw_series_add(run->result->history, (double[]){iteration, usable_cells, n_cells, usable,
                                                   best_costs / MAX(n_cells, 1)});
}

static LwResult *take_result(const Run *run) {
    LwResult *result = lw_result_copy(run->result);
    for (int cell = 0; cell < count_cells(run); cell++)
        for (int rank = 0; rank < lw_archive_count(run->archive, cell); rank++) {
            const LwElite *elite = lw_archive_elite(run->archive, cell, rank);
            const Genome *genome = (gconstpointer)elite->solution;
            g_autoptr(LwGrid) level =
                lw_slices_decode(run->model.slices, slices_of(run, genome), run->model.length);
            LwEntry *entry = lw_result_add(result, level);
            entry->fitness = elite->cost;
            entry->verdict = genome->verdict;
            entry->usable = elite->cost == 0;
            /* Shared out, so that the hits still mean something on other axes. */
            gint64 hits = lw_archive_hits(run->archive, cell),
                   elites = lw_archive_count(run->archive, cell);
            entry->hits = hits / elites + (rank < hits % elites);
            for (int i = 0; i < result->axes.n; i++)
                entry->values[result->axes.axis[i].metric] = genome->values[i];
        }
    return result;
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

/* Offers an earlier result's levels, worst first so that ties keep their order. */
static gboolean carry_over(Run *run, const LwResult *earlier, GError **error) {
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

static void post_snapshot(const Run *run) {
    if (count_cells(run) > 0 && lw_task_wants_snapshot(run->search->task))
        lw_task_post(run->search->task, take_result(run));
}

static void name_genome(LwState *state, gpointer solution, gpointer data) {
    const Run *run = data;
    Genome *genome = solution;
    LwSlice *slices = slices_of(run, genome);
    genome->verdict = lw_state_verdict(state, genome->verdict);
    lw_state_reals(state, genome->values, run->result->axes.n);
    for (int i = 0; i < run->model.length; i++)
        slices[i] = lw_state_int(state, slices[i], 0, lw_slices_count(run->model.slices) - 1);
}

static void name_state(LwState *state, gpointer data) {
    Run *run = data;
    run->sampled = lw_state_int(state, run->sampled, 0, G_MAXINT);
    run->done = lw_state_int(state, run->done, 0, G_MAXINT);
    run->recorded = lw_state_int(state, run->recorded, 0, run->done);
    lw_state_result(state, run->result);
    lw_archive_name_state(run->archive, state, name_genome, run);
}

static gboolean populate(Run *run, int population, GError **error) {
    LwTask *task = run->search->task;
    while (lw_checkpoint_go_on(task, run->sampled < population)) {
        post_snapshot(run);
        gint64 evaluations = run->result->evaluations;
        if (!run_batch(run, MIN(2 * BATCH, population - run->sampled), TRUE, error))
            return FALSE;
        run->sampled += (int)(run->result->evaluations - evaluations);
    }
    if (count_cells(run) > 0 || lw_task_is_cancelled(task))
        return TRUE;
    /* After a checkpoint at the very end, there is no segment at hand to tell why. */
    if (run->n_children == 0 ||
        lw_slices_are_playable(run->search->game, child_at(run, 0)->level, error))
        lw_fail(error, "the game refuses them all");
    g_prefix_error(error, "no segment of the first population can be played: ");
    return FALSE;
}

static gboolean evolve(Run *run, GError **error) {
    LwTask *task = run->search->task;
    if (run->search->earlier && !carry_over(run, run->search->earlier, error))
        return FALSE;
    int population = count_cells(run) ? 0 : lw_params_int(run->search->params, "population");
    int iterations = lw_params_int(run->search->params, "iterations");
    double before =
        run->result->history->n_rows ? lw_series_last(run->result->history, "iteration") : 0;
    lw_task_begin(task, "Generating", "levels", population + 2 * (gint64)iterations);
    if (!lw_checkpoint_restore(task, name_state, run) || !populate(run, population, error))
        return FALSE;
    if (run->result->history->n_rows == 0)
        record_history(run, 0);

    while (lw_checkpoint_go_on(task, run->done < iterations)) {
        post_snapshot(run);
        gint64 evaluations = run->result->evaluations;
        if (!run_batch(run, 2 * MIN(BATCH, iterations - run->done), !run->operators->cross, error))
            return FALSE;
        run->done += (int)(run->result->evaluations - evaluations) / 2;
        if (run->done - run->recorded >= MAX(iterations / HISTORY_ROWS, 1))
            record_history(run, before + (run->recorded = run->done));
    }
    if (run->done > run->recorded)
        record_history(run, before + run->done);
    return TRUE;
}

static void clear_run(Run *run) {
    for (int i = 0; run->children && i < 2 * BATCH; i++)
        lw_grid_unref(child_at(run, i)->level);
    g_aligned_free(run->children);
    lw_verdicts_free(run->verdicts);
    g_clear_pointer(&run->parents, g_array_unref);
    lw_archive_free(run->archive);
    lw_result_unref(run->result);
    lw_slice_model_clear(&run->model);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Run, clear_run)

static gboolean prepare_breeding(Run *run, GError **error) {
    const LwParams *params = run->search->params;
    if (run->model.length < 2 * run->model.n)
        return lw_fail(
            error, "parameter 'slices' must be at least %d, twice n, to cross segments; it is %d",
            2 * run->model.n, run->model.length);
    run->mutation_rate = lw_params_real(params, "mutation-rate");
    if (*lw_params_text(params, "region"))
        run->parents = g_array_new(FALSE, FALSE, sizeof(int));
    if (lw_region_parse(lw_params_text(params, "region"), &run->result->axes, &run->region, error))
        return TRUE;
    g_prefix_error(error, "parameter 'region': ");
    return FALSE;
}

LwResult *lw_slice_search(const LwSearch *search, const LwSliceOperators *operators,
                          GError **error) {
    g_auto(Run) run = {search, operators, .result = lw_search_new_result(search)};
    if (!lw_slice_model_init(&run.model, search, run.result, error) ||
        (operators->cross && !prepare_breeding(&run, error)))
        return NULL;
    g_autoptr(LwSeries) history = lw_series_new(
        (const char *[]){"iteration", "usable-cells", "cells", "usable", "mean-fitness", NULL});
    lw_result_set_history(run.result, history);
    run.result->minimise = TRUE;

    int n_axes = run.result->axes.n;
    run.genome_size =
        (sizeof(Genome) + sizeof(double) * n_axes + sizeof(LwSlice) * run.model.length + 7) / 8 * 8;
    run.child_size = (sizeof(Child) + run.genome_size + sizeof(int) * n_axes + CACHE_LINE - 1) /
                     CACHE_LINE * CACHE_LINE;
    run.children = g_aligned_alloc0(2 * BATCH, run.child_size, CACHE_LINE);
    for (int i = 0; i < 2 * BATCH; i++)
        child_at(&run, i)->level =
            lw_grid_new_sliced(run.model.slices->travel, run.model.length, run.model.slices->span);
    run.verdicts = lw_verdicts_new(search->game);
    run.archive = lw_archive_new(n_axes, lw_params_int(search->params, "elites"), run.genome_size);
    return evolve(&run, error) ? take_result(&run) : NULL;
}
