/* What a long computation is given: threads, a way to be cancelled, and somewhere to report.
 * Wherever a task is taken, NULL means one thread, no cancelling and no reports. */
#pragma once

#include <glib.h>

typedef struct LwTask LwTask;

/* With @threads 0, one thread for each processor. */
LwTask *lw_task_new(int threads);
/* For one item of @parent's parallel work: one thread, no reports, cancelled with @parent. */
LwTask *lw_task_new_child(LwTask *parent);
void lw_task_free(LwTask *task);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwTask, lw_task_free)

/* From any thread. */
void lw_task_cancel(LwTask *task);
gboolean lw_task_is_cancelled(const LwTask *task);
int lw_task_threads(const LwTask *task);
/* For work that waits on others: at least so many threads, unless a number was chosen. Only on the
 * task's own thread, outside lw_parallel_for(). */
void lw_task_widen(LwTask *task, int threads);

/* For a failure where there is no way to return one, as in a game's rules. It cancels @task and
 * all its ancestors, and the first @cause becomes the error of the whole job. From any thread. */
void lw_task_fail(LwTask *task, const GError *cause);
/* Fails with that cause, if there is one. */
gboolean lw_task_check(const LwTask *task, GError **error);
/* The task that this thread works for, or NULL. Workers and lw_parallel_for() set it. */
LwTask *lw_task_current(void);
/* Makes @task the current one, and returns the one before. */
LwTask *lw_task_enter(LwTask *task);

/* Calls @func once for each index below @n, on the task's threads and in no fixed order, so each
 * call may write only to its own item. Not re-entrant: nested work takes a child task. Returns
 * FALSE if the task is cancelled, in which case some items may not have run. */
typedef void (*LwItemFunc)(int index, gpointer data);
gboolean lw_parallel_for(LwTask *task, int n, LwItemFunc func, gpointer data);

typedef struct {
    const char *stage; /* "Linking"; NULL before the first */
    const char *unit;  /* "pairs" */
    gint64 done, total;
    double seconds; /* since the stage began */
} LwProgress;

/* Begins a stage of @total units. Both strings are static, and shown as they are, so give them
 * through LW_(). */
void lw_task_begin(LwTask *task, const char *stage, const char *unit, gint64 total);
/* These two from any thread. */
void lw_task_advance(LwTask *task, gint64 units);
LwProgress lw_task_progress(LwTask *task);

/* @listener runs on the working thread, and owns the snapshot. */
typedef void (*LwSnapshotFunc)(gpointer snapshot, gpointer data);
void lw_task_listen(LwTask *task, LwSnapshotFunc listener, gpointer data);
/* Whether someone listens and the last snapshot is old. This depends on the clock, so making a
 * snapshot must change nothing else. */
gboolean lw_task_wants_snapshot(LwTask *task);
/* Hands @snapshot over. Only after lw_task_wants_snapshot() returned TRUE. */
void lw_task_post(LwTask *task, gpointer snapshot);
