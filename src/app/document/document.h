/* What a window's pages share: the workspace with its undo history, the selection, and the workers.
 *
 * Signals, all without arguments but the last three:
 *   "changed"   the workspace, its file, or whether a job is working on it
 *   "live"      a search has a new snapshot
 *   "selected"  the selection
 *   "tried"     the selection's trial
 *   "started"   a job began
 *   "said"      a passing message for the user (a string)
 *   "noted"     a message that stays until it is dismissed (a string)
 *   "failed"    an error for the user (a string), or NULL to take the last one away */
#pragma once

#include "engine/worker.h"
#include "engine/workspace.h"
#include "players/trial.h"
#include "progression/assembly.h"
#include "render/tileset.h"

#include <glib-object.h>

#define LW_TYPE_DOCUMENT (lw_document_get_type())
G_DECLARE_FINAL_TYPE(LwDocument, lw_document, LW, DOCUMENT, GObject)

LwDocument *lw_document_new(const LwWorkspace *workspace);
/* Abandons all jobs and silences all signals, so that the pages can go. */
void lw_document_close(LwDocument *self);
/* Calls @func with @data first. */
void lw_document_on(LwDocument *self, const char *signal, GCallback func, gpointer data);

const LwWorkspace *lw_document_workspace(LwDocument *self);
/* The running search's latest snapshot, or else the chosen run; may be NULL. */
const LwResult *lw_document_result(LwDocument *self);
LwTileset *lw_document_tileset(LwDocument *self);
/* NULL until it is saved. */
const char *lw_document_path(LwDocument *self);
gboolean lw_document_is_unsaved(LwDocument *self);
/* Whether a page shows findings that took long, and that are in no file. */
gboolean lw_document_has_unsaved_findings(LwDocument *self);
void lw_document_set_unsaved_findings(LwDocument *self, gboolean unsaved);

/* Begins again with another workspace, which came from @path if that is not NULL. */
void lw_document_replace(LwDocument *self, const LwWorkspace *workspace, const char *path);
/* With a NULL @saved, the file at @path holds none of the workspace's states. */
void lw_document_mark_saved(LwDocument *self, const LwWorkspace *saved, const char *path);
/* Goes on with a changed copy of the workspace, as one step to undo. While a job is working on the
 * workspace this refuses, and tells the user. */
gboolean lw_document_edit(LwDocument *self, const LwWorkspace *changed);
/* The same for a change of the set-up, of which several in a row make one step. */
gboolean lw_document_amend(LwDocument *self, const LwWorkspace *changed);
/* Sets one parameter, or "seed". */
gboolean lw_document_set(LwDocument *self, const char *name, const char *value, GError **error);
/* Chooses the run and the progression called @name. */
void lw_document_choose(LwDocument *self, const char *name);
/* With @redo, the other way. */
gboolean lw_document_can_undo(LwDocument *self, gboolean redo);
void lw_document_undo(LwDocument *self, gboolean redo);

/* A job that changes the workspace, as one step to undo. */
typedef struct {
    /* Runs on a worker, on a copy of its own. */
    gboolean (*change)(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error);
    gpointer input; /* owned */
    GDestroyNotify free_input;
    /* Optional; called afterwards. Without it an error is shown in the job bar. */
    void (*then)(gpointer data, const GError *error, gboolean stopped);
    gpointer data;
} LwWork;

void lw_document_work(LwDocument *self, const LwWork *work);
gboolean lw_document_is_busy(LwDocument *self);

/* A worker for a page's own jobs, which belongs to the document. The job bar shows the jobs of one
 * that has a @title, and lets the user stop them. */
LwWorker *lw_document_add_worker(LwDocument *self, const char *title);
void lw_document_start(LwDocument *self, LwWorker *worker, const LwJob *job);
/* The workers with a title, for the job bar; NULL after the last. The first is for LwWork. */
LwWorker *lw_document_worker(LwDocument *self, guint index, const char **title);

void lw_document_say(LwDocument *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lw_document_note(LwDocument *self, const char *text);
void lw_document_fail(LwDocument *self, const GError *error);

/* What the previewer and the Level page show. Pages find their own part of it by its level. */
typedef struct {
    LwGrid *level;        /* NULL for none */
    const char *title;    /* interned, like the other strings */
    const char *detail;   /* may be NULL */
    LwAssembly *assembly; /* if the level is several segments */
    const char *node;     /* if it was chosen in the graph */
    const char *to;       /* with `node`, if it is an edge */
    int variant;          /* which of the node's levels it is */
    const char *sketch;   /* if it is one */
} LwSelection;

/* The level that @workspace has for the selected node or sketch, or NULL. */
const LwGrid *lw_selection_stored(const LwSelection *selection, const LwWorkspace *workspace);

const LwSelection *lw_document_selection(LwDocument *self);
/* Takes references of its own. */
void lw_document_select(LwDocument *self, const LwSelection *selection);
/* Brings a selected node or sketch into line with the workspace, as happens after any change. */
void lw_document_reselect(LwDocument *self);
/* Selects an entry of lw_document_result(), under its name in the archive. */
void lw_document_select_entry(LwDocument *self, int entry);
/* NULL while it is being worked out, or if the game can't play the level, which @error then tells.
 */
const LwTrial *lw_document_trial(LwDocument *self, const GError **error);
/* Plays the selection again with other luck. */
void lw_document_reroll(LwDocument *self);
