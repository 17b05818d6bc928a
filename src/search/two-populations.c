#include "search/two-populations.h"

typedef struct {
    int n;
    int *members;
    double *merits, *weights;
} Population;

static Population new_population(int capacity) {
    return (Population){0, g_new(int, capacity), g_new(double, capacity), g_new(double, capacity)};
}

static void clear_population(Population *population) {
    g_free(population->members);
    g_free(population->merits);
    g_free(population->weights);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Population, clear_population)

static void join(Population *population, int member, double merit, double weight) {
    population->members[population->n] = member;
    population->merits[population->n] = merit;
    population->weights[population->n++] = MAX(weight, 0);
}

static void fill(const Population *population, int places, LwRng *rng, LwBirth *births) {
    if (population->n == 0 || places == 0)
        return;
    int best = 0;
    for (int i = 1; i < population->n; i++)
        if (population->merits[i] > population->merits[best])
            best = i;
    births[0] = (LwBirth){population->members[best], TRUE};
    for (int i = 1; i < places; i++) {
        int chosen = lw_rng_weighted(rng, population->weights, population->n);
        births[i] = (LwBirth){population->members[chosen], FALSE};
    }
}

void lw_select_births(LwSelection selection, const LwStanding *standings, int n, LwRng *rng,
                      LwBirth *births) {
    g_auto(Population) first = new_population(n);
    g_auto(Population) second = new_population(n);
    for (int i = 0; i < n; i++) {
        const LwStanding *standing = &standings[i];
        if (standing->violation == 0)
            join(&first, i, standing->fitness, standing->fitness);
        else if (selection.death_penalty)
            join(&first, i, -1, 0); /* as elite, even a feasible level of fitness 0 comes first */
        else
            join(&second, i, -standing->violation, 2 - standing->violation);
    }
    int places = selection.offspring_boost && first.n > 0 ? MAX(first.n, n / 2) : first.n;
    fill(&first, places, rng, births);
    fill(&second, n - places, rng, births + places);
}
