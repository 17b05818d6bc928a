/* Greedy search, nearest to the exit first. Points run out, so it ends on every level. */
#include "games/scavenger/solver.h"

typedef struct Node Node;
struct Node {
    guint64 hash; /* first, as the node is its own key */
    LwScavState state;
    const Node *parent;
    LwScavMove move;
};

typedef struct {
    GPtrArray *nodes;                  /* owns them */
    GHashTable *richest;               /* for each hash, the node with the most points */
    GQueue open[LW_SCAV_SHORTEST + 1]; /* by distance to the exit */
    const Node *nearest;
} Solver;

static int distance(const Node *node) {
    return lw_scav_distance(node->state.player);
}

static void add_node(Solver *solver, Node node) {
    node.hash = lw_scav_hash(&node.state);
    const Node *rival = g_hash_table_lookup(solver->richest, &node.hash);
    if (node.state.outcome == LW_LOST || (rival && rival->state.points >= node.state.points))
        return;
    Node *kept = g_memdup2(&node, sizeof node);
    g_ptr_array_add(solver->nodes, kept);
    g_hash_table_add(solver->richest, kept);
    g_queue_push_tail(&solver->open[distance(kept)], kept);
    if (!solver->nearest || distance(kept) < distance(solver->nearest))
        solver->nearest = kept;
}

static const Node *take_nearest(Solver *solver) {
    for (size_t i = 0; i < G_N_ELEMENTS(solver->open); i++)
        if (!g_queue_is_empty(&solver->open[i]))
            return g_queue_pop_head(&solver->open[i]);
    return NULL;
}

static LwVerdict search(Solver *solver, guint budget) {
    for (const Node *node; (node = take_nearest(solver));) {
        if (node->state.outcome == LW_WON)
            return LW_COMPLETABLE;
        if (solver->nodes->len + LW_SCAV_MOVES > budget && distance(solver->nearest) > 0)
            return LW_UNKNOWN;
        for (LwScavMove move = 0; move < LW_SCAV_MOVES; move++) {
            Node child = {.state = node->state, .parent = node, .move = move};
            lw_scav_step(&child.state, move);
            add_node(solver, child);
        }
    }
    return LW_BLOCKED;
}

static char *spell_path(const Node *node) {
    GString *actions = g_string_new(NULL);
    for (; node->parent; node = node->parent)
        g_string_prepend_c(actions, LW_SCAV_MOVE_LETTERS[node->move]);
    return g_string_free(actions, FALSE);
}

LwSolution lw_scav_solve(const LwScavState *start, int budget) {
    g_autoptr(GPtrArray) nodes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) richest = g_hash_table_new(g_int64_hash, g_int64_equal);
    Solver solver = {nodes, richest};
    add_node(&solver, (Node){.state = *start});
    LwVerdict verdict = search(&solver, budget);
    for (size_t i = 0; i < G_N_ELEMENTS(solver.open); i++)
        g_queue_clear(&solver.open[i]);
    return (LwSolution){verdict, 1 - (double)distance(solver.nearest) / LW_SCAV_SHORTEST,
                        spell_path(solver.nearest)};
}
