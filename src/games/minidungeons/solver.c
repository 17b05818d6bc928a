/* A* over the hero's place and health and the monsters and potions used up, with every monster
 * dealing the same damage. */
#include "core/rng.h"
#include "games/minidungeons/parts.h"

#include <stdlib.h>

typedef struct Node Node;
struct Node {
    guint64 key;  /* first, for g_int64_hash() */
    guint64 gone; /* a hash of the items used up */
    const Node *parent;
    const Node *last_use; /* the latest node on the path that used up an item */
    int cell, health, move;
};

typedef struct {
    const LwMd1Dungeon *dungeon;
    int damage;
    int *estimates;
    GHashTable *closed; /* owns its nodes */
    /* A move keeps A*'s total or adds two to it, so a queue with two ends keeps it in order. */
    GQueue open;
    const Node *nearest;
} Solver;

static gboolean is_used_up(const Node *node, int cell) {
    for (const Node *use = node->last_use; use; use = use->parent->last_use)
        if (use->cell == cell)
            return TRUE;
    return FALSE;
}

static void try_move(Solver *solver, const Node *node, int move) {
    const LwMd1Dungeon *dungeon = solver->dungeon;
    Node next = *node;
    next.parent = node;
    next.move = move;
    next.cell = lw_md1_neighbour(dungeon, node->cell, move);
    guint8 content = dungeon->cells[next.cell];
    gboolean uses = content & (LW_MD1_MONSTER | LW_MD1_POTION) && !is_used_up(node, next.cell);
    if (uses) {
        next.health += content & LW_MD1_MONSTER ? -solver->damage : dungeon->rules.healing;
        next.health = MIN(next.health, dungeon->rules.health);
        next.gone ^= lw_seed_split(1, next.cell);
    }
    next.key = next.gone ^ lw_seed_split(2, (guint64)next.health << 32 | (guint)next.cell);
    if (content & LW_MD1_WALL || next.health <= 0 || g_hash_table_contains(solver->closed, &next))
        return;
    Node *kept = g_memdup2(&next, sizeof next);
    if (uses)
        kept->last_use = kept;
    if (solver->estimates[next.cell] < solver->estimates[node->cell])
        g_queue_push_head(&solver->open, kept);
    else
        g_queue_push_tail(&solver->open, kept);
}

static LwVerdict explore(Solver *solver, guint budget) {
    for (Node *node; (node = g_queue_pop_head(&solver->open));) {
        if (g_hash_table_contains(solver->closed, node)) {
            g_free(node);
            continue;
        }
        g_hash_table_add(solver->closed, node);
        if (solver->estimates[node->cell] < solver->estimates[solver->nearest->cell])
            solver->nearest = node;
        if (node->cell == solver->dungeon->exit)
            return LW_COMPLETABLE;
        if (g_hash_table_size(solver->closed) >= budget)
            return LW_UNKNOWN;
        for (int move = 0; move < LW_MD1_DIRECTIONS; move++)
            try_move(solver, node, move);
    }
    return LW_BLOCKED;
}

static char *spell_path(const Node *node) {
    GString *moves = g_string_new(NULL);
    for (; node->parent; node = node->parent)
        g_string_append_c(moves, LW_MD1_MOVES[node->move]);
    return g_strreverse(g_string_free(moves, FALSE));
}

/* With @solution, also gives the way to the exit or to the place nearest to it. */
static LwVerdict search(const LwMd1Dungeon *dungeon, int *estimates, int damage, int budget,
                        LwSolution *solution) {
    g_autoptr(GHashTable) closed = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Node *start = g_new(Node, 1);
    *start = (Node){.cell = dungeon->hero, .health = dungeon->rules.health};
    Solver solver = {dungeon, damage, estimates, closed, G_QUEUE_INIT, start};
    g_queue_push_head(&solver.open, start);
    LwVerdict verdict = explore(&solver, budget);
    g_queue_clear_full(&solver.open, g_free);
    if (solution) {
        solution->completability =
            1 - (double)estimates[solver.nearest->cell] / estimates[dungeon->hero];
        solution->actions = spell_path(solver.nearest);
    }
    return verdict;
}

/* Where walls cut the exit off, progress is measured as if there were none. */
static void estimate_through_walls(const LwMd1Dungeon *dungeon, int *estimates) {
    for (int cell = 0; cell < dungeon->size; cell++)
        estimates[cell] = abs(cell % dungeon->stride - dungeon->exit % dungeon->stride) +
                          abs(cell / dungeon->stride - dungeon->exit / dungeon->stride);
}

void lw_md1_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    const LwMd1 *md1 = lw_md1(game);
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&md1->rules, level, 0);
    g_autofree int *estimates = lw_md1_distances(dungeon, dungeon->exit, 0);
    gboolean walled_off = estimates[dungeon->hero] < 0;
    solution->verdict = LW_BLOCKED;
    if (walled_off && needs == LW_NEED_VERDICT)
        return;
    if (walled_off)
        estimate_through_walls(dungeon, estimates);
    if (search(dungeon, estimates, md1->rules.max_damage, md1->solver_budget, solution) ==
        LW_COMPLETABLE)
        solution->verdict = LW_COMPLETABLE;
    else if (!walled_off && search(dungeon, estimates, md1->rules.min_damage, md1->solver_budget,
                                   NULL) != LW_BLOCKED)
        solution->verdict = LW_UNKNOWN;
    if (!(needs & LW_NEED_PATH))
        g_clear_pointer(&solution->actions, g_free);
}
