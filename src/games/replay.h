/* Plays a list of actions through a game's state machine. Spaces and commas between actions are
 * ignored, and so is case where nothing else matches. An action that is not legal at its turn, or
 * comes after the end of the game, is an error that gives its number. */
#pragma once

#include "games/game.h"

/* How a playthrough ended. */
typedef struct {
    LwOutcome outcome;
    int steps;
    double stats[LW_MAX_STATS];
    const char *cause; /* of a loss, if the game has a guide to tell it; static */
} LwPlaythrough;

gboolean lw_playthrough_run(const LwGame *game, const LwGrid *level, guint64 seed,
                            const char *actions, LwPlaythrough *playthrough, GError **error);

/* A playthrough with every scene, from the start to the last action. */
typedef struct {
    LwRefCount refs;
    char *actions;
    LwPlaythrough end;
    GArray *scenes; /* LwScene: end.steps + 1 of them */
} LwReplay;

LW_DECLARE_SHARED(LwReplay, lw_replay)

LwReplay *lw_replay_new(const LwGame *game, const LwGrid *level, guint64 seed, const char *actions,
                        GError **error);

/* Adds the scene of @state, one action on, to a replay that is made as someone plays. Its `actions`
 * stay as they are. */
void lw_replay_extend(LwReplay *replay, const LwGame *game, gconstpointer state);

/* The scene after @step actions; the last one for any later step. */
static inline const LwScene *lw_replay_scene(const LwReplay *replay, int step) {
    return &g_array_index(replay->scenes, LwScene, CLAMP(step, 0, replay->end.steps));
}

/* The letters of all its events, in order. */
char *lw_replay_events(const LwReplay *replay);
