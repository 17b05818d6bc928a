/* The designer's rewards that follow from a graph's own shape. They run from 0 to 1. */
#pragma once

#include "core/task.h"
#include "games/game.h"
#include "progression/graph.h"

/* In the order of the choices of the link parameter `rewards`. */
typedef enum {
    /* The mean of the cell's indices, each over the highest in use on its axis. A node without a
     * cell gets its depth reward. */
    LW_REWARDS_METRICS,
    LW_REWARDS_DEPTH, /* depth over the greatest depth of a segment */
    /* What the game's own reward() gives, over the highest. If some are negative, all are first
     * raised by as much as makes the lowest 0. Only lw_rewards_assign() takes this one. */
    LW_REWARDS_GAME,
    /* The same for a game server, but unscaled and with its config's rewards for death and the
     * end, as Ponos has them. */
    LW_REWARDS_SERVER,
} LwRewardScheme;

#define LW_REWARD_SCHEMES "metrics|depth|game|server"

/* A reward for each node, from the cells, depths and standings as they are: 0 for start, and 1 for
 * end. The caller frees it. */
double *lw_rewards_compute(const LwGraph *graph, LwRewardScheme scheme);
/* As LW_REWARDS_METRICS, but a node with a cell is judged on one of the graph's axes alone. */
double *lw_rewards_along(const LwGraph *graph, int axis);
/* Stores a scheme's rewards in the nodes, and its name in the graph. */
void lw_rewards_apply(LwGraph *graph, LwRewardScheme scheme);
/* Fails if @scheme needs something that @game lacks. */
gboolean lw_rewards_check(const LwGame *game, LwRewardScheme scheme, GError **error);
/* As lw_rewards_apply(), for any scheme. If it fails, the graph is as it was. If @task is
 * cancelled before the game has given every reward, the graph gets LW_REWARDS_METRICS. */
gboolean lw_rewards_assign(LwGraph *graph, LwRewardScheme scheme, const LwGame *game, LwTask *task,
                           GError **error);
