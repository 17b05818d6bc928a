#include "progression/compose.h"

#include "core/error.h"
#include "core/translation.h"
#include "progression/edit.h"
#include "progression/seams.h"

#include <math.h>

enum {
    MAX_NEIGHBOURS = 24 /* to try, on each side of a node that is restored */
};

static GArray *new_places(void) {
    return g_array_new(FALSE, FALSE, sizeof(int));
}

static int place_at(const GArray *places, guint index) {
    return g_array_index(places, int, index);
}

/* Whether directors take the rewards as they are, rather than scale them. */
static gboolean has_costs(const LwGraph *graph) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->level && !node->terminal && node->standing == LW_IN_USE && node->reward < 0)
            return TRUE;
    }
    return FALSE;
}

static void turn_into_costs(LwGraph *graph) {
    g_autofree double *rewards = lw_course_rewards(graph, LW_RULES_COST);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        lw_graph_node(graph, i)->reward = rewards[i];
}

/* Makes the game go on past its endings. One with a level becomes a segment, which costs as much
 * as one that leads to it; one without is deleted. Gives the names of the nodes that now come last.
 */
static GPtrArray *open_endings(LwGraph *graph) {
    GPtrArray *lasts = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *name = lw_graph_free_name(graph, "finale");
    int end = graph->end;
    if (end >= 0 && lw_graph_node(graph, end)->level && lw_edit_rename(graph, end, name, NULL))
        lw_graph_node(graph, end)->terminal = TRUE;
    g_autoptr(GArray) bare = new_places();
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwNode *from = lw_graph_node(graph, lw_graph_edge(graph, i)->from);
        LwNode *to = lw_graph_node(graph, lw_graph_edge(graph, i)->to);
        if (to->terminal) {
            to->reward = from->reward;
            g_ptr_array_add(lasts, g_strdup(to->level ? to->name : from->name));
        }
    }
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        if (node->terminal && !node->level)
            g_array_append_val(bare, i);
        node->terminal = FALSE;
    }
    lw_edit_delete(graph, (gconstpointer)bare->data, (int)bare->len, NULL);
    return lasts;
}

/* Gives for each of @other's nodes its place in @graph, or -1. */
static int *take_over(LwGraph *graph, const LwGraph *other) {
    int *places = g_new0(int, lw_graph_count_nodes(other));
    for (int i = 0; i < lw_graph_count_nodes(other); i++) {
        LwNode node = *lw_graph_node(other, i);
        g_autofree char *name = lw_graph_free_name(graph, node.name);
        node.has_cell = node.has_cell && other->n_axes == graph->n_axes;
        node.placed = node.pinned = FALSE;
        places[i] = i == other->start ? -1 : lw_graph_add_node_like(graph, name, &node);
    }
    for (int i = 0; i < lw_graph_count_edges(other); i++) {
        const LwEdge *edge = lw_graph_edge(other, i);
        if (places[edge->from] >= 0 && places[edge->to] >= 0)
            lw_graph_add_edge_like(graph, places[edge->from], places[edge->to], edge);
    }
    return places;
}

static LwGraph *copy_in_use(const LwGraph *graph) {
    LwGraph *copy = lw_graph_copy(graph);
    g_autoptr(GArray) aside = new_places();
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->standing != LW_IN_USE)
            g_array_append_val(aside, i);
    lw_edit_delete(copy, (gconstpointer)aside->data, (int)aside->len, NULL);
    return copy;
}

/* Takes the edges from the @first on as a seam: links them, and drops those that can't be. Returns
 * whether any is left. */
static gboolean link_seam(const LwLinker *linker, LwGraph *graph, int first, LwTask *task) {
    int n = lw_graph_count_edges(graph) - first;
    g_autofree int *edges = g_new0(int, n + 1);
    for (int i = 0; i < n; i++)
        edges[i] = first + i;
    g_autofree gboolean *holds = lw_seams_link(linker, graph, edges, n, task);
    for (int i = n; i-- > 0;)
        if (!holds[i])
            g_array_remove_index(graph->edges, first + i);
    return lw_graph_count_edges(graph) > first;
}

