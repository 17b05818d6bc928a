/* Unsaved work, kept in the user's state folder against a crash. See docs/saving.md.
 *
 * Whoever holds an LwDraft holds its lock, so nobody else finds it. Letting go of it without
 * discarding it, as a crash does, leaves it to be found. */
#pragma once

#include "engine/workspace.h"

typedef struct LwDraft LwDraft;

LW_DECLARE_SHARED(LwDraft, lw_draft)

/* What a draft holds. */
typedef struct {
    LwWorkspace *workspace;
    char *path;        /* the file that the work belongs to, or NULL */
    char *fingerprint; /* of that file when it was last opened or saved, or NULL */
} LwUnsaved;

void lw_unsaved_clear(LwUnsaved *unsaved);

/* It touches no file until it is written. */
LwDraft *lw_draft_new(void);
/* For one thread at a time. */
gboolean lw_draft_write(LwDraft *draft, const LwUnsaved *unsaved, GError **error);
/* Removes it for good, without waiting for a thread that is writing it. */
void lw_draft_discard(LwDraft *draft);

/* A draft that nobody held. */
typedef struct {
    LwDraft *draft;
    LwUnsaved unsaved;
    gint64 time;     /* when it was written, in seconds since 1970 */
    gboolean passed; /* its file has changed since */
    GError *error;   /* if it can't be read; then it has no workspace */
} LwOrphan;

void lw_orphan_free(LwOrphan *orphan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwOrphan, lw_orphan_free)

/* Takes hold of the orphans of the file at @path, or with NULL of all. The newest is first. */
GPtrArray *lw_orphans_claim(const char *path);
