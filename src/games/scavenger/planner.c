/* Depth-first branch and bound. Lists are tried in the order that breaks ties, so only a strictly
 * better one replaces the best so far. */
#include "games/scavenger/planner.h"

#include "core/rng.h"

enum {
    /* A list's rank is its cost in these units plus its length, so one number orders by both. */
    COST_UNIT = 32,
    NO_RANK = 1 << 20,
    /* A move down or left takes two of the actions that the horizon leaves to spare. */
    MAX_RETREATS = (LW_SCAV_MAX_HORIZON - LW_SCAV_SHORTEST) / 2,
    NO_MOVE = LW_SCAV_MOVES,
    POINT_BITS = 11,
};

G_STATIC_ASSERT((int)LW_SCAV_MAX_HORIZON < (int)COST_UNIT);

typedef struct {
    int horizon;
    /* By retreats left, cell, and the move that entered it: the best rank of a walk to the exit
     * with no walls and no enemies. No real list does better. */
    int bounds[MAX_RETREATS + 1][LW_SCAV_CELLS][LW_SCAV_MOVES + 1];
    /* States searched so far: the hash, with the points in its low bits. A slot keeps only its
     * latest state, which costs time but never the answer. */
    guint64 *searched;
    guint64 slot_mask;
    LwScavPlan current, best;
    int best_rank;
} Planner;

static LwScavMove opposite(LwScavMove move) {
    return (LwScavMove[]){LW_SCAV_DOWN, LW_SCAV_UP, LW_SCAV_RIGHT, LW_SCAV_LEFT}[move];
}

/* Walks may eat the same food again, but not by turning straight back, which is the only way that
 * is short enough to matter. */
static void bound_cell(Planner *planner, guint64 food, int retreats, int cell) {
    int *bounds = planner->bounds[retreats][cell];
    for (int entered = 0; entered <= NO_MOVE; entered++)
        bounds[entered] = cell == LW_SCAV_EXIT ? 0 : NO_RANK;
    for (LwScavMove move = 0; move < LW_SCAV_MOVES && cell != LW_SCAV_EXIT; move++) {
        int next = lw_scav_neighbour(cell, move);
        int left = retreats - (move == LW_SCAV_DOWN || move == LW_SCAV_LEFT);
        if (next == cell || left < 0)
            continue;
        int hungry = COST_UNIT + 1 + planner->bounds[left][next][move];
        int fed = hungry - lw_scav_has(food, next) * LW_SCAV_FOOD_POINTS * COST_UNIT;
        for (LwScavMove entered = 0; entered <= (LwScavMove)NO_MOVE; entered++)
            bounds[entered] = MIN(bounds[entered], entered == opposite(move) ? hungry : fed);
    }
}

static void find_bounds(Planner *planner, guint64 food) {
    for (int retreats = 0; retreats <= (planner->horizon - LW_SCAV_SHORTEST) / 2; retreats++)
        for (int y = 0; y < LW_SCAV_SIDE; y++)
            for (int x = LW_SCAV_SIDE - 1; x >= 0; x--)
                bound_cell(planner, food, retreats, y * LW_SCAV_SIDE + x);
}

/* Whether an earlier list came to the same place, as late and with at least as many points. That
 * one cost no more, as the two differ only in the attacks that they took. */
static gboolean was_searched(Planner *planner, const LwScavState *state, int depth) {
    guint64 hash = lw_mix(lw_scav_hash(state) + depth);
    guint64 *slot = &planner->searched[hash & planner->slot_mask];
    guint64 mark = hash >> POINT_BITS << POINT_BITS | state->points;
    if (*slot >> POINT_BITS == mark >> POINT_BITS && *slot >= mark)
        return TRUE;
    *slot = mark;
    return FALSE;
}

static int turn_rank(LwScavTurn turn) {
    int cost = MAX(turn.wall_health, 1) - turn.ate * LW_SCAV_FOOD_POINTS +
               turn.attacks * LW_SCAV_ATTACK_POINTS;
    return cost * COST_UNIT + 1;
}

static gboolean is_promising(const Planner *planner, const LwScavState *state, int depth, int rank,
                             int entered) {
    int spare = planner->horizon - depth - lw_scav_distance(state->player);
    if (spare < 0 || state->outcome == LW_LOST)
        return FALSE;
    int bound = planner->bounds[spare / 2][state->player][entered];
    /* The walk's cost is also the fewest points that the rest can take, but for the free exit. */
    gboolean starves = state->outcome == LW_PLAYING && bound >= (state->points + 1) * COST_UNIT;
    return rank + bound < planner->best_rank && !starves;
}

static void extend(Planner *planner, const LwScavState *state, int depth, int rank, int entered) {
    for (LwScavMove move = 0; move < LW_SCAV_MOVES; move++) {
        int target = lw_scav_neighbour(state->player, move);
        int nearest = MIN(lw_scav_distance(target), lw_scav_distance(state->player));
        if (depth + 1 + nearest > planner->horizon)
            continue;
        LwScavState next = *state;
        int next_rank = rank + turn_rank(lw_scav_step(&next, move));
        int next_entered = next.player == state->player ? entered : (int)move;
        if (!is_promising(planner, &next, depth + 1, next_rank, next_entered))
            continue;
        planner->current.moves[depth] = move;
        if (next.outcome == LW_WON) {
            planner->best = planner->current;
            planner->best.length = depth + 1;
            planner->best_rank = next_rank;
        } else if (!was_searched(planner, &next, depth + 1)) {
            extend(planner, &next, depth + 1, next_rank, next_entered);
        }
    }
}

LwScavPlan lw_scav_plan(const LwScavState *start, int horizon) {
    /* The number of states about doubles with each spare action. */
    gsize slots = (gsize)256 << (horizon - LW_SCAV_SHORTEST);
    g_autofree guint64 *searched = g_new0(guint64, slots);
    Planner planner = {horizon, .searched = searched, .slot_mask = slots - 1, .best_rank = NO_RANK};
    find_bounds(&planner, start->food);
    extend(&planner, start, 0, 0, NO_MOVE);
    return planner.best;
}