static void connect_once(LwGraph *graph, int from, int to) {
    if (from >= 0 && to >= 0 && lw_graph_find_edge(graph, from, to) < 0)
        lw_graph_add_edge(graph, from, to, NULL);
}

static gboolean check_append(const LwGraph *graph, const LwGraph *other, int after,
                             GError **error) {
    if (after < 0 && lw_course_rules(graph, LW_RULES_AUTO) != LW_RULES_COST)
        return lw_fail(error, "the progression has no end to append after; choose a node");
    g_autoptr(LwDigraph) moves =
        lw_course_moves(other, lw_course_rules(other, LW_RULES_AUTO), error);
    if (!moves)
        g_prefix_error(error, LW_("in the progression to append, "));
    return moves != NULL;
}

/* Leads the nodes called @lasts to where @tail, which lies at @places, begins. */
static void bridge(LwGraph *joined, const GPtrArray *lasts, const LwGraph *tail,
                   const int *places) {
    for (int i = 0; i < lw_graph_count_edges(tail); i++)
        for (guint k = 0; lw_graph_edge(tail, i)->from == tail->start && k < lasts->len; k++)
            connect_once(joined, lw_graph_find(joined, lasts->pdata[k]),
                         places[lw_graph_edge(tail, i)->to]);
}

LwGraph *lw_graph_append(const LwGraph *graph, const LwGraph *other, int after,
                         const LwLinking *linking, GError **error) {
    if (after >= 0 && lw_graph_node(graph, after)->terminal)
        after = -1;
    if (!check_append(graph, other, after, error))
        return NULL;
    g_autoptr(LwGraph) joined = lw_graph_copy(graph);
    g_autoptr(LwGraph) tail = copy_in_use(other);
    if (has_costs(graph) != has_costs(other))
        turn_into_costs(has_costs(graph) ? tail : joined);
    joined->rewards = NULL;
    g_autoptr(GPtrArray) lasts = after < 0 ? open_endings(joined) : g_ptr_array_new();
    if (after >= 0)
        g_ptr_array_add(lasts, lw_graph_node(graph, after)->name);
    /* A branch leads back to the end that there is. */
    g_autoptr(GPtrArray) exits = joined->end >= 0 ? open_endings(tail) : g_ptr_array_new();
    g_autofree int *places = take_over(joined, tail);
    g_autoptr(LwLinker) linker = lw_linker_new(linking, joined, error);
    if (!linker)
        return NULL;
    int first = lw_graph_count_edges(joined);
    bridge(joined, lasts, tail, places);
    gboolean linked = link_seam(linker, joined, first, linking->task);
    first = lw_graph_count_edges(joined);
    for (guint i = 0; i < exits->len; i++)
        connect_once(joined, places[lw_graph_find(tail, exits->pdata[i])], joined->end);
    if (!linked || (exits->len > 0 && !link_seam(linker, joined, first, linking->task))) {
        lw_fail(error, "%s",
                lasts->len ? LW_("no link was found across the seam")
                           : LW_("no edge leads to the end, so nothing can follow it"));
        return NULL;
    }
    lw_graph_survey(joined);
    return g_steal_pointer(&joined);
}

typedef struct {
    int node;
    double distance;
} Neighbour;

static int compare_neighbours(gconstpointer left, gconstpointer right) {
    const Neighbour *a = left, *b = right;
    return (a->distance > b->distance) - (a->distance < b->distance);
}

static double distance(const LwGraph *graph, const LwNode *a, const LwNode *b) {
    if (a->has_cell && b->has_cell) {
        double sum = 0;
        for (int axis = 0; axis < graph->n_axes; axis++)
            sum += fabs((double)a->cell[axis] - b->cell[axis]);
        return sum;
    }
    return a->placed && b->placed ? hypot(a->x - b->x, a->y - b->y) : fabs(a->reward - b->reward);
}

