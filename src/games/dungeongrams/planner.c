#include "games/dungeongrams/planner.h"

enum {
    NEVER = G_MAXINT16, /* more stamina than anyone has */
    MAX_TREE = 32,      /* switches; beyond this the tree costs more than it saves */

    MAX_DEPTH = 2048, /* items in a plan; it bounds the recursion */
    /* For the budget: what takes as much memory, or as much time, as a state of the hunt. */
    LEGS_KEPT_PER_STATE = 4,
    LEGS_READ_PER_STATE = 32,
};

/* A plan's length and the least stamina that it takes. Without a plan the length is -1, and the
 * stamina is the least that might do. */
typedef struct {
    int length, stamina;
} Plan;

static LwDgLeg *legs_of(const LwDgPlanner *planner, int haul) {
    return planner->legs + (gsize)haul * planner->maze->n_items;
}

/* Prim's algorithm, from the goal outward. */
static int join_switches(const LwDgPlanner *planner, const guint32 *taken) {
    const LwDgMaze *maze = planner->maze;
    int *left = planner->scratch, *gaps = left + maze->n_switches, n_left = 0, length = 0;
    for (int item = 0; item < maze->n_switches; item++)
        if (!lw_dg_has(taken, item)) {
            left[n_left] = item;
            gaps[n_left++] = planner->to_goal[maze->items[item]];
        }
    while (n_left > 0) {
        int nearest = 0;
        for (int i = 1; i < n_left; i++)
            nearest = gaps[i] < gaps[nearest] ? i : nearest;
        int joined = left[nearest];
        length += gaps[nearest];
        left[nearest] = left[--n_left];
        gaps[nearest] = gaps[n_left];
        for (int i = 0; i < n_left; i++)
            gaps[i] = MIN(gaps[i], lw_dg_maze_distance(maze, maze->items[left[i]], joined));
    }
    return length;
}

/* The haul of the items in planner->words. */
static int find_haul(LwDgPlanner *planner) {
    const LwDgMaze *maze = planner->maze;
    int n_hauls = planner->sets.n_lists;
    int haul = lw_dg_lists_intern(&planner->sets, planner->words, planner->n_words);
    if (haul < n_hauls)
        return haul;
    planner->budget -= 1 + maze->n_items / LEGS_KEPT_PER_STATE;
    LW_DG_RESERVE(planner->hauls, planner->hauls_room, haul + 1);
    LW_DG_RESERVE(planner->legs, planner->legs_room, (haul + 1) * maze->n_items + 1);
    LwDgHaul facts = {(int)planner->words[planner->n_words - 1]};
    for (int item = 0; item < maze->n_items; item++) {
        gboolean taken = lw_dg_has(planner->words, item), is_switch = item < maze->n_switches;
        facts.switches_left += !taken && is_switch;
        facts.food_left += !taken && !is_switch;
        /* Food saves a player who arrives with nothing; a switch does not. */
        legs_of(planner, haul)[item] = (LwDgLeg){(gint16)(taken ? NEVER : is_switch - 1), NEVER};
    }
    if (facts.switches + facts.switches_left == planner->switches &&
        facts.switches_left <= MAX_TREE)
        facts.tree = join_switches(planner, planner->words);
    planner->hauls[haul] = facts;
    return haul;
}

static void take_in_words(LwDgPlanner *planner, int haul, int item) {
    memcpy(planner->words, lw_dg_planner_taken(planner, haul), planner->n_words * sizeof(guint32));
    lw_dg_add(planner->words, item);
    planner->words[planner->n_words - 1] += item < planner->maze->n_switches;
}

int lw_dg_planner_take(LwDgPlanner *planner, int haul, int item) {
    take_in_words(planner, haul, item);
    return find_haul(planner);
}

