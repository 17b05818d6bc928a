/* Makes the runs of one step of an experiment. */
#pragma once

#include "engine/journal.h"

/* Runs in parallel those that are this process's duty, but for what @journal has, which may be
 * NULL. The steps before must have run. Gives the LwCases that ended, in order; they are the
 * agenda's. Games that were left out are told of in @notes. */
GPtrArray *lw_batch_run(LwAgenda *agenda, int step, LwJournal *journal, GPtrArray *notes,
                        LwTask *task, GError **error);
