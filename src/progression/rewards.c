#include "progression/rewards.h"

/* Nodes that are set aside may lie beyond the highest in use. */
static double share(int value, int highest) {
    return highest > 0 ? CLAMP((double)value / highest, 0, 1) : 0;
}

static void find_highest(const LwGraph *graph, int *highest) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->has_cell && node->standing == LW_IN_USE)
            for (int axis = 0; axis < graph->n_axes; axis++)
                highest[axis] = MAX(highest[axis], node->cell[axis]);
    }
}

static double metrics_reward(const LwGraph *graph, const LwNode *node, const int *highest) {
    double sum = 0;
    for (int axis = 0; axis < graph->n_axes; axis++)
        sum += share(node->cell[axis], highest[axis]);
    return sum / graph->n_axes;
}

double *lw_rewards_compute(const LwGraph *graph, LwRewardScheme scheme) {
    int highest[LW_MAX_AXES] = {0}, deepest = lw_graph_size(graph).depth;
    find_highest(graph, highest);
    double *rewards = g_new0(double, lw_graph_count_nodes(graph) + 1);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (i == graph->end)
            rewards[i] = 1;
        else if (scheme == LW_REWARDS_METRICS && node->has_cell && graph->n_axes > 0)
            rewards[i] = metrics_reward(graph, node, highest);
        else
            rewards[i] = share(node->depth, deepest);
    }
    return rewards;
}

double *lw_rewards_along(const LwGraph *graph, int axis) {
    int highest[LW_MAX_AXES] = {0};
    find_highest(graph, highest);
    double *rewards = lw_rewards_compute(graph, LW_REWARDS_METRICS);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->has_cell)
            rewards[i] = share(lw_graph_node(graph, i)->cell[axis], highest[axis]);
    return rewards;
}

void lw_rewards_apply(LwGraph *graph, LwRewardScheme scheme) {
    g_autofree double *rewards = lw_rewards_compute(graph, scheme);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        lw_graph_node(graph, i)->reward = rewards[i];
    graph->rewards = g_intern_static_string(scheme == LW_REWARDS_METRICS ? "metrics" : "depth");
}