/* The haul with which a plan goes on from @item. */
static int follow_leg(LwDgPlanner *planner, int haul, int item) {
    const LwDgMaze *maze = planner->maze;
    if (item >= maze->first_haven)
        return haul;
    if (legs_of(planner, haul)[item].haul)
        return legs_of(planner, haul)[item].haul;
    take_in_words(planner, haul, item);
    int column = lw_dg_maze_column(maze, maze->items[item]) - planner->hindsight;
    for (int other = 0; column > 0 && other < maze->first_haven; other++)
        if (maze->items[other] < lw_dg_maze_cell(maze, column, 0) &&
            !lw_dg_has(planner->words, other)) {
            lw_dg_add(planner->words, other);
            planner->gave_up_items = TRUE;
        }
    int next = find_haul(planner);
    legs_of(planner, haul)[item].haul = next;
    return next;
}

int lw_dg_planner_bound(const LwDgPlanner *planner, int cell, int haul) {
    const LwDgMaze *maze = planner->maze;
    int spare =
        planner->hauls[haul].switches + planner->hauls[haul].switches_left - planner->switches;
    if (spare < 0)
        return LW_DG_FAR;
    if (spare > 0)
        return 0;
    const guint32 *taken = lw_dg_planner_taken(planner, haul);
    int nearest = LW_DG_FAR, bound = planner->to_goal[cell];
    for (int item = 0; item < maze->n_switches; item++) {
        if (lw_dg_has(taken, item))
            continue;
        int distance = lw_dg_maze_distance(maze, cell, item);
        nearest = MIN(nearest, distance);
        bound = MAX(bound, distance + planner->to_goal[maze->items[item]]);
    }
    return nearest == LW_DG_FAR ? bound : MAX(bound, nearest + planner->hauls[haul].tree);
}

static Plan plan_from(LwDgPlanner *planner, int cell, int haul, int stamina);

/* Stamina below which even all the food left would not cover the distance. */
static int least_stamina(const LwDgPlanner *planner, int cell, int haul) {
    const LwDgMaze *maze = planner->maze;
    int bound = lw_dg_planner_bound(planner, cell, haul);
    if (bound >= LW_DG_FAR)
        return NEVER;
    if (maze->first_haven < maze->n_items)
        return 1;
    /* The portal may be entered with the last point, but any other goal must be survived. */
    gint64 least = bound + (planner->goal != LW_DG_WIN) -
                   (gint64)planner->hauls[haul].food_left * maze->options.food;
    return (int)MAX(least, 1);
}

/* Settles whether arriving at @item with @stamina is enough. */
static void try_leg(LwDgPlanner *planner, int haul, int item, int stamina) {
    const LwDgMaze *maze = planner->maze;
    int gain = item < maze->n_switches ? 0 : maze->options.food, most = maze->options.stamina - 1;
    if (item >= maze->first_haven)
        gain = most = maze->options.stamina;
    int next = follow_leg(planner, haul, item), cell = maze->items[item];
    int after = MIN(stamina + gain, most);
    Plan plan = {-1, least_stamina(planner, cell, next)};
    if (++planner->depth > MAX_DEPTH)
        planner->budget = -1;
    if (after >= plan.stamina)
        plan = plan_from(planner, cell, next, after);
    planner->depth--;
    LwDgLeg *leg = &legs_of(planner, haul)[item];
    if (plan.length >= 0) {
        leg->enough = (gint16)MAX(plan.stamina - gain, 0);
        leg->length = plan.length;
    } else {
        leg->too_little = (gint16)(plan.stamina > most ? NEVER : plan.stamina - gain - 1);
    }
}

