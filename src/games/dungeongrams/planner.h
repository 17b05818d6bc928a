/* The game without its enemies, played from item to item. What can't be done here can't be done in
 * the real game, so the planner prunes the search, and its plans guide it. */
#pragma once

#include "games/dungeongrams/maze.h"
#include "games/dungeongrams/store.h"

/* A goal is the portal, or else a score to reach alive: switches taken x width + column. */
enum {
    LW_DG_WIN = G_MAXINT
};

enum {
    LW_DG_SHORT_HINDSIGHT = 9, /* columns; enough for most levels. See `hindsight` */
    LW_DG_NO_PLANS = -1,       /* as the hindsight: rule nothing out, and only guess at lengths */
};

/* What is known about taking one item next. Stamina is counted on arrival, before eating. */
typedef struct {
    gint16 too_little, enough;
    int length; /* of the plan that `enough` allows, from the item on */
    int haul;   /* the one that it leads to, or 0 until that is needed */
} LwDgLeg;

/* A haul is a set of items that are gone. Haul 0 is the empty one. */
typedef struct {
    int switches; /* taken */
    int switches_left, food_left;
    int tree; /* the least length that joins the switches left and the goal, or 0 */
} LwDgHaul;

typedef struct {
    const LwDgMaze *maze;
    int goal;
    int switches;  /* that the goal asks for */
    int *to_goal;  /* for each cell */
    gint64 budget; /* what is left of it. Below 0, a failure proves nothing */
    /* Plans give up the items that are more than this many columns behind them. That makes long
     * levels tractable, but once it has happened a failure proves nothing either. */
    int hindsight;
    gboolean gave_up_items;
    LwDgLists sets; /* for each haul, a bit for each item, and then its `switches` */
    LwDgHaul *hauls;
    LwDgLeg *legs; /* for each haul, one for each item */
    int hauls_room, legs_room;
    int n_words, depth;
    guint32 *words;
    int *scratch;
} LwDgPlanner;

/* @maze must have been surveyed. */
void lw_dg_planner_init(LwDgPlanner *planner, const LwDgMaze *maze, int goal, int hindsight,
                        gint64 budget);
void lw_dg_planner_clear(LwDgPlanner *planner);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwDgPlanner, lw_dg_planner_clear)

/* The haul that @item, not yet taken, makes of @haul. */
int lw_dg_planner_take(LwDgPlanner *planner, int haul, int item);
/* The length of some plan that reaches the goal, or -1 if there is none. */
int lw_dg_planner_plan(LwDgPlanner *planner, int cell, int haul, int stamina);
/* A length that no plan is shorter than. */
int lw_dg_planner_bound(const LwDgPlanner *planner, int cell, int haul);

/* The items of @haul, for lw_dg_has(). Valid until the planner is next used. */
static inline const guint32 *lw_dg_planner_taken(const LwDgPlanner *planner, int haul) {
    return lw_dg_lists_words(&planner->sets, haul);
}
