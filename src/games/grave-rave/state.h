/* The rules of Grave Rave: one state, and the step from it to the next. */
#pragma once

#include "games/game.h"
#include "games/grave-rave/setup.h"

enum {
    LW_GR_BASE_HEALTH = 10,
    LW_GR_TREE_HEALTH = 3,
    LW_GR_LAST_BURIED_STEP = 20,
    LW_GR_LAST_FLEEING_STEP = 89,
    LW_GR_LAST_STEP = 1001,
};

/* What stands on a cell. From 1 to LW_GR_TREE_HEALTH it is a tree with that many hit points. */
enum {
    LW_GR_ON_NOTHING = 0,
    LW_GR_ON_BASE = LW_GR_TREE_HEALTH + 1,
    LW_GR_ON_ROCK,
};

/* Places in the game's tables of events and stats. */
typedef enum {
    LW_GR_EVENT_TRAMPLED,
    LW_GR_EVENT_ROSE,
    LW_GR_EVENT_KILLED,
    LW_GR_EVENT_FELLED,
    LW_GR_EVENT_BASE_HIT,
} LwGrEvent;

typedef enum {
    LW_GR_STAT_BASE_HEALTH,
    LW_GR_STAT_ENEMIES,
    LW_GR_STAT_REWARD,
    LW_GR_STAT_HARDCORE,
    LW_GR_STAT_EASY,
    LW_GR_STAT_CLOSE_CALL,
} LwGrStat;

typedef struct {
    int cell; /* LW_GR_NOWHERE for an enemy that is gone */
    int facing;
} LwGrWalker;

typedef struct {
    int cell, heading;
    int thrown; /* at which step */
} LwGrTorch;

/* It owns nothing, so assignment copies it. */
typedef struct {
    LwGrSetup setup;
    int width, height;
    int steps; /* that are complete */
    int health, n_alive, n_torches;
    guint32 doomed; /* a bit for each enemy that dies at the end of this step */
    guint32 events; /* a bit for each LwGrEvent of the last step */
    LwGrWalker player, enemies[LW_GR_MAX_ENEMIES];
    LwGrTorch torches[LW_GR_MAX_SIDE]; /* oldest first */
    guint8 ground[LW_GR_CELLS];
    guint8 to_base[LW_GR_CELLS]; /* flooded from the base; see route.h */
} LwGrState;

/* @level must have passed its check. @flee serves if its notes give no flee distance. */
void lw_gr_start(LwGrState *state, const LwGrid *level, int flee);
void lw_gr_step(LwGrState *state, int action);
/* Sets the first places of @stats, in the order of LwGrStat. */
void lw_gr_stats(const LwGrState *state, double *stats);

static inline LwOutcome lw_gr_outcome(const LwGrState *state) {
    if (state->health > 0 && state->n_alive == 0)
        return LW_WON;
    return state->health > 0 && state->steps < LW_GR_LAST_STEP ? LW_PLAYING : LW_LOST;
}

static inline int lw_gr_kills(const LwGrState *state) {
    return state->setup.n_graves - state->n_alive;
}

static inline int lw_gr_reward(const LwGrState *state) {
    return lw_gr_kills(state) - (LW_GR_BASE_HEALTH - state->health);
}

/* Whether the enemies are out of their graves. They come out as the last buried step ends. */
static inline gboolean lw_gr_risen(const LwGrState *state) {
    return state->steps >= LW_GR_LAST_BURIED_STEP;
}

static inline gboolean lw_gr_has_tree(const LwGrState *state, int cell) {
    return state->ground[cell] >= 1 && state->ground[cell] <= LW_GR_TREE_HEALTH;
}
