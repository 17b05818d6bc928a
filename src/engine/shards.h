/* One part of an experiment, for one of many machines. See docs/clusters.md. */
#pragma once

#include "engine/shard-file.h"

/* Sets the duty of every run. Over all the shards of a count, each run is the own of exactly one.
 * Gives the indexes of the shards that it borrows from, as a set. */
GHashTable *lw_shard_assign(LwAgenda *agenda, LwShard shard);

typedef struct {
    int runs;          /* its own, but for those that would start from a game that is left out */
    int resumed;       /* how many of them were in its folder already */
    gboolean skipped;  /* there was nothing left to do */
    gboolean finished; /* unless it was cancelled */
} LwShardOutcome;

/* Makes those of the shard's runs that its folder within @folder does not have yet. Sentences for
 * the user are added to @notices. */
gboolean lw_shard_run(const LwExperiment *experiment, const LwOverrides *overrides, LwShard shard,
                      const char *folder, LwShardOutcome *outcome, GPtrArray *notices, LwTask *task,
                      GError **error);
