/* Gram-Elites, and the two baselines of Biemer's chapter 3. */
#include "search/slice-methods.h"

#include "search/slice-search.h"

#include <string.h>

#include <glib/gi18n.h>

static void declare_archive(const LwGame *game, LwParams *params) {
    static const LwParamSpec table[] = {
        {"iterations", LW_PARAM_INT, "50000",
         N_("How long to search; each iteration makes two levels"), 0, 1e9},
        {"population", LW_PARAM_INT, "500", N_("Levels sampled from the n-gram to begin with"), 1,
         1e7, .rare = TRUE},
        {"elites", LW_PARAM_INT, "4", N_("Levels kept in each cell"), 1, 64, .rare = TRUE},
        {0},
    };
    lw_slice_model_declare(game, params);
    lw_params_declare(params, table);
}

static const LwParamSpec breeding_params[] = {
    {"mutation-rate", LW_PARAM_REAL, "0.02", N_("The chance that a child is mutated"), 0, 1,
     .rare = TRUE},
    {"region", LW_PARAM_TEXT, "",
     N_("Breed only from these cells: AXIS:FIRST:LAST, with commas between"), .rare = TRUE},
    {0},
};

static void cross_connected(const LwSliceModel *model, LwRng *rng, const LwSlice *const parents[2],
                            LwSlice *const children[2]) {
    int margin = MAX(model->n - 1, 1);
    int cut = lw_rng_between(rng, margin, model->length - margin);
    for (int i = 0; i < 2; i++)
        lw_ngram_cross(model->ngram, rng, parents[i], parents[1 - i], cut, children[i],
                       model->length);
}

static void mutate_connected(const LwSliceModel *model, LwRng *rng, LwSlice *child) {
    LwSlice parent[LW_MAX_SEGMENT];
    memcpy(parent, child, sizeof *child * model->length);
    lw_ngram_mutate(model->ngram, rng, parent, child, model->length);
}

static LwResult *run_gram_elites(const LwSearch *search, GError **error) {
    return lw_slice_search(search, &(LwSliceOperators){cross_connected, mutate_connected, TRUE},
                           error);
}

const LwMethod lw_gram_elites = {
    "gram-elites",
    N_("MAP-Elites whose operators keep every level generable by the n-gram"),
    breeding_params,
    declare_archive,
    .uses_corpus = TRUE,
    .can_continue = TRUE,
    .suits = lw_suits_slices,
    .run = run_gram_elites,
};

static void cross_plainly(const LwSliceModel *model, LwRng *rng, const LwSlice *const parents[2],
                          LwSlice *const children[2]) {
    int cut = lw_rng_between(rng, 1, model->length - 1);
    for (int i = 0; i < 2; i++)
        for (int along = 0; along < model->length; along++)
            children[i][along] = parents[along < cut ? i : 1 - i][along];
}

static void mutate_plainly(const LwSliceModel *model, LwRng *rng, LwSlice *child) {
    int along = lw_rng_below(rng, model->length);
    child[along] = lw_rng_below(rng, lw_slices_count(model->slices));
}

static LwResult *run_map_elites(const LwSearch *search, GError **error) {
    return lw_slice_search(search, &(LwSliceOperators){cross_plainly, mutate_plainly}, error);
}

const LwMethod lw_map_elites = {
    "map-elites",
    N_("MAP-Elites with one-point crossover, and mutation of one slice"),
    breeding_params,
    declare_archive,
    .uses_corpus = TRUE,
    .can_continue = TRUE,
    .suits = lw_suits_slices,
    .run = run_map_elites,
};

static LwResult *run_ngram(const LwSearch *search, GError **error) {
    return lw_slice_search(search, &(LwSliceOperators){.generable = TRUE}, error);
}

const LwMethod lw_ngram_sampling = {
    "ngram",
    N_("Samples from the n-gram, keeping the best of each cell"),
    NULL,
    declare_archive,
    .uses_corpus = TRUE,
    .can_continue = TRUE,
    .suits = lw_suits_slices,
    .run = run_ngram,
};
