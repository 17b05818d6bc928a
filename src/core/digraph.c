#include "core/digraph.h"

#include <string.h>

LwDigraph *lw_digraph_new(int n_nodes, const LwArc *arcs, int n_arcs, gboolean reversed) {
    LwDigraph *graph = g_new(LwDigraph, 1);
    *graph = (LwDigraph){n_nodes, g_new0(int, n_nodes + 2), g_new0(int, n_arcs + 1),
                         g_new0(int, n_arcs + 1)};
    /* Counted two places up, so that filling in leaves each node's first place in its own. */
    for (int i = 0; i < n_arcs; i++)
        graph->first[(reversed ? arcs[i].to : arcs[i].from) + 2]++;
    for (int node = 0; node < n_nodes; node++)
        graph->first[node + 2] += graph->first[node + 1];
    for (int i = 0; i < n_arcs; i++) {
        int place = graph->first[(reversed ? arcs[i].to : arcs[i].from) + 1]++;
        graph->target[place] = reversed ? arcs[i].from : arcs[i].to;
        graph->arc[place] = i;
    }
    return graph;
}

void lw_digraph_free(LwDigraph *graph) {
    if (!graph)
        return;
    g_free(graph->first);
    g_free(graph->target);
    g_free(graph->arc);
    g_free(graph);
}

static int *new_unset(int n) {
    int *numbers = g_new(int, n + 1);
    memset(numbers, -1, sizeof(int) * (n + 1));
    return numbers;
}

int *lw_digraph_distances(const LwDigraph *graph, int source) {
    int *distance = new_unset(graph->n_nodes);
    g_autofree int *queue = new_unset(graph->n_nodes);
    distance[source] = 0;
    queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++)
        for (int i = graph->first[queue[head]]; i < graph->first[queue[head] + 1]; i++)
            if (distance[graph->target[i]] < 0) {
                distance[graph->target[i]] = distance[queue[head]] + 1;
                queue[tail++] = graph->target[i];
            }
    return distance;
}

/* Tarjan's algorithm, with its own stack: a corpus can be one chain too long to recurse along. */
int *lw_digraph_components(const LwDigraph *graph) {
    int n = graph->n_nodes, visited = 0, n_open = 0;
    int *component = new_unset(n);
    g_autofree int *order = new_unset(n), *low = new_unset(n), *next = new_unset(n);
    g_autofree int *open = new_unset(n), *path = new_unset(n);
    for (int root = 0; root < n; root++) {
        path[0] = root;
        for (int depth = order[root] < 0 ? 0 : -1; depth >= 0;) {
            int node = path[depth];
            if (order[node] < 0) {
                order[node] = low[node] = visited++;
                next[node] = graph->first[node];
                open[n_open++] = node;
            }
            if (next[node] < graph->first[node + 1]) {
                int target = graph->target[next[node]++];
                if (order[target] < 0)
                    path[++depth] = target;
                else if (component[target] < 0)
                    low[node] = MIN(low[node], order[target]);
                continue;
            }
            while (low[node] == order[node] && component[node] < 0)
                component[open[--n_open]] = node;
            if (--depth >= 0)
                low[path[depth]] = MIN(low[path[depth]], low[node]);
        }
    }
    return component;
}
