/* The methods that select nothing: they assess a list of levels, and keep them all. */
#include "core/translation.h"
#include "search/binning.h"
#include "search/search-state.h"
#include "search/slice-methods.h"
#include "search/slice-model.h"

#include <glib/gi18n.h>

typedef struct {
    const LwSearch *search;
    LwResult *result;
    int first;
} Survey;

static void assess_entry(int index, gpointer data) {
    const Survey *survey = data;
    LwEntry *entry = lw_result_entry(survey->result, survey->first + index);
    LwSolution solution = lw_game_solve(survey->search->game, entry->level, LW_NEED_PROGRESS);
    entry->verdict = solution.verdict;
    entry->usable = solution.verdict == LW_COMPLETABLE;
    entry->fitness = 1 - solution.completability;
    lw_game_measure(survey->search->game, entry->level, lw_axes_metrics(&survey->result->axes),
                    entry->values);
    lw_task_advance(survey->search->task, 1);
}

static void record_totals(LwResult *result) {
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    g_autoptr(LwSeries) history =
        lw_series_new((const char *[]){"levels", "usable-cells", "cells", "usable", NULL});
    lw_series_add(history, (double[]){lw_result_count(result), binning->usable_cells,
                                      lw_binning_count(binning), lw_result_count_usable(result)});
    lw_result_set_history(result, history);
}

static void post_snapshot(const Survey *survey) {
    if (survey->first == 0 || !lw_task_wants_snapshot(survey->search->task))
        return;
    LwResult *snapshot = lw_result_copy(survey->result);
    g_array_set_size(snapshot->entries, survey->first);
    snapshot->evaluations = survey->first;
    lw_task_post(survey->search->task, snapshot);
}

static void name_state(LwState *state, gpointer data) {
    Survey *survey = data;
    survey->first = lw_state_entries(state, survey->result, survey->first);
}

/* Takes @result, whose entries have only their levels so far. */
static LwResult *assess_all(const LwSearch *search, LwResult *result) {
    enum {
        BATCH = 256
    };
    Survey survey = {search, result};
    result->minimise = TRUE;
    lw_task_begin(search->task, LW_("Assessing"), LW_("levels"), lw_result_count(result));
    if (!lw_checkpoint_restore(search->task, name_state, &survey)) {
        lw_result_unref(result);
        return NULL;
    }
    while (lw_checkpoint_go_on(search->task, survey.first < lw_result_count(result))) {
        post_snapshot(&survey);
        int n = MIN(BATCH, lw_result_count(result) - survey.first);
        if (lw_parallel_for(search->task, n, assess_entry, &survey))
            survey.first += n;
    }
    g_array_set_size(result->entries, survey.first);
    result->evaluations = lw_result_count(result);
    record_totals(result);
    return result;
}

/* Slices that are playable where the corpus has them need not be so in a segment. */
static void add_segment(const LwSearch *search, LwResult *result, const LwGrid *segment,
                        int *left_out) {
    if (lw_slices_are_playable(search->game, segment, NULL))
        lw_result_add(result, segment);
    else
        ++*left_out;
}

static void note_left_out(LwResult *result, int left_out) {
    if (left_out)
        g_ptr_array_add(
            result->notes,
            g_strdup_printf("%d segments were left out: the game can't play them.", left_out));
}

static LwResult *run_samples(const LwSearch *search, GError **error) {
    g_autoptr(LwResult) result = lw_search_new_result(search);
    g_auto(LwSliceModel) model = {0};
    if (!lw_slice_model_init(&model, search, result, error))
        return NULL;
    int n = lw_params_int(search->params, "samples"), left_out = 0;
    for (int i = 0; i < n && !lw_task_is_cancelled(search->task); i++) {
        LwRng rng = lw_rng_stream(search->seed, i);
        LwSlice sequence[LW_MAX_SEGMENT];
        lw_ngram_sample(model.ngram, &rng, sequence, model.length);
        g_autoptr(LwGrid) level = lw_slices_decode(model.slices, sequence, model.length);
        add_segment(search, result, level, &left_out);
    }
    note_left_out(result, left_out);
    return assess_all(search, g_steal_pointer(&result));
}

static const LwParamSpec sample_params[] = {
    {"samples", LW_PARAM_INT, "10000", N_("How many segments to draw"), 1, 200000},
    {0},
};

const LwMethod lw_raw_samples = {
    "samples",           N_("Raw samples from the n-gram, all kept, for a density plot"),
    sample_params,       lw_slice_model_declare,
    .uses_corpus = TRUE, .suits = lw_suits_slices,
    .run = run_samples,
};

/* Segments follow one another; a level's last one overlaps the one before, to end with the level.
 */
static LwResult *run_corpus_segments(const LwSearch *search, GError **error) {
    LwResult *result = lw_search_new_result(search);
    LwTravel travel = search->game->slicing->travel;
    int wanted = lw_params_int(search->params, "slices"), left_out = 0;
    for (int i = 0; i < lw_corpus_count(search->corpus); i++) {
        const LwGrid *level = lw_corpus_level(search->corpus, i);
        int whole = lw_grid_length(level, travel), length = MIN(wanted, whole);
        for (int first = 0; first < whole; first += length) {
            g_autoptr(LwGrid) segment =
                lw_grid_cut(level, travel, MIN(first, whole - length), length);
            add_segment(search, result, segment, &left_out);
        }
    }
    note_left_out(result, left_out);
    return assess_all(search, result);
}

const LwMethod lw_corpus_segments = {
    "corpus-segments",
    N_("The corpus itself, cut into segments, to compare a generator with"),
    NULL,
    lw_slice_model_declare,
    .uses_corpus = TRUE,
    .suits = lw_suits_slices,
    .run = run_corpus_segments,
};

static LwResult *run_import(const LwSearch *search, GError **error) {
    LwResult *result = lw_search_new_result(search);
    for (int i = 0; i < lw_corpus_count(search->corpus); i++)
        lw_result_add(result, lw_corpus_level(search->corpus, i));
    for (guint i = 0; i < search->corpus->notices->len; i++)
        g_ptr_array_add(result->notes, g_strdup(search->corpus->notices->pdata[i]));
    return assess_all(search, result);
}

const LwMethod lw_imported_levels = {"import", N_("Levels from files"), .uses_corpus = TRUE,
                                     .run = run_import};
