#include "search/event-thesis.h"

#include "search/event-palette.h"
#include "search/event-run.h"
#include "search/search-state.h"

#include <string.h>

enum {
    /* The thesis's runs are compared with its baseline over generations 20 to 24. */
    SETTLED_GENERATIONS = 5
};

typedef struct {
    int size, generation; /* the parents', or -1 before there are any */
    LwGrid **parents;
    double *fitnesses;
    LwPalette palette;
    double rate;
} Breeding;

/* The formula as the thesis prints it, though it calls this an exponential decay. */
double lw_event_mutation_rate(int generation, double first, double least) {
    return MAX(1 + first - pow(0.99, -generation), least);
}

/* Children come in pairs, which draw the same parents and the same cut. */
static LwGrid *breed(gconstpointer data, int index, guint64 seed, LwRng *rng) {
    const Breeding *breeding = data;
    LwRng shared = lw_rng_stream(seed, index / 2);
    const LwGrid *pair[2];
    for (int i = 0; i < 2; i++) {
        int chosen = lw_rng_weighted(&shared, breeding->fitnesses, breeding->size);
        pair[i] = breeding->parents[chosen];
    }
    LwGrid *child = lw_grid_copy(pair[index % 2]);
    int cells = child->width * child->height, cut = lw_rng_between(&shared, 0, cells);
    memcpy(child->tiles + cut, pair[1 - index % 2]->tiles + cut, cells - cut);
    for (int cell = 0; cell < cells; cell++)
        if (lw_rng_chance(rng, breeding->rate) &&
            lw_palette_may_redraw(&breeding->palette, child->tiles[cell]))
            child->tiles[cell] = lw_palette_draw(&breeding->palette, rng);
    return child;
}

static void take_parents(Breeding *breeding, const GArray *trials) {
    breeding->generation++;
    for (int i = 0; i < breeding->size; i++) {
        const LwEventTrial *trial = &g_array_index(trials, LwEventTrial, i);
        lw_grid_unref(breeding->parents[i]);
        breeding->parents[i] = lw_grid_ref(trial->level);
        breeding->fitnesses[i] = trial->fitness;
        lw_palette_adapt(&breeding->palette, trial->seen);
    }
}

static void name_state(LwState *state, gpointer data) {
    Breeding *breeding = data;
    breeding->generation = lw_state_int(state, breeding->generation, -1, G_MAXINT - 1);
    for (int i = 0; breeding->generation >= 0 && i < breeding->size; i++)
        lw_state_level(state, &breeding->parents[i]);
    lw_state_reals(state, breeding->fitnesses, breeding->size);
    lw_state_reals(state, breeding->palette.weights, breeding->palette.n_causes);
}

LwResult *lw_event_search_thesis(const LwSearch *search) {
    int size = lw_params_int(search->params, "population");
    gint64 generations = lw_params_int(search->params, "generations");
    double first_rate = lw_params_real(search->params, "mutation-rate");
    double least_rate = lw_params_real(search->params, "least-mutation-rate");
    g_autoptr(LwEventRun) run =
        lw_event_run_new(search, generations * size, size, SETTLED_GENERATIONS);
    g_autoptr(GPtrArray) parents = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    g_ptr_array_set_size(parents, size);
    g_autofree double *fitnesses = g_new0(double, size);
    Breeding breeding = {size, -1, (LwGrid **)parents->pdata, fitnesses,
                         lw_palette_for(search->game, lw_params_text(search->params, "events"))};
    if (!lw_event_run_restore(run, name_state, &breeding))
        return NULL;
    for (;;) {
        breeding.rate = lw_event_mutation_rate(breeding.generation, first_rate, least_rate);
        g_autoptr(GArray) trials =
            lw_event_run_next(run, breeding.generation < 0 ? NULL : breed, &breeding);
        if (!trials)
            return lw_event_run_result(run);
        take_parents(&breeding, trials);
    }
}

LwResult *lw_event_search_random(const LwSearch *search) {
    g_autoptr(LwEventRun) run =
        lw_event_run_new(search, lw_params_int(search->params, "samples"),
                         lw_params_int(search->params, "population"), G_MAXINT);
    if (!lw_event_run_restore(run, NULL, NULL))
        return NULL;
    for (GArray *trials; (trials = lw_event_run_next(run, NULL, NULL));)
        g_array_unref(trials);
    return lw_event_run_result(run);
}
