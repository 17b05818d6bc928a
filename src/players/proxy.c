#include "players/proxy.h"

#include "progression/rewards.h"

/* A cell that lies exactly on a threshold is not under it, however its mean was rounded. */
#define ROUNDING 1e-12

typedef struct {
    LwPlayer player;
    LwProxy traits;
    const double *hardness;
    double *liking;    /* for each node */
    double *enjoyment; /* for each segment of the last level */
} Proxy;

double *lw_hardness(const LwGraph *graph) {
    double *hardness = lw_rewards_compute(graph, LW_REWARDS_METRICS);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->terminal && !lw_graph_node(graph, i)->has_cell)
            hardness[i] = 0;
    return hardness;
}

static double *find_liking(const LwPlayerSetup *setup, LwTaste taste) {
    int axis = (int)taste - LW_LIKES_FIRST, n = lw_graph_count_nodes(setup->graph);
    if (axis >= 0 && axis < setup->graph->n_axes)
        return lw_rewards_along(setup->graph, axis);
    double *liking = g_new(double, n);
    for (int i = 0; i < n; i++)
        liking[i] = taste == LW_LIKES_EASY ? 1 - setup->hardness[i] : setup->hardness[i];
    return liking;
}

static LwReport play(LwPlayer *self, const LwPlan *plan, LwRng *rng) {
    Proxy *proxy = (Proxy *)self;
    const LwProxy *traits = &proxy->traits;
    proxy->enjoyment = g_renew(double, proxy->enjoyment, plan->n_nodes);
    for (int i = 0; i < plan->n_nodes; i++)
        proxy->enjoyment[i] = proxy->liking[plan->nodes[i]];
    LwReport report = {.enjoyment = proxy->enjoyment};
    while (report.beaten < plan->n_nodes &&
           proxy->hardness[plan->nodes[report.beaten]] < traits->threshold - ROUNDING)
        report.beaten++;
    if (report.beaten < plan->n_nodes)
        report.partial = traits->least + (traits->most - traits->least) * lw_rng_real(rng);
    return report;
}

static void clear(LwPlayer *self) {
    g_free(((Proxy *)self)->liking);
    g_free(((Proxy *)self)->enjoyment);
}

LwPlayer *lw_proxy_new(const LwPlayerSetup *setup, const LwProxy *traits) {
    Proxy *proxy = g_new(Proxy, 1);
    *proxy = (Proxy){{play, clear}, *traits, setup->hardness, find_liking(setup, traits->taste)};
    return &proxy->player;
}
