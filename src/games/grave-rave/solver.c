/* A hill climber over whole playthroughs: keep the start of the best one so far, stray for a few
 * moves, and let a persona finish. */
#include "games/grave-rave/solver.h"

#include "games/grave-rave/personas.h"

enum {
    MOST_STRAYS = 3,
    LONGEST_STRAY = 6,
};

typedef struct {
    int steps, kills, health;
    gboolean won;
    guint8 actions[LW_GR_LAST_STEP];
} Attempt;

static gboolean is_walled_off(const LwGrState *state) {
    guint8 map[LW_GR_CELLS];
    for (int cell = 0; cell < lw_gr_extent(state->height); cell++)
        map[cell] = state->ground[cell] == LW_GR_ON_ROCK ? LW_GR_WALL : LW_GR_OPEN;
    lw_gr_flood(map, state->player.cell);
    for (int i = 0; i < state->setup.n_graves; i++)
        if (map[state->setup.graves[i]] == LW_GR_OPEN)
            return TRUE;
    return FALSE;
}

static void take(LwGrState *state, Attempt *attempt, int action) {
    if (lw_gr_outcome(state) != LW_PLAYING)
        return;
    attempt->actions[state->steps] = action;
    lw_gr_step(state, action);
}

static void finish(LwGrState *state, Attempt *attempt, LwGrPersona persona, guint64 seed) {
    LwGrAgent agent;
    gboolean by_chance;
    lw_gr_agent_init(&agent, persona, state, seed);
    while (lw_gr_outcome(state) == LW_PLAYING)
        take(state, attempt, lw_gr_agent_choose(&agent, state, &by_chance));
    attempt->steps = state->steps;
    attempt->kills = lw_gr_kills(state);
    attempt->health = state->health;
    attempt->won = lw_gr_outcome(state) == LW_WON;
}

static void branch(LwGrState *state, Attempt *attempt, const Attempt *best, LwRng *rng) {
    int kept = lw_rng_below(rng, best->steps);
    for (int i = 0; i < kept; i++)
        take(state, attempt, best->actions[i]);
    for (int strays = lw_rng_between(rng, 1, MOST_STRAYS); strays > 0; strays--) {
        int action = lw_rng_below(rng, LW_GR_ACTIONS);
        for (int n = lw_rng_between(rng, 1, LONGEST_STRAY); n > 0; n--)
            take(state, attempt, action);
    }
    LwGrPersona persona = lw_rng_below(rng, LW_GR_PERSONAS);
    finish(state, attempt, persona, lw_rng_next(rng));
}

/* Accepting equals lets the search drift across plateaus. */
static gboolean is_no_worse(const Attempt *a, const Attempt *b) {
    return a->kills != b->kills ? a->kills > b->kills : a->health >= b->health;
}

void lw_gr_solve(const LwGrState *start, int budget, LwNeeds needs, LwSolution *solution) {
    gboolean blocked = is_walled_off(start);
    Attempt best = {0};
    LwRng rng = lw_rng_stream(0, 0);
    for (int i = 0; i < LW_GR_PERSONAS || (!best.won && !blocked && budget > 0); i++) {
        LwGrState state = *start;
        Attempt attempt = {0};
        if (i < LW_GR_PERSONAS)
            finish(&state, &attempt, i, 0);
        else
            branch(&state, &attempt, &best, &rng);
        budget -= attempt.steps;
        if (is_no_worse(&attempt, &best))
            best = attempt;
    }
    solution->verdict = best.won ? LW_COMPLETABLE : blocked ? LW_BLOCKED : LW_UNKNOWN;
    /* The last enemy and the base can fall together, so saving the base counts as one more. */
    solution->completability = (best.kills + best.won) / (start->setup.n_graves + 1.0);
    if (needs & LW_NEED_PATH) {
        solution->actions = g_malloc0(best.steps + 1);
        for (int i = 0; i < best.steps; i++)
            solution->actions[i] = lw_gr_letter(best.actions[i]);
    }
}
