/* A person plays one level: keys and the passing of time go in, and scenes come out. */
#pragma once

#include "games/controls.h"
#include "games/replay.h"

/* One thread at a time may use it. */
typedef struct {
    LwRefCount refs;
    LwGame *game;
    LwGrid *level;
    guint64 seed;
    gpointer state;
    LwReplay *replay; /* it grows with each step; its own `actions` stay empty */
    GString *actions;
    gboolean running;   /* nothing moves before the first key */
    double seconds;     /* since it was first shown, pauses included */
    double since_step;  /* in seconds */
    double furthest;    /* in slices of the level */
    guint held, tapped; /* a key that came and went between two steps still counts once */
    int aim;            /* how often the target was changed in this turn */
} LwHands;

LW_DECLARE_SHARED(LwHands, lw_hands)

/* Fails if @game has no controls, or can't play @level. */
LwHands *lw_hands_new(const LwGame *game, const LwGrid *level, guint64 seed, GError **error);
gboolean lw_game_need_controls(const LwGame *game, GError **error);

/* In a game of turns, each press is a turn, so a key that repeats walks on. */
void lw_hands_press(LwHands *hands, LwKey key);
void lw_hands_release(LwHands *hands, guint keys);
/* Lets go of all keys, and holds the game still until the next. */
void lw_hands_pause(LwHands *hands);
/* Lets time pass, and takes the steps that fall due. */
void lw_hands_wait(LwHands *hands, double seconds);

/* The step of the replay to show by now, which glides toward the last. */
double lw_hands_shown_step(const LwHands *hands);
/* Whether Space is aimed at a tile of the board, and at which. */
gboolean lw_hands_target(const LwHands *hands, int *x, int *y);

static inline LwOutcome lw_hands_outcome(const LwHands *hands) {
    return hands->replay->end.outcome;
}

static inline const LwScene *lw_hands_scene(const LwHands *hands) {
    return lw_replay_scene(hands->replay, hands->replay->end.steps);
}
