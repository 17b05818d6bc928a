#include "search/event-thesis.h"

#include "search/event-palette.h"
#include "search/event-run.h"

#include <string.h>

enum {
    /* The thesis's runs are compared with its baseline over generations 20 to 24. */
    SETTLED_GENERATIONS = 5
};

typedef struct {
    const GArray *parents; /* LwTrial */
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
        int chosen = lw_rng_weighted(&shared, breeding->fitnesses, (int)breeding->parents->len);
        pair[i] = g_array_index(breeding->parents, LwTrial, chosen).level;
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

LwResult *lw_event_search_thesis(const LwSearch *search) {
    int size = lw_params_int(search->params, "population");
    gint64 generations = lw_params_int(search->params, "generations");
    double first_rate = lw_params_real(search->params, "mutation-rate");
    double least_rate = lw_params_real(search->params, "least-mutation-rate");
    g_autoptr(LwEventRun) run =
        lw_event_run_new(search, generations * size, size, SETTLED_GENERATIONS);
    g_autofree double *fitnesses = g_new(double, size);
    Breeding breeding = {NULL, fitnesses,
                         lw_palette_for(search->game, lw_params_text(search->params, "events"))};
    GArray *trials = lw_event_run_next(run, NULL, NULL);
    for (int generation = 0; trials; generation++) {
        g_autoptr(GArray) parents = trials;
        for (int i = 0; i < size; i++) {
            fitnesses[i] = g_array_index(parents, LwTrial, i).fitness;
            lw_palette_adapt(&breeding.palette, g_array_index(parents, LwTrial, i).seen);
        }
        breeding.parents = parents;
        breeding.rate = lw_event_mutation_rate(generation, first_rate, least_rate);
        trials = lw_event_run_next(run, breed, &breeding);
    }
    return lw_event_run_result(run);
}

LwResult *lw_event_search_random(const LwSearch *search) {
    g_autoptr(LwEventRun) run =
        lw_event_run_new(search, lw_params_int(search->params, "samples"),
                         lw_params_int(search->params, "population"), G_MAXINT);
    for (GArray *trials; (trials = lw_event_run_next(run, NULL, NULL));)
        g_array_unref(trials);
    return lw_event_run_result(run);
}
