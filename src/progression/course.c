#include "progression/course.h"

#include "core/error.h"
#include "core/translation.h"

#include <math.h>

/* What every step of a weighted route costs at least, so that the shorter of two equals wins. */
#define STEP_COST 1e-9

static gboolean is_ending(const LwGraph *graph, int index) {
    const LwNode *node = lw_graph_node(graph, index);
    return node->terminal && node->standing == LW_IN_USE && index != graph->start;
}

static gboolean is_segment(const LwGraph *graph, int index) {
    const LwNode *node = lw_graph_node(graph, index);
    return node->level && !node->terminal && node->standing == LW_IN_USE && index != graph->start;
}

static gboolean has_ending(const LwGraph *graph) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (is_ending(graph, i))
            return TRUE;
    return FALSE;
}

LwUpdateRules lw_course_rules(const LwGraph *graph, LwUpdateRules rules) {
    if (rules != LW_RULES_AUTO)
        return rules;
    return has_ending(graph) ? LW_RULES_COST : LW_RULES_DECAY;
}

static gboolean is_move(const LwGraph *graph, const LwEdge *edge, gboolean to_endings) {
    gboolean first = edge->from == graph->start;
    if (!first && !is_segment(graph, edge->from))
        return FALSE;
    /* From start straight to an ending without a level there would be nothing to play. */
    if (is_ending(graph, edge->to))
        return to_endings && (!first || lw_graph_node(graph, edge->to)->level);
    return is_segment(graph, edge->to);
}

/* For each node, the steps to the nearest ending plus one, or -1. */
static int *steps_to_endings(const LwGraph *graph) {
    int n = lw_graph_count_nodes(graph), n_arcs = 0;
    g_autofree LwArc *arcs = g_new(LwArc, lw_graph_count_edges(graph) + n);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (is_move(graph, edge, TRUE))
            arcs[n_arcs++] = (LwArc){edge->from, edge->to};
    }
    for (int i = 0; i < n; i++)
        if (is_ending(graph, i))
            arcs[n_arcs++] = (LwArc){i, n};
    g_autoptr(LwDigraph) backwards = lw_digraph_new(n + 1, arcs, n_arcs, TRUE);
    return lw_digraph_distances(backwards, n);
}

static LwDigraph *gather_moves(const LwGraph *graph, LwUpdateRules rules, gboolean to_endings) {
    int n_edges = lw_graph_count_edges(graph), n_arcs = 0;
    g_autofree int *to_end = has_ending(graph) ? steps_to_endings(graph) : NULL;
    g_autofree LwArc *arcs = g_new(LwArc, n_edges + 1);
    g_autofree int *places = g_new0(int, n_edges + 1);
    for (int i = 0; i < n_edges; i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        gboolean first = edge->from == graph->start;
        if (!is_move(graph, edge, first ? rules == LW_RULES_COST : to_endings) ||
            (to_end && to_end[edge->to] < 0))
            continue;
        places[n_arcs] = i;
        arcs[n_arcs++] = (LwArc){edge->from, edge->to};
    }
    LwDigraph *moves = lw_digraph_new(lw_graph_count_nodes(graph), arcs, n_arcs, FALSE);
    for (int i = 0; i < n_arcs; i++)
        moves->arc[i] = places[moves->arc[i]];
    return moves;
}

LwDigraph *lw_course_moves(const LwGraph *graph, LwUpdateRules rules, GError **error) {
    if (graph->start < 0) {
        lw_fail(error, "the graph has no node called 'start'");
        return NULL;
    }
    g_autoptr(LwDigraph) moves = gather_moves(graph, rules, rules == LW_RULES_COST);
    if (moves->first[graph->start] < moves->first[graph->start + 1])
        return g_steal_pointer(&moves);
    lw_fail(error, "no level can be made: %s",
            has_ending(graph) ? LW_("no way leads from start through a segment to the end")
                              : LW_("no edge leads from start to a segment"));
    return NULL;
}

