#include "search/verdicts.h"

#include "core/rng.h"

#include <string.h>

enum {
    N_SLOTS = 1 << 16,
    VERDICT_MASK = 3
};

/* The key is the identity with the verdict in its low bits, under a mask made of the value. If two
 * writes interleave, the halves don't fit, and the slot matches no level. */
typedef struct {
    atomic_uint_least64_t key;
    atomic_uint_least64_t
        value; /* the bits of the completability; those of -1 if it is not known */
} Slot;

struct LwVerdicts {
    const LwGame *game;
    _Alignas(sizeof(Slot)) Slot slots[N_SLOTS];
};

LwVerdicts *lw_verdicts_new(const LwGame *game) {
    LwVerdicts *verdicts = g_new0(LwVerdicts, 1);
    verdicts->game = game;
    return verdicts;
}

void lw_verdicts_free(LwVerdicts *verdicts) {
    g_free(verdicts);
}

static gboolean recall(Slot *slot, guint64 identity, LwSolution *solution) {
    guint64 value = atomic_load_explicit(&slot->value, memory_order_relaxed);
    guint64 key = atomic_load_explicit(&slot->key, memory_order_relaxed);
    guint64 verdict = key ^ lw_mix(value + 1) ^ (identity & ~(guint64)VERDICT_MASK);
    solution->verdict = verdict & VERDICT_MASK;
    memcpy(&solution->completability, &value, sizeof value);
    return verdict <= VERDICT_MASK;
}

static void remember(Slot *slot, guint64 identity, LwSolution solution) {
    guint64 value, key = (identity & ~(guint64)VERDICT_MASK) | solution.verdict;
    memcpy(&value, &solution.completability, sizeof value);
    atomic_store_explicit(&slot->value, value, memory_order_relaxed);
    atomic_store_explicit(&slot->key, key ^ lw_mix(value + 1), memory_order_relaxed);
}

LwSolution lw_verdicts_solve(LwVerdicts *verdicts, const LwGrid *level, guint64 identity,
                             gboolean progress) {
    Slot *slot = &verdicts->slots[(identity >> 2) % N_SLOTS];
    LwSolution solution = {0};
    if (!recall(slot, identity, &solution) || (progress && solution.completability < 0)) {
        solution =
            lw_game_solve(verdicts->game, level, progress ? LW_NEED_PROGRESS : LW_NEED_VERDICT);
        if (!progress && solution.verdict != LW_COMPLETABLE)
            solution.completability = -1;
        remember(slot, identity, solution);
    }
    if (!progress && solution.verdict != LW_COMPLETABLE)
        solution.completability = 0;
    return solution;
}
