/* Random streams. Every item of parallel work takes its own, so that a seed fixes the result at
 * any thread count. The generator is SplitMix64. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    guint64 state;
} LwRng;

/* Scrambles 64 bits one to one. Also serves as a hash. */
static inline guint64 lw_mix(guint64 x) {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

/* The seed of the @item-th part of the work that @seed governs. It can be split again. */
static inline guint64 lw_seed_split(guint64 seed, guint64 item) {
    return lw_mix(lw_mix(seed + 0x9e3779b97f4a7c15U) + item);
}

/* The largest seed that a user may give. Every reader of JSON keeps it exact. */
#define LW_MAX_SEED (((gint64)1 << 53) - 1)

/* The seed of one of several repeated runs. The first is the run that @seed gives by itself. */
static inline guint64 lw_seed_of_run(guint64 seed, int run) {
    return run == 0 ? seed : lw_seed_split(seed, run) & LW_MAX_SEED;
}

static inline LwRng lw_rng_stream(guint64 seed, guint64 item) {
    return (LwRng){lw_seed_split(seed, item)};
}

static inline guint64 lw_rng_next(LwRng *rng) {
    return lw_mix(rng->state += 0x9e3779b97f4a7c15U);
}

/* Uniform over 0 to @n - 1. */
static inline int lw_rng_below(LwRng *rng, int n) {
    return (int)(((lw_rng_next(rng) >> 32) * (guint64)n) >> 32);
}

/* Uniform over @low to @high, both included. */
static inline int lw_rng_between(LwRng *rng, int low, int high) {
    return low + lw_rng_below(rng, high - low + 1);
}

/* Uniform over [0, 1). */
static inline double lw_rng_real(LwRng *rng) {
    return (double)(lw_rng_next(rng) >> 11) * 0x1p-53;
}

static inline gboolean lw_rng_chance(LwRng *rng, double probability) {
    return lw_rng_real(rng) < probability;
}

/* Normal, with mean 0 and deviation 1. */
static inline double lw_rng_normal(LwRng *rng) {
    double radius = sqrt(-2 * log(1 - lw_rng_real(rng)));
    return radius * cos(2 * G_PI * lw_rng_real(rng));
}

/* An index in proportion to its weight; uniform if all @n weights are 0. */
static inline int lw_rng_weighted(LwRng *rng, const double *weights, int n) {
    double total = 0;
    for (int i = 0; i < n; i++)
        total += weights[i];
    if (total <= 0)
        return lw_rng_below(rng, n);
    double left = lw_rng_real(rng) * total;
    int chosen = 0;
    for (int i = 0; i < n && left >= 0; i++) {
        if (weights[i] > 0)
            chosen = i;
        left -= weights[i];
    }
    return chosen;
}
