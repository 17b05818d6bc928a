#include "engine/worker.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>

/* The source wakes the main thread for a snapshot or for the end. What passes between the threads
 * goes through the two atomics, which ThreadSanitizer can follow. */
typedef struct {
    LwJob job;
    LwTask *task;
    pthread_t thread;
    gboolean abandoned;
    GSource *wake;
    _Atomic(gpointer) snapshot;
    atomic_bool ended;
    gpointer output;
    GError *error;
} Running;

struct LwWorker {
    Running *running, *waiting;
    gboolean stopped;
};

static void free_running(Running *running) {
    gpointer snapshot = atomic_load(&running->snapshot);
    if (snapshot)
        running->job.free_snapshot(snapshot);
    if (running->output && running->job.free_output)
        running->job.free_output(running->output);
    if (running->job.free_input)
        running->job.free_input(running->job.input);
    g_clear_error(&running->error);
    lw_task_free(running->task);
    g_free(running);
}

static void post_snapshot(gpointer snapshot, gpointer data) {
    Running *running = data;
    gpointer unseen = atomic_exchange(&running->snapshot, snapshot);
    if (unseen)
        running->job.free_snapshot(unseen);
    g_source_set_ready_time(running->wake, 0);
}

/* A job whose task failed can only tell that it was stopped, so the cause takes its place. */
static void report_failure(Running *running) {
    GError *failure = NULL;
    if (lw_task_check(running->task, &failure))
        return;
    failure->code = running->error ? LW_ERROR_INPUT : LW_ERROR_CUT_SHORT;
    g_clear_error(&running->error);
    running->error = failure;
}

static void *work(void *data) {
    Running *running = data;
    lw_task_enter(running->task);
    running->output = running->job.work(running->job.input, running->task, &running->error);
    report_failure(running);
    atomic_store(&running->ended, TRUE);
    g_source_set_ready_time(running->wake, 0);
    return NULL;
}

static Running *join(LwWorker *worker) {
    Running *running = g_steal_pointer(&worker->running);
    pthread_join(running->thread, NULL);
    g_source_destroy(running->wake);
    g_source_unref(running->wake);
    return running;
}

static void launch(LwWorker *worker);

static gboolean on_wake(gpointer data) {
    LwWorker *worker = data;
    Running *running = worker->running;
    if (!atomic_load(&running->ended)) {
        gpointer snapshot = atomic_exchange(&running->snapshot, NULL);
        if (snapshot && !running->abandoned)
            running->job.show(running->job.data, snapshot);
        if (snapshot)
            running->job.free_snapshot(snapshot);
        return G_SOURCE_CONTINUE;
    }
    join(worker);
    worker->stopped = lw_task_is_cancelled(running->task);
    launch(worker);
    /* The callback may free the worker. */
    if (!running->abandoned)
        running->job.done(running->job.data, running->job.input, running->output, running->error);
    free_running(running);
    return G_SOURCE_REMOVE;
}

static gboolean dispatch(GSource *source, GSourceFunc callback, gpointer data) {
    g_source_set_ready_time(source, -1);
    return callback(data);
}

static void launch(LwWorker *worker) {
    static GSourceFuncs funcs = {.dispatch = dispatch};
    if (worker->running || !worker->waiting)
        return;
    Running *running = worker->running = g_steal_pointer(&worker->waiting);
    running->wake = g_source_new(&funcs, sizeof(GSource));
    g_source_set_callback(running->wake, on_wake, worker, NULL);
    g_source_attach(running->wake, NULL);
    int failure = pthread_create(&running->thread, NULL, work, running);
    if (failure)
        g_error("can't start a thread: %s", g_strerror(failure));
}

LwWorker *lw_worker_new(void) {
    return g_new0(LwWorker, 1);
}

void lw_worker_abandon(LwWorker *worker) {
    g_clear_pointer(&worker->waiting, free_running);
    if (worker->running) {
        worker->running->abandoned = TRUE;
        lw_task_cancel(worker->running->task);
    }
}

void lw_worker_free(LwWorker *worker) {
    if (!worker)
        return;
    lw_worker_abandon(worker);
    if (worker->running)
        free_running(join(worker));
    g_free(worker);
}

void lw_worker_start(LwWorker *worker, const LwJob *job) {
    lw_worker_abandon(worker);
    Running *running = worker->waiting = g_new0(Running, 1);
    running->job = *job;
    running->task = lw_task_new(job->threads);
    if (job->show)
        lw_task_listen(running->task, post_snapshot, running);
    launch(worker);
}

static Running *current(const LwWorker *worker) {
    return worker->running && !worker->running->abandoned ? worker->running : worker->waiting;
}

void lw_worker_stop(LwWorker *worker) {
    if (current(worker))
        lw_task_cancel(current(worker)->task);
}

gboolean lw_worker_was_stopped(const LwWorker *worker) {
    return worker->stopped;
}

gboolean lw_worker_is_busy(const LwWorker *worker) {
    return current(worker) != NULL;
}

LwProgress lw_worker_progress(const LwWorker *worker) {
    return current(worker) ? lw_task_progress(current(worker)->task) : (LwProgress){0};
}

char *lw_progress_describe(LwProgress progress) {
    const char *stage = progress.stage ? progress.stage : LW_("Starting");
    if (progress.total <= 0)
        return g_strdup(stage);
    /* Translators: as in "Linking: 1,200 of 5,680 pairs". */
    g_autofree char *count =
        g_strdup_printf(LW_("%s: %s of %s %s"), stage, lw_number_grouped(progress.done).text,
                        lw_number_grouped(progress.total).text, progress.unit);
    if (progress.done <= 0 || progress.seconds <= .3)
        return g_steal_pointer(&count);
    double rate = (double)progress.done / progress.seconds;
    double left = ceil((double)MAX(progress.total - progress.done, 0) / rate);
    return g_strdup_printf(
        left < 120 ? LW_("%s, %s a second, %.0f s left") : LW_("%s, %s a second, %.0f min left"),
        count, (rate < 10 ? lw_number_fixed(rate, 1) : lw_number_grouped(llround(rate))).text,
        left < 120 ? left : ceil(left / 60));
}
