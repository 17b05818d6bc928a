#include "progression/policy.h"

enum {
    PATIENCE = 300 /* levels, beyond one for each node */
};

GArray *lw_policy_route(const LwGraph *graph, const LwDirectorOptions *options) {
    GArray *route = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    g_autoptr(LwDirector) director = lw_director_new(plain, options, NULL);
    if (!director)
        return route;
    g_autofree int *policy = lw_director_policy(director);
    for (int node = plain->start; node >= 0;) {
        int origin = lw_graph_origin(plain, node).node, next = policy[node];
        g_array_append_val(route, origin);
        policy[node] = -1;
        node = next;
    }
    return route;
}

static int find_best_paid(const LwDirector *director, const LwPlan *plan) {
    int best = plan->nodes[0];
    for (int i = 1; i < plan->n_nodes; i++)
        if (lw_director_reward(director, plan->nodes[i]) > lw_director_reward(director, best))
            best = plan->nodes[i];
    return best;
}

gboolean lw_policy_find_stall(const LwGraph *graph, const LwDirectorOptions *options,
                              const LwTask *task, LwStall *stall, GError **error) {
    *stall = (LwStall){0};
    LwDirectorOptions own = *options;
    own.kind = LW_DIRECTOR_PI;
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    g_autoptr(LwDirector) director = lw_director_new(plain, &own, error);
    if (!director || lw_director_rules(director) != LW_RULES_COST ||
        lw_course_rules(plain, LW_RULES_AUTO) != LW_RULES_COST)
        return director != NULL;
    int patience = PATIENCE + lw_graph_count_nodes(plain);
    for (int level = 0; level < patience; level++) {
        lw_director_report(director, &(LwReport){.beaten = G_MAXINT});
        if (lw_director_finished(director) || lw_task_is_cancelled(task))
            return TRUE;
    }
    int best = find_best_paid(director, lw_director_next(director));
    *stall = (LwStall){patience, lw_graph_origin(plain, best)};
    return TRUE;
}
