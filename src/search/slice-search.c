#include "search/slice-search.h"

#include "core/error.h"
#include "core/translation.h"
#include "search/search-state.h"
#include "search/slice-run.h"

enum {
    HISTORY_ROWS = 200, /* about; rows fall on the ends of batches */
    CACHE_LINE = 64,
};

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
        if (!lw_slice_run_batch(run, MIN(2 * BATCH, population - run->sampled), TRUE, error))
            return FALSE;
        run->sampled += (int)(run->result->evaluations - evaluations);
    }
    if (count_cells(run) > 0 || lw_task_is_cancelled(task))
        return TRUE;
    /* After a checkpoint at the very end, there is no segment at hand to tell why. */
    if (run->n_children == 0 ||
        lw_slices_are_playable(run->search->game, child_at(run, 0)->level, error))
        lw_fail(error, "the game refuses them all");
    g_prefix_error(error, LW_("no segment of the first population can be played: "));
    return FALSE;
}

static gboolean evolve(Run *run, GError **error) {
    LwTask *task = run->search->task;
    if (run->search->earlier && !lw_slice_run_carry_over(run, run->search->earlier, error))
        return FALSE;
    int population = count_cells(run) ? 0 : lw_params_int(run->search->params, "population");
    int iterations = lw_params_int(run->search->params, "iterations");
    double before =
        run->result->history->n_rows ? lw_series_last(run->result->history, "iteration") : 0;
    lw_task_begin(task, LW_("Generating"), LW_("levels"), population + 2 * (gint64)iterations);
    if (!lw_checkpoint_restore(task, name_state, run) || !populate(run, population, error))
        return FALSE;
    if (run->result->history->n_rows == 0)
        record_history(run, 0);

    while (lw_checkpoint_go_on(task, run->done < iterations)) {
        post_snapshot(run);
        gint64 evaluations = run->result->evaluations;
        if (!lw_slice_run_batch(run, 2 * MIN(BATCH, iterations - run->done), !run->operators->cross,
                                error))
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
    g_prefix_error(error, LW_("parameter 'region': "));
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
