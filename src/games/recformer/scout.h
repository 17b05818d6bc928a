/* Recformer's fast agent: one best-first search for all the coins, from left to right. A state
 * counts as worse the more often others like it were met, so the search leaves dead ends early and
 * goes back on a coin that was taken the wrong way. It may wait. */
#pragma once

#include "games/recformer/reference.h"

/* Gives up after @budget steps that lead to no new place or coin. With @reach, from lw_rec_reach(),
 * it passes over the coins that can't be touched. Appends the actions to the most coins, and of
 * those ways the one that ends nearest to the next. */
LwRecAttempt lw_rec_run_scout(const LwRecStage *stage, const guint32 *reach, gint64 budget,
                              GString *actions);
