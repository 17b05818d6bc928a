/* Checkpoints, from which work that was stopped or killed goes on to the result that it would have
 * had. The clock decides when one is written, and nothing else. See docs/checkpoints.md.
 *
 * Whoever starts a job gives its task an LwCheckpoints. Each piece of work opens a checkpoint under
 * its fingerprint, and the loop inside it reads:
 *
 *     if (!lw_checkpoint_restore(task, name_state, run))
 *         return NULL;
 *     while (lw_checkpoint_go_on(task, run->done < run->wanted))
 *         run_batch(run); // which changes nothing if it is cancelled
 *
 * All of this is for the task's own thread, and does nothing for a task without checkpoints. */
#pragma once

#include "core/state.h"
#include "core/task.h"

typedef enum {
    LW_CHECKPOINT_RESUMED,
    LW_CHECKPOINT_WRITTEN,
    LW_CHECKPOINT_WARNING, /* one can't be used, or can't be written; the work goes on */
} LwCheckpointNews;

enum {
    LW_CHECKPOINT_SECONDS = 30
};

/* The strings are copied. */
typedef struct {
    const char *beside; /* an output: the files are OUTPUT.KIND.checkpoint */
    const char *folder; /* or else they are named by fingerprint here, and old ones are pruned */
    int seconds;        /* between checkpoints; 0 for one after every batch */
    gboolean afresh;    /* passes over those that are there */
    /* Optional; called on the task's thread. @text is a sentence, or for WRITTEN the path. */
    void (*tell)(LwCheckpointNews news, const char *text, gpointer data);
    gpointer data;
} LwCheckpointPlan;

/* Gives @task checkpoints, until lw_checkpoints_end(). */
void lw_checkpoints_begin(LwTask *task, const LwCheckpointPlan *plan);
/* Sets the plan's `afresh`. */
void lw_checkpoints_pass_over(LwTask *task);

typedef enum {
    LW_WORK_UNWATCHED, /* none of it opened a checkpoint */
    LW_WORK_WHOLE,
    LW_WORK_CUT_SHORT,
    LW_WORK_RESUMABLE, /* it was cut short or not saved, and a checkpoint is there */
} LwWorkEnd;

/* Call it once the results are @saved, or known not to be. If they are, and are whole, it removes
 * the checkpoints. */
LwWorkEnd lw_checkpoints_end(LwTask *task, gboolean saved);

gboolean lw_task_has_checkpoints(const LwTask *task);
/* Whether work of this @kind, such as "link", would go on from a checkpoint. */
gboolean lw_checkpoint_exists(LwTask *task, const char *kind, const char *fingerprint);
/* Begins a piece of work. @surroundings is optional, and names state that lies outside its loop. */
void lw_checkpoint_open(LwTask *task, const char *kind, const char *fingerprint,
                        LwStateFunc surroundings, gpointer data);
/* Ends it. Fails only if lw_checkpoint_restore() did. */
gboolean lw_checkpoint_close(LwTask *task, GError **error);

/* Says how the loop's state is named, and reads it if there is a checkpoint. Call it after
 * lw_task_begin(). FALSE if a checkpoint that looked sound did not fit: the state is then good only
 * for freeing. */
gboolean lw_checkpoint_restore(LwTask *task, LwStateFunc name_state, gpointer data);
/* Call it between batches, and again after one that was cancelled. Writes the state if that is due
 * or the task is cancelled. Returns whether there is @more to do and the task is not cancelled. */
gboolean lw_checkpoint_go_on(LwTask *task, gboolean more);
/* For work without batches, which then pauses. From any thread. */
gboolean lw_checkpoint_is_due(const LwTask *task);
