#include "progression/edit.h"

#include "core/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MAX_NAME = 120, /* bytes; file systems allow 255 */
    BESIDE = 30,    /* from a node to its duplicate */
    BLANK_SIDE = 12,
};

int lw_edit_add_end(LwGraph *graph) {
    lw_graph_node(graph, lw_graph_add_node(graph, "end", NULL))->reward = 1;
    lw_graph_survey(graph);
    return graph->end;
}

LwGraph *lw_edit_new_graph(void) {
    LwGraph *graph = lw_graph_new();
    lw_edit_place(graph, lw_graph_add_node(graph, "start", NULL), 50, 200);
    lw_edit_place(graph, lw_edit_add_end(graph), 410, 200);
    return graph;
}

/* Any level but the one at @except, or NULL. */
static const LwGrid *other_level(const LwGraph *graph, LwOrigin except) {
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        for (int level = 0; level < lw_node_count_levels(lw_graph_node(graph, i)); level++)
            if (i != except.node || level != except.level)
                return lw_node_level(lw_graph_node(graph, i), level);
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        if (lw_graph_edge(graph, i)->link)
            return lw_graph_edge(graph, i)->link;
    return NULL;
}

LwGrid *lw_edit_blank_level(const LwGraph *graph, const LwGame *game, const LwGrid *like) {
    const LwGrid *first = other_level(graph, (LwOrigin){-1});
    like = first ? first : like;
    return lw_grid_new(like ? like->width : BLANK_SIDE, like ? like->height : BLANK_SIDE,
                       game->floor);
}

gboolean lw_check_node_name(const char *name, GError **error) {
    if (!*name)
        return lw_fail(error, "a node needs a name");
    if (!g_utf8_validate(name, -1, NULL) || strlen(name) > MAX_NAME)
        return lw_fail(error, "a node's name must be text of at most %d bytes", MAX_NAME);
    for (const char *c = name; *c; c++)
        if (g_ascii_iscntrl(*c))
            return lw_fail(error, "a node's name must not hold control characters");
    const char *bad = strpbrk(name, "/\\:*?\"<>|");
    if (bad)
        return lw_fail(error, "the node name '%s' is not a safe file name: it holds '%c'", name,
                       *bad);
    if (*name == '.')
        return lw_fail(error, "the node name '%s' is not a safe file name: it begins with a dot",
                       name);
    return TRUE;
}

static gboolean check_new_name(const LwGraph *graph, const char *name, GError **error) {
    if (lw_graph_find(graph, name) >= 0)
        return lw_fail(error, "there is already a node called '%s'", name);
    if (g_str_equal(name, "death"))
        return lw_fail(error, "the name 'death' is kept for where a player who fails ends up");
    return lw_check_node_name(name, error);
}

static gboolean check_level(const LwGraph *graph, const LwGame *game, LwOrigin at,
                            const LwGrid *level, GError **error) {
    int x, y;
    if (!lw_game_check_tiles(game, level, &x, &y, error))
        return FALSE;
    const LwGrid *other = other_level(graph, at);
    LwTravel travel = lw_game_travel(game);
    if (other && lw_grid_span(other, travel) != lw_grid_span(level, travel))
        return lw_fail(error,
                       travel == LW_TRAVEL_RIGHT
                           ? N_("the level is %d tiles high, but the progression's others are %d")
                           : N_("the level is %d tiles wide, but the progression's others are %d"),
                       lw_grid_span(level, travel), lw_grid_span(other, travel));
    return TRUE;
}

/* A reward of the other sign would change how the director scales them all. */
static double usual_reward(const LwGraph *graph) {
    double sum = 0;
    int n = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (node->level && !node->terminal) {
            sum += node->reward;
            n++;
        }
    }
    return n > 0 && isfinite(sum * 100) ? round(100 * sum / n) / 100 : -1;
}

static char *name_segment(const LwGraph *graph) {
    for (int number = 1;; number++) {
        g_autofree char *name = g_strdup_printf("segment%d", number);
        if (lw_graph_find(graph, name) < 0)
            return g_steal_pointer(&name);
    }
}

int lw_edit_add(LwGraph *graph, const LwGame *game, const char *name, const LwGrid *level,
                GError **error) {
    g_autofree char *chosen = name ? g_strdup(name) : name_segment(graph);
    if (!check_new_name(graph, chosen, error) ||
        !check_level(graph, game, (LwOrigin){-1}, level, error))
        return -1;
    double reward = usual_reward(graph);
    int node = lw_graph_add_node(graph, chosen, level);
    lw_graph_node(graph, node)->reward = node == graph->end ? 1 : reward;
    lw_graph_survey(graph);
    return node;
}

