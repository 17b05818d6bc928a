/* Runs jobs off the main thread, one at a time. All of these functions are for the main thread,
 * and so are a job's callbacks, which come through the default main context. */
#pragma once

#include "core/task.h"

typedef struct {
    /* Runs on the worker's thread, and may touch nothing but @input. */
    gpointer (*work)(gpointer input, LwTask *task, GError **error);
    gpointer input; /* owned */
    GDestroyNotify free_input, free_output;
    /* The output and the error are borrowed; so is the input, for the length of the call. */
    void (*done)(gpointer data, gpointer input, gpointer output, const GError *error);
    gpointer data;
    int threads; /* 0 for one for each processor */
    /* Optional. Gets the newest snapshot, borrowed; those it was too slow for are dropped. */
    void (*show)(gpointer data, gpointer snapshot);
    GDestroyNotify free_snapshot;
} LwJob;

typedef struct LwWorker LwWorker;

LwWorker *lw_worker_new(void);
/* Abandons its jobs, and waits for the running one to end. */
void lw_worker_free(LwWorker *worker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwWorker, lw_worker_free)

/* Abandons any earlier job for this one. */
void lw_worker_start(LwWorker *worker, const LwJob *job);
/* Cancels the job; none of its callbacks is called again. */
void lw_worker_abandon(LwWorker *worker);
/* Cancels the job, which still ends with `done` and what it had found. */
void lw_worker_stop(LwWorker *worker);
/* Within `done`, whether that job was stopped. */
gboolean lw_worker_was_stopped(const LwWorker *worker);
/* Whether a `done` is still to come. */
gboolean lw_worker_is_busy(const LwWorker *worker);
LwProgress lw_worker_progress(const LwWorker *worker);

/* As in "Linking: 1,200 of 5,680 pairs, 3,400 a second, 2 s left". */
char *lw_progress_describe(LwProgress progress);
