#include "players/proxy.h"

typedef struct {
    LwPlayer player;
    LwProxy traits;
    const LwGraph *graph;
    const double *hardness;
    int highest[LW_MAX_AXES];
    double *enjoyment;
} Proxy;

static void find_highest(const LwGraph *graph, int highest[LW_MAX_AXES]) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (!node->has_cell || node->standing != LW_IN_USE)
            continue;
        for (int axis = 0; axis < graph->n_axes; axis++)
            highest[axis] = MAX(highest[axis], node->cell[axis]);
    }
}

static double share(int value, int highest) {
    return highest > 0 ? CLAMP(value, 0, highest) / (double)highest : 0;
}

double *lw_hardness(const LwGraph *graph) {
    int highest[LW_MAX_AXES] = {0}, deepest = lw_graph_size(graph).depth;
    find_highest(graph, highest);
    double *hardness = g_new0(double, lw_graph_count_nodes(graph) + 1);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->has_cell && graph->n_axes > 0) {
            for (int axis = 0; axis < graph->n_axes; axis++)
                hardness[i] += share(node->cell[axis], highest[axis]);
            hardness[i] /= graph->n_axes;
        } else if (!node->terminal) {
            hardness[i] = share(node->depth, deepest);
        }
    }
    return hardness;
}

static double enjoy(const Proxy *proxy, int index) {
    const LwNode *node = lw_graph_node(proxy->graph, index);
    int axis = (int)proxy->traits.taste - LW_LIKES_FIRST;
    if (axis >= 0 && axis < proxy->graph->n_axes && node->has_cell)
        return share(node->cell[axis], proxy->highest[axis]);
    return proxy->traits.taste == LW_LIKES_EASY ? 1 - proxy->hardness[index]
                                                : proxy->hardness[index];
}

static LwReport play(LwPlayer *self, const LwPlan *plan, LwRng *rng) {
    Proxy *proxy = (Proxy *)self;
    const LwProxy *traits = &proxy->traits;
    proxy->enjoyment = g_renew(double, proxy->enjoyment, plan->n_nodes);
    for (int i = 0; i < plan->n_nodes; i++)
        proxy->enjoyment[i] = enjoy(proxy, plan->nodes[i]);
    LwReport report = {.enjoyment = proxy->enjoyment};
    while (report.beaten < plan->n_nodes &&
           proxy->hardness[plan->nodes[report.beaten]] < traits->threshold)
        report.beaten++;
    if (report.beaten < plan->n_nodes)
        report.partial = traits->least + (traits->most - traits->least) * lw_rng_real(rng);
    return report;
}

static void clear(LwPlayer *self) {
    g_free(((Proxy *)self)->enjoyment);
}

LwPlayer *lw_proxy_new(const LwPlayerSetup *setup, gconstpointer traits, GError **error) {
    Proxy *proxy = g_new(Proxy, 1);
    *proxy = (Proxy){{play, clear}, *(const LwProxy *)traits, setup->graph, setup->hardness};
    find_highest(setup->graph, proxy->highest);
    return &proxy->player;
}