double *lw_course_rewards(const LwGraph *graph, LwUpdateRules rules) {
    int n = lw_graph_count_nodes(graph);
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < n; i++)
        if (is_segment(graph, i)) {
            low = MIN(low, lw_graph_node(graph, i)->reward);
            high = MAX(high, lw_graph_node(graph, i)->reward);
        }
    double *rewards = g_new0(double, n + 1);
    for (int i = 0; i < n; i++) {
        rewards[i] = lw_graph_node(graph, i)->reward;
        if (!is_segment(graph, i))
            continue;
        if (rules == LW_RULES_COST && low >= 0)
            rewards[i] = (high > 0 ? rewards[i] / high : 0) - 1;
        else if (rules == LW_RULES_DECAY && low < 0)
            rewards[i] = high > low ? (rewards[i] - low) / (high - low) : 1;
    }
    return rewards;
}

/* What entering each node costs a route: always above 0. */
static double *route_costs(const LwGraph *graph, gboolean weighted) {
    int n = lw_graph_count_nodes(graph);
    double *costs = lw_course_rewards(graph, LW_RULES_COST), top = 0;
    for (int i = 0; i < n; i++)
        if (is_segment(graph, i))
            top = MAX(top, costs[i]);
    for (int i = 0; i < n; i++)
        costs[i] = weighted ? CLAMP(top - costs[i], 0, G_MAXFLOAT) + STEP_COST : 1;
    return costs;
}

/* Fills each node's least @total cost, and the node before it on that way. A node is queued again
 * whenever its total falls; with equal costs that is a breadth-first search. */
static void find_cheapest(const LwDigraph *moves, int start, const double *costs, double *total,
                          int *before) {
    int n = moves->n_nodes;
    g_autofree int *queue = g_new0(int, n);
    g_autofree gboolean *queued = g_new0(gboolean, n);
    for (int i = 0; i < n; i++)
        total[i] = i == start ? 0 : INFINITY;
    queue[0] = start;
    for (int head = 0, waiting = 1; waiting > 0; head = (head + 1) % n, waiting--) {
        int from = queue[head];
        queued[from] = FALSE;
        for (int i = moves->first[from]; i < moves->first[from + 1]; i++) {
            int to = moves->target[i];
            if (total[from] + costs[to] >= total[to])
                continue;
            total[to] = total[from] + costs[to];
            before[to] = from;
            if (!queued[to])
                queue[(head + waiting++) % n] = to;
            queued[to] = TRUE;
        }
    }
}

static int choose_goal(const LwGraph *graph, const LwDigraph *moves, const double *total) {
    g_autofree int *depth = lw_digraph_distances(moves, graph->start);
    gboolean to_ending = has_ending(graph);
    int goal = graph->start;
    for (int i = 0; i < moves->n_nodes; i++) {
        if (depth[i] <= 0 || (to_ending && !is_ending(graph, i)))
            continue;
        int deeper = to_ending ? 0 : depth[i] - depth[goal];
        if (goal == graph->start || deeper > 0 || (deeper == 0 && total[i] < total[goal]))
            goal = i;
    }
    return goal;
}

GArray *lw_course_route(const LwGraph *graph, LwUpdateRules rules, gboolean weighted) {
    g_autoptr(LwDigraph) moves = gather_moves(graph, rules, TRUE);
    g_autofree double *costs = route_costs(graph, weighted);
    g_autofree double *total = g_new0(double, moves->n_nodes);
    g_autofree int *before = g_new0(int, moves->n_nodes);
    find_cheapest(moves, graph->start, costs, total, before);
    int goal = choose_goal(graph, moves, total), length = 0;
    if (rules == LW_RULES_DECAY && is_ending(graph, goal))
        goal = before[goal];
    for (int node = goal; node != graph->start; node = before[node])
        length++;
    GArray *route = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(int)), length);
    for (int node = goal; node != graph->start; node = before[node])
        g_array_index(route, int, --length) = node;
    return route;
}
