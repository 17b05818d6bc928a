#include "progression/mdp.h"

#include <math.h>

/* A round shrinks the error by the discount at least, so this many leave only
 * rounding. The limit matters for rewards so unequal that rounding exceeds PRECISION. */
enum {
    MAX_ROUNDS = 1000
};

#define PRECISION 1e-13

typedef enum {
    UNSEEN,
    ON_TRAIL,
    SOLVED,
} Mark;

LwMdp *lw_mdp_new(LwDigraph *actions, double death_reward) {
    int n = actions->n_nodes;
    LwMdp *mdp = g_new(LwMdp, 1);
    *mdp = (LwMdp){.actions = actions,
                   .chance = g_new0(double, actions->first[n] + 1),
                   .reward = g_new0(double, n + 1),
                   .death_reward = death_reward,
                   .policy = g_new(int, n + 1),
                   .utility = g_new0(double, n + 1)};
    for (int state = 0; state < n; state++)
        mdp->policy[state] =
            actions->first[state] < actions->first[state + 1] ? actions->first[state] : -1;
    return mdp;
}

void lw_mdp_free(LwMdp *mdp) {
    if (!mdp)
        return;
    lw_digraph_free(mdp->actions);
    g_free(mdp->chance);
    g_free(mdp->reward);
    g_free(mdp->policy);
    g_free(mdp->utility);
    g_free(mdp);
}

static inline double action_value(const LwMdp *mdp, int action) {
    return lw_mdp_value(mdp, mdp->actions->target[action], mdp->chance[action]);
}

/* Once round a cycle, U = gained + kept * U. */
static double cycle_utility(const LwMdp *mdp, int first) {
    double gained = 0, kept = 1;
    int state = first;
    do {
        double chance = mdp->chance[mdp->policy[state]];
        state = mdp->actions->target[mdp->policy[state]];
        gained += kept * (chance * mdp->reward[state] + (1 - chance) * mdp->death_reward);
        kept *= chance * LW_DISCOUNT;
    } while (state != first);
    return gained / (1 - kept);
}

/* A policy gives each state one successor, so every trail ends at a terminal, in a cycle or on an
 * earlier trail, and is solved backwards from there. */
void lw_mdp_evaluate(LwMdp *mdp) {
    int n = mdp->actions->n_nodes;
    g_autofree guint8 *marks = g_new0(guint8, n + 1);
    g_autofree int *trail = g_new(int, n + 1);
    for (int first = 0; first < n; first++) {
        int length = 0, state = first;
        while (marks[state] == UNSEEN) {
            marks[state] = ON_TRAIL;
            trail[length++] = state;
            if (mdp->policy[state] >= 0)
                state = mdp->actions->target[mdp->policy[state]];
        }
        if (marks[state] == ON_TRAIL && mdp->policy[state] >= 0)
            mdp->utility[state] = cycle_utility(mdp, state);
        while (length > 0) {
            state = trail[--length];
            mdp->utility[state] =
                mdp->policy[state] < 0 ? 0 : action_value(mdp, mdp->policy[state]);
            marks[state] = SOLVED;
        }
    }
}

static inline gboolean exceeds(double value, double other) {
    return value > other + PRECISION * (1 + fabs(other));
}

/* @worth is what entering each state gains over dying. It is raised in place, so that one sweep
 * carries a gain far: neighbouring cells tend to have nearby numbers, and sweeps go up and down the
 * numbers in turn. */
static gboolean improve(LwMdp *mdp, gboolean upwards, double *worth) {
    const LwDigraph *actions = mdp->actions;
    const double *chance = mdp->chance;
    const int *target = actions->target;
    double death = mdp->death_reward;
    gboolean changed = FALSE;
    for (int state = 0; state < actions->n_nodes; state++)
        worth[state] = lw_mdp_value(mdp, state, 1) - death;
    for (int i = 0; i < actions->n_nodes; i++) {
        int state = upwards ? i : actions->n_nodes - 1 - i, chosen = mdp->policy[state];
        if (chosen < 0)
            continue;
        double held = chance[chosen] * worth[target[chosen]], best = held;
        for (int action = actions->first[state]; action < actions->first[state + 1]; action++)
            best = MAX(best, chance[action] * worth[target[action]]);
        if (exceeds(best, held)) {
            for (chosen = actions->first[state]; chance[chosen] * worth[target[chosen]] < best;)
                chosen++;
            mdp->policy[state] = chosen;
            changed = TRUE;
        }
        worth[state] = mdp->reward[state] + LW_DISCOUNT * (best + death) - death;
    }
    return changed;
}

int lw_mdp_iterate_policy(LwMdp *mdp) {
    g_autofree double *worth = g_new0(double, mdp->actions->n_nodes + 1);
    int rounds = 0;
    do
        lw_mdp_evaluate(mdp);
    while (++rounds < MAX_ROUNDS && improve(mdp, rounds % 2, worth));
    return rounds;
}