int lw_edit_duplicate(LwGraph *graph, int node, GError **error) {
    const LwNode *model = lw_graph_node(graph, node);
    if (node == graph->start || node == graph->end) {
        lw_fail(error, "a progression has only one '%s'", model->name);
        return -1;
    }
    g_autofree char *name = lw_graph_free_name(graph, model->name);
    int copy = lw_graph_add_node_like(graph, name, model);
    lw_graph_node(graph, copy)->pinned = FALSE;
    lw_edit_move(graph, &copy, 1, BESIDE, 2 * BESIDE);
    for (int i = 0, n = lw_graph_count_edges(graph); i < n; i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (edge->from == node || edge->to == node)
            lw_graph_add_edge_like(graph, edge->from == node ? copy : edge->from,
                                   edge->to == node ? copy : edge->to, edge);
    }
    lw_graph_survey(graph);
    return copy;
}

static void index_names(LwGraph *graph) {
    g_hash_table_remove_all(graph->places);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        g_hash_table_insert(graph->places, lw_graph_node(graph, i)->name, GINT_TO_POINTER(i + 1));
    graph->start = lw_graph_find(graph, "start");
    graph->end = lw_graph_find(graph, "end");
}

static void drop_edges_from(LwGraph *graph, int node) {
    for (int i = lw_graph_count_edges(graph); i-- > 0;)
        if (lw_graph_edge(graph, i)->from == node)
            g_array_remove_index(graph->edges, i);
}

gboolean lw_edit_rename(LwGraph *graph, int node, const char *name, GError **error) {
    LwNode *self = lw_graph_node(graph, node);
    if (g_str_equal(self->name, name))
        return TRUE;
    if (node == graph->start || (node == graph->end && !self->level))
        return lw_fail(error, "'%s' can't be renamed", self->name);
    if (!check_new_name(graph, name, error))
        return FALSE;
    gboolean was_end = node == graph->end;
    g_autofree char *old = self->name;
    self->name = g_strdup(name);
    index_names(graph);
    if (was_end || node == graph->end) {
        self->terminal = !was_end;
        drop_edges_from(graph, node);
        lw_graph_survey(graph);
    }
    return TRUE;
}

/* Removes the items whose @places are negative, in one pass: they go to the back, to be cut off. */
static void keep_items(GArray *array, const int *places) {
    guint size = g_array_get_element_size(array), kept = 0;
    g_autofree char *spare = g_malloc(size);
    for (guint i = 0; i < array->len; i++) {
        if (places[i] < 0)
            continue;
        char *item = array->data + (gsize)i * size, *slot = array->data + (gsize)kept++ * size;
        memcpy(spare, slot, size);
        memmove(slot, item, size);
        memcpy(item, spare, size);
    }
    g_array_set_size(array, kept);
}

gboolean lw_edit_delete(LwGraph *graph, const int *nodes, int n, GError **error) {
    g_autofree int *places = g_new0(int, lw_graph_count_nodes(graph));
    g_autofree int *edges = g_new0(int, lw_graph_count_edges(graph) + 1);
    for (int i = 0; i < n; i++) {
        if (nodes[i] == graph->start)
            return lw_fail(error, "'start' can't be deleted");
        places[nodes[i]] = -1;
    }
    for (int i = 0, kept = 0; i < lw_graph_count_nodes(graph); i++)
        if (places[i] == 0)
            places[i] = kept++;
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        LwEdge *edge = lw_graph_edge(graph, i);
        edge->from = places[edge->from];
        edge->to = places[edge->to];
        edges[i] = MIN(edge->from, edge->to);
    }
    keep_items(graph->edges, edges);
    keep_items(graph->nodes, places);
    index_names(graph);
    lw_graph_survey(graph);
    return TRUE;
}

static gboolean check_edge(const LwGraph *graph, int from, int to, GError **error) {
    const LwNode *source = lw_graph_node(graph, from);
    if (to == graph->start)
        return lw_fail(error, "no edge can lead to 'start'");
    if (source->terminal)
        return lw_fail(error, "no edge can leave '%s', as the game ends there", source->name);
    if (lw_graph_find_edge(graph, from, to) >= 0)
        return lw_fail(error, "there is already an edge from '%s' to '%s'", source->name,
                       lw_graph_node(graph, to)->name);
    return TRUE;
}

int lw_edit_connect(LwGraph *graph, int from, int to, GError **error) {
    if (!check_edge(graph, from, to, error))
        return -1;
    int edge = lw_graph_add_edge(graph, from, to, NULL);
    lw_graph_survey(graph);
    return edge;
}

