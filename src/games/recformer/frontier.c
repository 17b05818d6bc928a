#include "games/recformer/frontier.h"

void lw_rec_frontier_clear(LwRecFrontier *frontier) {
    g_free(frontier->nodes);
    g_free(frontier->queue);
    g_free(frontier->tallies);
    *frontier = (LwRecFrontier){0};
}

static inline gboolean precedes(LwRecQueued a, LwRecQueued b) {
    return (a.priority < b.priority) | ((a.priority == b.priority) & (a.node < b.node));
}

static inline void sift_up(LwRecQueued *queue, int at, LwRecQueued item) {
    for (; at > 0 && precedes(item, queue[(at - 1) / 2]); at = (at - 1) / 2)
        queue[at] = queue[(at - 1) / 2];
    queue[at] = item;
}

int lw_rec_frontier_push(LwRecFrontier *frontier, const LwRecNode *node, double priority) {
    if (frontier->n_nodes == frontier->room) {
        frontier->room = MAX(2 * frontier->room, 512);
        frontier->nodes = g_renew(LwRecNode, frontier->nodes, frontier->room);
        frontier->queue = g_renew(LwRecQueued, frontier->queue, frontier->room);
    }
    frontier->nodes[frontier->n_nodes] = *node;
    sift_up(frontier->queue, frontier->n_queued++, (LwRecQueued){priority, frontier->n_nodes});
    return frontier->n_nodes++;
}

/* The hole sinks to a leaf before the last item is put in, which saves most comparisons. */
int lw_rec_frontier_pop(LwRecFrontier *frontier) {
    if (frontier->n_queued == 0)
        return -1;
    LwRecQueued *queue = frontier->queue;
    int first = queue->node, n = --frontier->n_queued, at = 0;
    for (int child = 1; child < n; child = 2 * at + 1) {
        child += precedes(queue[child + 1], queue[child]) & (child + 1 < n);
        queue[at] = queue[child];
        at = child;
    }
    sift_up(queue, at, queue[n]);
    return first;
}

static inline LwRecTally *find_tally(const LwRecFrontier *frontier, guint64 key) {
    guint mask = frontier->tally_room - 1, at = (guint)(key * 0x9e3779b97f4a7c15U >> 36) & mask;
    while (frontier->tallies[at].count && frontier->tallies[at].key != key)
        at = (at + 1) & mask;
    return &frontier->tallies[at];
}

static void grow_tallies(LwRecFrontier *frontier) {
    g_autofree LwRecTally *old = frontier->tallies;
    guint n = frontier->tally_room;
    frontier->tally_room = MAX(4 * n, 1024);
    frontier->tallies = g_new0(LwRecTally, frontier->tally_room);
    for (guint i = 0; i < n; i++)
        if (old[i].count)
            *find_tally(frontier, old[i].key) = old[i];
}

guint lw_rec_frontier_tally(LwRecFrontier *frontier, guint64 key) {
    if (2 * frontier->n_tallies >= frontier->tally_room)
        grow_tallies(frontier);
    LwRecTally *tally = find_tally(frontier, key);
    frontier->n_tallies += tally->count == 0;
    tally->key = key;
    return tally->count++;
}

void lw_rec_frontier_spell(const LwRecFrontier *frontier, int node, GString *actions) {
    gsize start = actions->len;
    for (; frontier->nodes[node].parent >= 0; node = frontier->nodes[node].parent)
        g_string_append_c(actions, LW_REC_LETTERS[frontier->nodes[node].action]);
    g_strreverse(actions->str + start);
}
