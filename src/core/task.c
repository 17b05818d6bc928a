#include "core/task.h"

#include "core/pool.h"
#include "core/task-private.h"

#include <pthread.h>
#include <stdatomic.h>

enum {
    SNAPSHOT_MICROSECONDS = 80000
};

struct LwTask {
    LwTask *parent;
    int threads;
    gboolean threads_chosen;
    LwPool *pool;
    atomic_bool cancelled;
    _Atomic(GError *) failure; /* only without a parent */

    pthread_mutex_t lock; /* guards progress and began */
    LwProgress progress;
    gint64 began;
    atomic_llong done;

    LwSnapshotFunc listener;
    gpointer listener_data;
    gint64 next_snapshot;

    LwCheckpoints *checkpoints;
};

static _Thread_local LwTask *current;

LwTask *lw_task_new(int threads) {
    LwTask *task = g_new0(LwTask, 1);
    task->threads = threads > 0 ? threads : (int)g_get_num_processors();
    task->threads_chosen = threads > 0;
    pthread_mutex_init(&task->lock, NULL);
    return task;
}

LwTask *lw_task_new_child(LwTask *parent) {
    LwTask *task = lw_task_new(1);
    task->parent = parent;
    return task;
}

void lw_task_free(LwTask *task) {
    if (!task)
        return;
    g_clear_pointer(&task->pool, lw_pool_free);
    if (task->failure)
        g_error_free(task->failure);
    pthread_mutex_destroy(&task->lock);
    g_free(task);
}

void lw_task_cancel(LwTask *task) {
    atomic_store(&task->cancelled, TRUE);
}

gboolean lw_task_is_cancelled(const LwTask *task) {
    for (; task; task = task->parent)
        if (atomic_load_explicit(&task->cancelled, memory_order_relaxed))
            return TRUE;
    return FALSE;
}

int lw_task_threads(const LwTask *task) {
    return task ? task->threads : 1;
}

void lw_task_widen(LwTask *task, int threads) {
    if (!task || task->threads_chosen || threads <= task->threads)
        return;
    g_clear_pointer(&task->pool, lw_pool_free);
    task->threads = threads;
}

void lw_task_fail(LwTask *task, const GError *cause) {
    if (!task)
        return;
    while (task->parent)
        task = task->parent;
    GError *none = NULL, *copy = g_error_copy(cause);
    if (!atomic_compare_exchange_strong(&task->failure, &none, copy))
        g_error_free(copy);
    lw_task_cancel(task);
}

gboolean lw_task_check(const LwTask *task, GError **error) {
    while (task && task->parent)
        task = task->parent;
    const GError *failure = task ? atomic_load(&task->failure) : NULL;
    if (failure)
        g_propagate_error(error, g_error_copy(failure));
    return !failure;
}

LwTask *lw_task_current(void) {
    return current;
}

LwTask *lw_task_enter(LwTask *task) {
    LwTask *before = current;
    current = task;
    return before;
}

typedef struct {
    LwTask *task;
    LwItemFunc func;
    gpointer data;
    int n;
    atomic_int next;
} Loop;

/* Takes ever smaller runs of items: few contended updates at first, and an even finish. */
static void take_items(Loop *loop) {
    const Loop plan = {loop->task, loop->func, loop->data, loop->n, 0};
    int shares = 8 * lw_task_threads(plan.task);
    for (int first = 0; first < plan.n;) {
        int count = CLAMP((plan.n - first) / shares, 1, 16);
        first = atomic_fetch_add_explicit(&loop->next, count, memory_order_relaxed);
        for (int i = first; i < MIN(first + count, plan.n); i++) {
            if (lw_task_is_cancelled(plan.task))
                return;
            plan.func(i, plan.data);
        }
    }
}

static void run_items(gpointer data) {
    Loop *loop = data;
    LwTask *before = lw_task_enter(loop->task ? loop->task : current);
    take_items(loop);
    lw_task_enter(before);
}

gboolean lw_parallel_for(LwTask *task, int n, LwItemFunc func, gpointer data) {
    Loop loop = {task, func, data, n, 0};
    if (task && task->threads > 1 && n > 1) {
        if (!task->pool)
            task->pool = lw_pool_new(task->threads - 1);
        lw_pool_run(task->pool, run_items, &loop);
    } else {
        run_items(&loop);
    }
    return !lw_task_is_cancelled(task);
}

void lw_task_begin(LwTask *task, const char *stage, const char *unit, gint64 total) {
    if (!task)
        return;
    pthread_mutex_lock(&task->lock);
    task->progress = (LwProgress){.stage = stage, .unit = unit, .total = total};
    task->began = g_get_monotonic_time();
    atomic_store(&task->done, 0);
    pthread_mutex_unlock(&task->lock);
}

void lw_task_advance(LwTask *task, gint64 units) {
    if (task)
        atomic_fetch_add_explicit(&task->done, units, memory_order_relaxed);
}

void lw_task_credit(LwTask *task, gint64 units, double seconds) {
    pthread_mutex_lock(&task->lock);
    task->began -= (gint64)(seconds * 1e6);
    atomic_store(&task->done, units);
    pthread_mutex_unlock(&task->lock);
}

LwProgress lw_task_progress(LwTask *task) {
    pthread_mutex_lock(&task->lock);
    LwProgress progress = task->progress;
    progress.done = atomic_load(&task->done);
    progress.seconds = progress.stage ? (double)(g_get_monotonic_time() - task->began) / 1e6 : 0;
    pthread_mutex_unlock(&task->lock);
    return progress;
}

void lw_task_listen(LwTask *task, LwSnapshotFunc listener, gpointer data) {
    task->listener = listener;
    task->listener_data = data;
}

gboolean lw_task_wants_snapshot(LwTask *task) {
    return task && task->listener && g_get_monotonic_time() >= task->next_snapshot;
}

void lw_task_post(LwTask *task, gpointer snapshot) {
    task->listener(snapshot, task->listener_data);
    task->next_snapshot = g_get_monotonic_time() + SNAPSHOT_MICROSECONDS;
}

LwCheckpoints *lw_task_checkpoints(const LwTask *task) {
    return task ? task->checkpoints : NULL;
}

void lw_task_set_checkpoints(LwTask *task, LwCheckpoints *checkpoints) {
    task->checkpoints = checkpoints;
}