void lw_edit_disconnect(LwGraph *graph, int edge) {
    g_array_remove_index(graph->edges, edge);
    lw_graph_survey(graph);
}

void lw_edit_unlink(LwGraph *graph, int edge) {
    lw_edge_set_link(lw_graph_edge(graph, edge), 0, 0, NULL);
    g_clear_pointer(&lw_graph_edge(graph, edge)->more_links, g_array_unref);
}

void lw_edit_place(LwGraph *graph, int node, double x, double y) {
    LwNode *self = lw_graph_node(graph, node);
    self->placed = TRUE;
    self->x = CLAMP(x, -LW_MAX_COORDINATE, LW_MAX_COORDINATE);
    self->y = CLAMP(y, -LW_MAX_COORDINATE, LW_MAX_COORDINATE);
}

void lw_edit_move(LwGraph *graph, const int *nodes, int n, double dx, double dy) {
    for (int i = 0; i < n; i++) {
        const LwNode *node = lw_graph_node(graph, nodes[i]);
        if (node->placed)
            lw_edit_place(graph, nodes[i], node->x + dx, node->y + dy);
    }
}

void lw_edit_pin(LwGraph *graph, const int *nodes, int n, gboolean pinned) {
    for (int i = 0; i < n; i++)
        lw_graph_node(graph, nodes[i])->pinned = pinned;
}

gboolean lw_edit_reward(LwGraph *graph, const int *nodes, int n, double reward, GError **error) {
    if (!(fabs(reward) <= 1e9))
        return lw_fail(error, "a reward must be from -1,000,000,000 to 1,000,000,000");
    for (int i = 0; i < n; i++)
        lw_graph_node(graph, nodes[i])->reward = reward;
    graph->rewards = NULL;
    return TRUE;
}

void lw_edit_update(LwGraph *graph, const int *nodes, int n, LwRewardUpdate update) {
    for (int i = 0; i < n; i++)
        lw_graph_node(graph, nodes[i])->update = update;
}

gboolean lw_edit_set_level(LwGraph *graph, const LwGame *game, LwOrigin at, const LwGrid *level,
                           GError **error) {
    LwNode *node = lw_graph_node(graph, at.node);
    if (at.node == graph->start)
        return lw_fail(error, "'start' can't have a level");
    if (!check_level(graph, game, at, level, error))
        return FALSE;
    if (at.level >= lw_node_count_levels(node)) {
        lw_node_add_level(node, level);
        return TRUE;
    }
    g_autoptr(LwGrid) old = lw_node_level(node, at.level);
    if (at.level == 0)
        node->level = lw_grid_ref(level);
    else
        node->more_levels->pdata[at.level - 1] = lw_grid_ref(level);
    return TRUE;
}

/* The place that a level of @node has once the one at @gone is removed, or -1. */
static int place_after(LwOrigin gone, int node, int level) {
    if (node != gone.node || level < gone.level)
        return level;
    return level == gone.level ? -1 : level - 1;
}

static void shift_links(LwEdge *edge, LwOrigin gone) {
    g_autoptr(GArray) more = g_steal_pointer(&edge->more_links);
    if (place_after(gone, edge->from, 0) < 0 || place_after(gone, edge->to, 0) < 0)
        lw_edge_set_link(edge, 0, 0, NULL);
    for (guint i = 0; more && i < more->len; i++) {
        const LwPairLink *pair = &g_array_index(more, LwPairLink, i);
        int from = place_after(gone, edge->from, pair->from),
            to = place_after(gone, edge->to, pair->to);
        if (from >= 0 && to >= 0)
            lw_edge_set_link(edge, from, to, pair->link);
    }
}

gboolean lw_edit_remove_level(LwGraph *graph, LwOrigin at, GError **error) {
    LwNode *node = lw_graph_node(graph, at.node);
    int n = lw_node_count_levels(node);
    if (at.level >= n || (n == 1 && at.node != graph->end))
        return lw_fail(error, "'%s' has no level to spare; delete the node instead", node->name);
    if (at.level == 0) {
        lw_grid_unref(node->level);
        node->level = n > 1 ? lw_grid_ref(lw_node_level(node, 1)) : NULL;
    }
    if (n > 1)
        g_ptr_array_remove_index(node->more_levels, MAX(at.level - 1, 0));
    for (int i = 0; i < lw_graph_count_edges(graph); i++)
        shift_links(lw_graph_edge(graph, i), at);
    return TRUE;
}
