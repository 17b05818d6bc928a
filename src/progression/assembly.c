#include "progression/route.h"

static void clear_assembly(LwAssembly *assembly) {
    lw_grid_unref(assembly->level);
    g_array_unref(assembly->pieces);
}

LW_DEFINE_SHARED(LwAssembly, lw_assembly, clear_assembly)

static const LwGrid *find_link(const LwGraph *graph, int from, int to) {
    int edge = lw_graph_find_edge(graph, from, to);
    return edge < 0 ? NULL : lw_graph_edge(graph, edge)->link;
}

void lw_route_init(LwRoute *route, const LwGraph *graph, LwTravel travel, const int *nodes,
                   int n_nodes) {
    *route = (LwRoute){travel, 0, g_new(int, n_nodes), g_new0(const LwGrid *, 2 * n_nodes)};
    for (int i = 0; i < n_nodes; i++) {
        const LwGrid *level = lw_graph_node(graph, nodes[i])->level;
        if (!level)
            continue;
        if (route->n > 0)
            route->parts[2 * route->n - 1] = find_link(graph, route->nodes[route->n - 1], nodes[i]);
        route->parts[2 * route->n] = level;
        route->nodes[route->n++] = nodes[i];
    }
    g_assert(route->n > 0);
}

void lw_route_clear(LwRoute *route) {
    g_clear_pointer(&route->nodes, g_free);
    g_clear_pointer(&route->parts, g_free);
}

LwGrid *lw_route_join(const LwRoute *route, int last) {
    return lw_grid_join(route->parts, 2 * last + 1, route->travel);
}

LwAssembly *lw_route_assemble(const LwRoute *route) {
    LwAssembly *assembly = g_new0(LwAssembly, 1);
    assembly->level = lw_route_join(route, route->n - 1);
    assembly->pieces = g_array_sized_new(FALSE, FALSE, sizeof(LwPiece), route->n);
    for (int i = 0, first = 0; i < 2 * route->n - 1; i++) {
        int length = route->parts[i] ? lw_grid_length(route->parts[i], route->travel) : 0;
        if (i % 2 == 0)
            g_array_append_vals(assembly->pieces, &(LwPiece){route->nodes[i / 2], first, length},
                                1);
        first += length;
    }
    return assembly;
}

LwAssembly *lw_assemble(const LwGraph *graph, LwTravel travel, const int *nodes, int n_nodes) {
    g_auto(LwRoute) route = {0};
    lw_route_init(&route, graph, travel, nodes, n_nodes);
    return lw_route_assemble(&route);
}

int lw_assembly_locate(const LwAssembly *assembly, double reached, double *share) {
    const LwPiece *pieces = &g_array_index(assembly->pieces, LwPiece, 0);
    int last = (int)assembly->pieces->len - 1, at = 0;
    while (at < last && pieces[at + 1].first <= reached)
        at++;
    int length = at < last ? pieces[at + 1].first - pieces[at].first : pieces[at].length;
    *share = CLAMP((reached - pieces[at].first) / length, 0, 1);
    return at;
}
