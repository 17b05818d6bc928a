#include "core/rng.h"
#include "progression/mdp.h"
#include "support/support.h"

static void draw_state(LwMdp *mdp, int state, LwRng *rng) {
    /* Coarse rewards and certain actions make ties and undamped cycles common. */
    mdp->reward[state] =
        lw_rng_chance(rng, 0.5) ? lw_rng_between(rng, -1, 1) : 4 * lw_rng_real(rng) - 2;
    for (int i = mdp->actions->first[state]; i < mdp->actions->first[state + 1]; i++)
        mdp->chance[i] = lw_rng_chance(rng, 0.5) ? lw_rng_below(rng, 8) > 0 : lw_rng_real(rng);
}

static LwMdp *random_mdp(LwRng *rng) {
    int n = lw_rng_between(rng, 1, 60), n_arcs = lw_rng_below(rng, 4 * n);
    g_autofree LwArc *arcs = g_new(LwArc, n_arcs + 1);
    for (int i = 0; i < n_arcs; i++)
        arcs[i] = (LwArc){lw_rng_below(rng, n), lw_rng_below(rng, n)};
    LwMdp *mdp = lw_mdp_new(lw_digraph_new(n, arcs, n_arcs, FALSE), -5 * lw_rng_real(rng));
    for (int state = 0; state < n; state++)
        draw_state(mdp, state, rng);
    return mdp;
}

/* The policy's own equation has one solution, so this proves the utilities exact. */
static void assert_evaluated(const LwMdp *mdp) {
    for (int state = 0; state < mdp->actions->n_nodes; state++) {
        int action = mdp->policy[state];
        double expected =
            action < 0 ? 0 : lw_mdp_value(mdp, mdp->actions->target[action], mdp->chance[action]);
        g_assert_cmpfloat_with_epsilon(mdp->utility[state], expected, 1e-11);
    }
}

/* Value iteration from nothing, as a second opinion. So many rounds leave only rounding. */
static void iterate_values(LwMdp *mdp) {
    const LwDigraph *actions = mdp->actions;
    memset(mdp->utility, 0, sizeof(double) * actions->n_nodes);
    for (int round = 0; round < 1000; round++)
        for (int state = 0; state < actions->n_nodes; state++) {
            double best = -INFINITY;
            for (int action = actions->first[state]; action < actions->first[state + 1]; action++) {
                double value = lw_mdp_value(mdp, actions->target[action], mdp->chance[action]);
                if (value > best) {
                    best = value;
                    mdp->policy[state] = action;
                }
            }
            mdp->utility[state] = mdp->policy[state] < 0 ? 0 : best;
        }
}

static void test_known_values(void) {
    /* 0 may enter the terminal 1 for 3, or the cycle of 2 and 3 for 1 at every other step. */
    static const LwArc arcs[] = {{0, 1}, {0, 2}, {2, 3}, {3, 2}};
    g_autoptr(LwMdp) mdp = lw_mdp_new(lw_digraph_new(4, arcs, 4, FALSE), -1);
    memcpy(mdp->reward, (double[]){0, 3, 1, 0}, sizeof(double[4]));
    memcpy(mdp->chance, (double[]){0.5, 1, 1, 1}, sizeof(double[4]));
    lw_mdp_evaluate(mdp);
    g_assert_cmpfloat_with_epsilon(mdp->utility[0], 0.5 * 3 - 0.5, 1e-12);
    lw_mdp_iterate_policy(mdp);
    g_assert_cmpint(mdp->actions->target[mdp->policy[0]], ==, 2);
    g_assert_cmpfloat_with_epsilon(mdp->utility[0], 1 / (1 - 0.95 * 0.95), 1e-12);
    g_assert_cmpint(mdp->policy[1], ==, -1);
    g_assert_cmpint(lw_mdp_iterate_policy(mdp), ==, 1);
}

static void test_solvers_agree(void) {
    for (int seed = 0; seed < 200; seed++) {
        LwRng rng = lw_rng_stream(seed, 0), twin = rng;
        g_autoptr(LwMdp) warm = random_mdp(&rng);
        g_autoptr(LwMdp) cold = random_mdp(&twin);
        int n = warm->actions->n_nodes;
        for (int change = 0; change < 5; change++) {
            lw_mdp_iterate_policy(warm);
            assert_evaluated(warm);
            iterate_values(cold);
            lw_mdp_evaluate(cold);
            assert_evaluated(cold);
            for (int state = 0; state < n; state++)
                g_assert_cmpfloat_with_epsilon(warm->utility[state], cold->utility[state], 1e-9);
            draw_state(warm, lw_rng_below(&rng, n), &rng);
            draw_state(cold, lw_rng_below(&twin, n), &twin);
        }
    }
}

static void test_huge_rewards(void) {
    for (int seed = 0; seed < 50; seed++) {
        LwRng rng = lw_rng_stream(seed, 1);
        g_autoptr(LwMdp) mdp = random_mdp(&rng);
        const LwDigraph *actions = mdp->actions;
        for (int state = 0; state < actions->n_nodes; state++)
            mdp->reward[state] *= seed % 2 ? G_MAXDOUBLE / 2 : pow(10, lw_rng_below(&rng, 30));
        lw_mdp_iterate_policy(mdp);
        for (int state = 0; state < actions->n_nodes; state++)
            g_assert_cmpint(mdp->policy[state], <, actions->first[state + 1]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/mdp/known-values", test_known_values);
    g_test_add_func("/mdp/solvers-agree", test_solvers_agree);
    g_test_add_func("/mdp/huge-rewards", test_huge_rewards);
    return g_test_run();
}
