/* A best-first search of the real game for a planner's goal. It is complete: it leaves out only
 * states that the planner rules out, or that it has met with as much stamina. */
#pragma once

#include "games/dungeongrams/planner.h"

typedef enum {
    LW_DG_EAGER,   /* best at finding a way */
    LW_DG_THRIFTY, /* seldom comes back to a state with more stamina, so best at ruling one out */
    LW_DG_SHORTEST,
} LwDgOrder;

/* The best that hunts have reached so far. */
typedef struct {
    int score;        /* as in a planner's goal */
    GString *actions; /* how; NULL if nobody needs to know */
} LwDgRecord;

/* Whether the goal can be reached, within the planner's budget. Raises @record if it can. */
LwVerdict lw_dg_hunt(LwDgPlanner *planner, LwDgOrder order, LwDgRecord *record);