/* The segments in use, the most like @node first; without any, @fallback. */
static GArray *list_neighbours(const LwGraph *graph, int node, int fallback) {
    GArray *neighbours = g_array_new(FALSE, FALSE, sizeof(Neighbour));
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *other = lw_graph_node(graph, i);
        if (other->level && !other->terminal && other->standing == LW_IN_USE)
            g_array_append_vals(
                neighbours, &(Neighbour){i, distance(graph, lw_graph_node(graph, node), other)}, 1);
    }
    if (neighbours->len == 0)
        g_array_append_vals(neighbours, &(Neighbour){fallback}, 1);
    g_array_sort(neighbours, compare_neighbours);
    return neighbours;
}

static gboolean attach(const LwLinker *linker, LwGraph *graph, int node, gboolean inward,
                       LwTask *task) {
    g_autoptr(GArray) neighbours = list_neighbours(graph, node, inward ? graph->start : graph->end);
    for (guint i = 0; i < MIN(neighbours->len, MAX_NEIGHBOURS); i++) {
        int other = g_array_index(neighbours, Neighbour, i).node;
        int edge = lw_graph_add_edge(graph, inward ? other : node, inward ? node : other, NULL);
        if (link_seam(linker, graph, edge, task)) {
            lw_graph_survey(graph);
            return TRUE;
        }
    }
    return FALSE;
}

LwGraph *lw_graph_restore(const LwGraph *graph, int node, const LwLinking *linking,
                          GError **error) {
    g_autoptr(LwGraph) restored = lw_graph_copy(graph);
    const LwNode *self = lw_graph_node(restored, node);
    if (self->standing == LW_IN_USE) {
        lw_fail(error, "'%s' is not set aside", self->name);
        return NULL;
    }
    g_autoptr(LwLinker) linker = lw_linker_new(linking, graph, error);
    if (!linker)
        return NULL;
    if (self->standing == LW_UNREACHABLE && !attach(linker, restored, node, TRUE, linking->task))
        lw_fail(error, "no link was found to '%s' from the segments most like it", self->name);
    else if (self->standing == LW_DEAD_END &&
             (self->terminal || !attach(linker, restored, node, FALSE, linking->task)))
        lw_fail(error, "no link was found from '%s' to the segments most like it", self->name);
    else
        return g_steal_pointer(&restored);
    return NULL;
}

LwGraph *lw_graph_static(const LwGraph *graph, gboolean weighted, GError **error) {
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    LwUpdateRules rules = lw_course_rules(plain, LW_RULES_AUTO);
    g_autoptr(LwDigraph) moves = lw_course_moves(plain, rules, error);
    if (!moves)
        return NULL;
    g_autoptr(GArray) route = lw_course_route(plain, rules, weighted);
    g_array_prepend_val(route, plain->start);
    LwGraph *line = lw_graph_new();
    line->death_reward = graph->death_reward;
    line->n_axes = graph->n_axes;
    for (guint i = 0; i < route->len; i++) {
        LwNode node = *lw_graph_node(plain, place_at(route, i));
        node.placed = node.pinned = FALSE;
        int place = lw_graph_add_node_like(line, node.terminal ? "end" : node.name, &node);
        if (i > 0) {
            int edge = lw_graph_find_edge(plain, place_at(route, i - 1), place_at(route, i));
            lw_graph_add_edge_like(line, place - 1, place, lw_graph_edge(plain, edge));
        }
    }
    if (line->end < 0) {
        lw_graph_add_edge(line, (int)route->len - 1, lw_graph_add_node(line, "end", NULL), NULL);
        lw_graph_node(line, line->end)->reward = 1;
    }
    lw_graph_survey(line);
    return line;
}
