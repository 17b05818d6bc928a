/* What the files that keep a window's work share. See docs/saving.md. */
#pragma once

#include "app/window.h"
#include "engine/draft.h"

struct LwKeeping {
    /* saving.c */
    char *fingerprint; /* of the document's file when it was last opened or saved */
    LwThen asked, after_saving;
    char *next_save; /* a path to save to once the running save has ended */

    /* autosave.c */
    LwDraft *draft;
    LwWorkspace *drafted; /* what the draft holds, or is about to */
    LwWorker *drafter;
    guint timer;
    gboolean complained; /* since the last draft that was written */

    /* recovery.c */
    LwWorker *finders[2]; /* of all drafts, and of one file's */
    GQueue orphans;       /* to offer; the first is being offered */
};

/* saving.c. Begins again with @workspace, from a file with @fingerprint if @path is not NULL. */
void lw_window_adopt(LwWindow *self, const LwWorkspace *workspace, const char *path,
                     const char *fingerprint);
/* The workspace's name with another ending, which may be NULL. */
char *lw_window_suggest_name(LwWindow *self, const char *suffix);
/* files.c */
void lw_window_show_opened(LwWindow *self);

/* autosave.c. Goes on with the work of @orphan, unsaved, and with its draft. */
void lw_window_recover(LwWindow *self, const LwOrphan *orphan);

/* recovery.c. Offers the drafts of the file at @path, or with NULL all of them. */
void lw_window_offer_drafts(LwWindow *self, const char *path);
