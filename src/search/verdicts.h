/* Remembers what the solver said, for children often repeat earlier levels. Its size is fixed, and
 * any number of threads may use it at once: what it gives is what the solver would, so races change
 * only the speed. */
#pragma once

#include "games/game.h"

typedef struct LwVerdicts LwVerdicts;

/* @game must outlive it. */
LwVerdicts *lw_verdicts_new(const LwGame *game);
void lw_verdicts_free(LwVerdicts *verdicts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwVerdicts, lw_verdicts_free)

/* A solution without actions. @identity is a hash of @level. Without @progress, the completability
 * of a level that is not won is 0. */
LwSolution lw_verdicts_solve(LwVerdicts *verdicts, const LwGrid *level, guint64 identity,
                             gboolean progress);
