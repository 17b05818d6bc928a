/* The Markov decision process behind the directors. An action tries to enter one state, and leads
 * to death if it fails. A state without actions is terminal, and its utility is 0. */
#pragma once

#include "core/digraph.h"

#define LW_DISCOUNT 0.95

/* Callers may change `reward`, `chance` and `death_reward` between solves. */
typedef struct {
    LwDigraph *actions; /* owned; an action is a place in its `target` */
    double *chance;     /* for each action, of reaching its target */
    double *reward;     /* for each state, on entering it */
    double death_reward;
    int *policy;     /* for each state, an action or -1 */
    double *utility; /* for each state */
} LwMdp;

/* Takes @actions over. Chances and rewards start at 0, and the policy at each first action. */
LwMdp *lw_mdp_new(LwDigraph *actions, double death_reward);
void lw_mdp_free(LwMdp *mdp);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMdp, lw_mdp_free)

/* Sets `utility` to the exact value of `policy`, in time linear in the states. */
void lw_mdp_evaluate(LwMdp *mdp);
/* Makes `policy` and `utility` optimal, and returns the number of rounds that took. It begins with
 * the policy that is there, so it is quick after a small change. */
int lw_mdp_iterate_policy(LwMdp *mdp);

/* The value of trying to enter @state with that @chance. */
static inline double lw_mdp_value(const LwMdp *mdp, int state, double chance) {
    return chance * (mdp->reward[state] + LW_DISCOUNT * mdp->utility[state]) +
           (1 - chance) * mdp->death_reward;
}
