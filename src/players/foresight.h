/* An agent's thinking: a best-first search of the game's states, a few moves deep. */
#pragma once

#include "core/rng.h"
#include "games/guide.h"

enum {
    LW_MAX_FORESIGHT = 64
};

/* What an agent knows during one play. */
typedef struct LwMind LwMind;

/* @state has just started. */
LwMind *lw_mind_new(const LwGame *game, gconstpointer state);
void lw_mind_free(LwMind *mind);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMind, lw_mind_free)

/* Takes in the real state, and returns how far the goal looks. Positions that it has been in look
 * worse from then on, which gets it out of corners that are deeper than its foresight. */
double lw_mind_observe(LwMind *mind, gconstpointer state);
/* Fills @moves with the best that it finds within @foresight, and returns their number, which is at
 * least 1. A @careless plan sees no loss coming. Ties are drawn from @rng. */
int lw_mind_plan(LwMind *mind, gconstpointer state, int foresight, gboolean careless, LwRng *rng,
                 int moves[LW_MAX_FORESIGHT]);

/* Whether @action may be taken in @state. */
gboolean lw_move_is_legal(const LwGame *game, gconstpointer state, int action);
/* Takes the legal @action for as long as a move holds it. @spelling may be NULL. */
void lw_move_make(const LwGame *game, gpointer state, int action, GString *spelling);
