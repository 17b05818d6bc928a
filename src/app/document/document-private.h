/* For the files that make up the document. */
#pragma once

#include "app/document/document.h"

struct _LwDocument {
    GObject parent;
    LwWorkspace *workspace, *saved;
    char *path;
    GPtrArray *undo, *redo; /* workspaces */
    LwResult *live;
    LwTileset *tileset;
    char *rules; /* tells one game and its parameters from another */
    GPtrArray *workers, *titles;
    LwWorker *changer, *previewer;
    gboolean closed, unsaved_findings;
    gboolean amending; /* the last step to undo is a run of changes to the set-up */

    LwSelection selection;
    guint64 luck;
    LwTrial *trial;
    GError *trial_error;
};

/* Starts working out the selection's trial. */
void lw_document_try(LwDocument *self);
