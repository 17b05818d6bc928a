/* The optional part that lets imperfect agents play a game: what a person takes in at a glance.
 * The agents find out the rest by trying a few moves ahead in the state machine. */
#pragma once

#include "games/game.h"

struct LwGuide {
    /* Looks over the level of a state that has just started. The bearings serve one play on one
     * thread, so they may change. */
    gpointer (*survey)(const LwGame *game, gconstpointer state);
    void (*free_bearings)(gpointer bearings);
    /* Optional. Called with the real state before each plan, to choose what to head for. */
    void (*orient)(gpointer bearings, gconstpointer state);
    /* About how many moves it takes to win, by the terrain alone and ignoring whatever moves.
     * INFINITY if there seems to be no way. It is also asked of states that are lost. */
    double (*distance)(gpointer bearings, gconstpointer state);
    /* A hash that is equal for states that a player would call the same position. */
    guint64 (*position)(gconstpointer state);
    /* How many slices into the level the player is, not counting any padding. */
    double (*along)(const LwGame *game, gconstpointer state);
    /* Why a lost game was lost, in a word: "enemy". Static. */
    const char *(*cause)(const LwGame *game, gconstpointer state);

    int hold;       /* steps for which one move keeps its action, in a game of frames; 0 means 1 */
    double seconds; /* that a person takes over one move */
};
