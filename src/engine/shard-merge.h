/* Puts the shards of an experiment together. See docs/clusters.md. */
#pragma once

#include "engine/findings.h"
#include "engine/shard-file.h"

/* In the order of LW_SHARD_STATE_NAMES. */
typedef enum {
    LW_SHARD_MISSING,
    LW_SHARD_UNFINISHED,
    LW_SHARD_DAMAGED,
    LW_SHARD_MISMATCHED,
    LW_SHARD_FINISHED,
} LwShardState;

#define LW_SHARD_STATE_NAMES "missing|unfinished|damaged|mismatched|finished"

typedef struct {
    int count;
    LwShardState *states; /* of each shard, from the first */
    GPtrArray *faults;    /* a sentence for each file or folder that is damaged or doesn't belong */
    LwShardFile *model;   /* the first of the shards that most agree with */
    LwExperiment *experiment;
    LwAgenda *agenda;
    LwJournal *journal;
} LwMerge;

/* Reads the shards that are in the NULL-terminated @folders, or are those folders. Fails only if
 * there is none to go by. */
LwMerge *lw_merge_new(const char *const *folders, LwTask *task, GError **error);
void lw_merge_free(LwMerge *merge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMerge, lw_merge_free)

/* The shards that are not finished, as "2,5-7", which is how Slurm takes them. */
char *lw_merge_rerun(const LwMerge *merge);
/* Fails with all that stands in the way, a line for each thing. */
gboolean lw_merge_check(const LwMerge *merge, GError **error);
/* After that check, the findings that one machine would have given. Only once. */
LwFindings *lw_merge_findings(LwMerge *merge, LwTask *task, GError **error);
