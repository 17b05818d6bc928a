#include "progression/rewards.h"

#include "core/error.h"
#include "core/translation.h"
#include "games/server/server.h"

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

gboolean lw_rewards_check(const LwGame *game, LwRewardScheme scheme, GError **error) {
    if (scheme == LW_REWARDS_SERVER && !game->server)
        return lw_fail(error, "%s has no game server to ask for rewards", game->name);
    return scheme != LW_REWARDS_GAME || game->rules->reward ||
           lw_fail(error, "%s has no reward of its own; use metrics or depth", game->name);
}

typedef struct {
    const LwGraph *graph;
    const LwGame *game;
    LwTask *task;
    double *rewards; /* these two have one for each node */
    GError **errors;
    atomic_int first_failed; /* later nodes need not be asked about */
} Asking;

/* A node with several levels gets their mean. */
static void ask_game(int index, gpointer data) {
    Asking *asking = data;
    const LwNode *node = lw_graph_node(asking->graph, index);
    int n = lw_node_count_levels(node);
    for (int i = 0; i < n && index < asking->first_failed; i++) {
        double reward = 0;
        if (!asking->game->rules->reward(asking->game, lw_node_level(node, i), &reward,
                                         &asking->errors[index]))
            asking->first_failed = index;
        asking->rewards[index] += reward / n;
        if (asking->errors[index])
            break;
    }
    lw_task_advance(asking->task, 1);
}

static void store_scaled(LwGraph *graph, const double *rewards) {
    double low = 0, high = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        low = MIN(low, rewards[i]);
        high = MAX(high, rewards[i]);
    }
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        node->reward = node->level && high > low ? (rewards[i] - low) / (high - low) : 0;
        if (i == graph->end)
            node->reward = 1;
    }
    graph->rewards = g_intern_static_string("game");
}

static void store_served(LwGraph *graph, const double *rewards, const LwDescription *description) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        lw_graph_node(graph, i)->reward = i == graph->end ? description->end_reward : rewards[i];
    graph->death_reward = description->death_reward;
    graph->rewards = g_intern_static_string("server");
}

/* Frees @errors, and reports the first. */
static gboolean take_errors(const LwGraph *graph, GError **errors, GError **error) {
    gboolean none = TRUE;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        if (errors[i] && none) {
            g_propagate_prefixed_error(error, g_steal_pointer(&errors[i]),
                                       LW_("the reward of %s: "), lw_graph_node(graph, i)->name);
            none = FALSE;
        }
        g_clear_error(&errors[i]);
    }
    g_free((gpointer)errors);
    return none;
}

gboolean lw_rewards_assign(LwGraph *graph, LwRewardScheme scheme, const LwGame *game, LwTask *task,
                           GError **error) {
    if (scheme != LW_REWARDS_GAME && scheme != LW_REWARDS_SERVER) {
        lw_rewards_apply(graph, scheme);
        return TRUE;
    }
    if (!lw_rewards_check(game, scheme, error))
        return FALSE;
    int n = lw_graph_count_nodes(graph);
    g_autofree double *rewards = g_new0(double, n + 1);
    Asking asking = {graph, game, task, rewards, g_new0(GError *, n + 1), n};
    lw_task_begin(task, LW_("Rewarding"), LW_("segments"), n);
    gboolean whole = lw_parallel_for(task, n, ask_game, &asking);
    /* A question that was broken off is no error of the game's. */
    if (!take_errors(graph, asking.errors, whole ? error : NULL) && whole)
        return FALSE;
    if (!lw_task_check(task, error))
        return FALSE;
    if (whole && scheme == LW_REWARDS_SERVER)
        store_served(graph, rewards, lw_server_description(game->server));
    else if (whole)
        store_scaled(graph, rewards);
    else
        lw_rewards_apply(graph, LW_REWARDS_METRICS);
    return TRUE;
}
