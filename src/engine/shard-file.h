/* A shard's folder, and the file in it that says what the shard is a part of. */
#pragma once

#include "engine/cases.h"

enum {
    LW_MAX_SHARDS = 1000000
};

#define LW_SHARD_FILE "shard.json"

typedef struct {
    int index, count; /* from 1 */
} LwShard;

/* Reads "3/16". */
gboolean lw_shard_parse(const char *text, LwShard *shard, GError **error);
/* The path of the shard's own folder within @folder. */
char *lw_shard_folder(const char *folder, LwShard shard);
/* The shard that a folder is named after, if it is. */
gboolean lw_shard_of_folder(const char *path, LwShard *shard);

/* @runs is how many the folder holds now that it is finished, or -1 until then. */
gboolean lw_shard_file_save(const char *folder, LwShard shard, const LwAgenda *agenda,
                            const char *fingerprint, int runs, GError **error);

/* It has all that a merge needs to know, so that the experiment's own files need not be there. */
typedef struct {
    LwShard shard;
    int runs;
    const char *version; /* interned, like the strings of the overrides */
    char *folder, *fingerprint;
    char *origin, *text; /* of the experiment */
    LwSettings *player_files, *settings;
    guint64 seed;
    LwOverrides overrides; /* points into this struct */
} LwShardFile;

LwShardFile *lw_shard_file_load(const char *folder, GError **error);
void lw_shard_file_free(LwShardFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwShardFile, lw_shard_file_free)
