/* A game of Scavenger as people and replays see it: the state, and what has happened so far. */
#pragma once

#include "games/scavenger/state.h"

/* The one action beyond the moves: giving up before the first move, as an agent with no plan does.
 */
enum {
    LW_SCAV_DECLINE = LW_SCAV_MOVES
};

/* Holds no pointers, so it may be copied freely. */
typedef struct {
    LwScavState state;
    guint64 first_walls;
    int actions, meals, attacks, walls_broken;
    char events[8]; /* of the last action */
} LwScavPlaying;

/* What lw_scav_playing_scene() fills in. */
extern const LwStat lw_scav_stats[];

LwScavPlaying lw_scav_playing_start(const LwGrid *level, int points);
void lw_scav_playing_step(LwScavPlaying *playing, int action);
void lw_scav_playing_scene(const LwScavPlaying *playing, LwScene *scene);