/* Looks over what is known. Without a plan, sets @untried to the most promising item, or -1. */
static Plan recall(const LwDgPlanner *planner, int cell, int haul, int stamina, int *untried) {
    const LwDgMaze *maze = planner->maze;
    const LwDgLeg *legs = legs_of(planner, haul);
    Plan best = {-1, NEVER};
    int least = NEVER, best_rank = G_MAXINT;
    *untried = -1;
    for (int item = 0; item < maze->n_items; item++) {
        int distance = lw_dg_maze_distance(maze, cell, item), arrival = stamina - distance;
        if (arrival <= legs[item].too_little) {
            least = MIN(least, distance + legs[item].too_little + 1);
        } else if (arrival >= legs[item].enough) {
            if (best.length < 0 || distance + legs[item].length < best.length)
                best = (Plan){distance + legs[item].length, distance + legs[item].enough};
        } else {
            /* Near items first, and switches before they are left behind. */
            int behind = planner->to_goal[maze->items[item]] - planner->to_goal[cell];
            int rank = 2 * distance - (item < maze->n_switches ? behind : 0);
            *untried = rank < best_rank ? item : *untried;
            best_rank = MIN(rank, best_rank);
        }
    }
    return best.length >= 0 ? best : (Plan){-1, least};
}

static Plan plan_from(LwDgPlanner *planner, int cell, int haul, int stamina) {
    int switches = planner->hauls[haul].switches, direct = NEVER;
    if (switches > planner->switches)
        return (Plan){0, 1};
    if (switches == planner->switches) {
        direct = planner->to_goal[cell] + (planner->goal != LW_DG_WIN);
        if (stamina >= direct)
            return (Plan){planner->to_goal[cell], direct};
    }
    while (planner->budget >= 0) {
        int item;
        planner->budget -= planner->maze->n_items / LEGS_READ_PER_STATE;
        Plan plan = recall(planner, cell, haul, stamina, &item);
        if (plan.length >= 0)
            return plan;
        if (item < 0)
            return (Plan){-1, MIN(plan.stamina, direct)};
        planner->budget--;
        try_leg(planner, haul, item, stamina - lw_dg_maze_distance(planner->maze, cell, item));
    }
    return (Plan){-1, NEVER};
}

/* A number that falls with each step toward the next switch, and a long way when it is taken. */
static int guess_length(LwDgPlanner *planner, int cell, int haul) {
    const LwDgMaze *maze = planner->maze;
    int wanted = planner->switches - planner->hauls[haul].switches, least = LW_DG_FAR;
    if (wanted <= 0)
        return planner->to_goal[cell];
    planner->budget -= maze->n_switches / LEGS_READ_PER_STATE;
    for (int item = 0; item < maze->n_switches; item++)
        if (!lw_dg_has(lw_dg_planner_taken(planner, haul), item))
            least = MIN(least, lw_dg_maze_distance(maze, cell, item) -
                                   planner->to_goal[maze->items[item]] / 2);
    return least + 2 * wanted * maze->n_cells;
}

int lw_dg_planner_plan(LwDgPlanner *planner, int cell, int haul, int stamina) {
    return planner->hindsight == LW_DG_NO_PLANS ? guess_length(planner, cell, haul)
                                                : plan_from(planner, cell, haul, stamina).length;
}

void lw_dg_planner_init(LwDgPlanner *planner, const LwDgMaze *maze, int goal, int hindsight,
                        gint64 budget) {
    *planner = (LwDgPlanner){maze, goal, .budget = budget, .hindsight = hindsight,
                             .n_words = (maze->n_items + 31) / 32 + 1};
    planner->switches = goal == LW_DG_WIN ? maze->n_switches : goal / maze->width;
    planner->words = g_new0(guint32, planner->n_words);
    planner->to_goal = g_new(int, maze->n_cells + 2 * (gsize)maze->n_switches);
    planner->scratch = planner->to_goal + maze->n_cells;
    if (goal == LW_DG_WIN)
        lw_dg_maze_walk_to_cell(maze, maze->portal, planner->to_goal);
    else
        lw_dg_maze_walk_to_column(maze, goal % maze->width, planner->to_goal);
    find_haul(planner);
}

void lw_dg_planner_clear(LwDgPlanner *planner) {
    lw_dg_lists_clear(&planner->sets);
    g_free(planner->hauls);
    g_free(planner->legs);
    g_free(planner->words);
    g_free(planner->to_goal);
}
