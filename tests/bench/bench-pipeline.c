/* What the Run button does on a first start, and how soon Stop takes effect. */
#include "engine/views.h"
#include "engine/worker.h"
#include "support/workspaces.h"

#include <sys/resource.h>

static gpointer run_pipeline(gpointer workspace, LwTask *task, GError **error) {
    if (lw_step_generate(workspace, NULL, task, error) && !lw_task_is_cancelled(task))
        lw_step_link(workspace, task, error);
    return NULL;
}

static void on_done(gpointer data, gpointer input, gpointer output, const GError *error) {
    g_assert_no_error(error);
}

static void time_stop(const char *stage) {
    g_autoptr(LwWorker) worker = lw_worker_new();
    lw_worker_start(worker, &(LwJob){run_pipeline, test_workspace("dungeongrams", NULL),
                                     (GDestroyNotify)lw_workspace_unref, NULL, on_done});
    for (LwProgress now = {0}; g_strcmp0(now.stage, stage) != 0 || now.done < now.total / 3;
         now = lw_worker_progress(worker))
        g_usleep(200);
    double began = bench_wall_seconds();
    lw_worker_stop(worker);
    while (lw_worker_is_busy(worker))
        g_main_context_iteration(NULL, TRUE);
    g_print("Stop while %-33s %10.4g s\n", stage, bench_wall_seconds() - began);
}

int main(void) {
    for (int threads = 1; threads <= 2; threads++) {
        g_autoptr(LwTask) task = lw_task_new(threads);
        double began = bench_wall_seconds();
        g_autoptr(LwWorkspace) workspace = test_linked_workspace("dungeongrams", NULL, task);
        g_autoptr(LwSession) session = lw_view_session(workspace, task, NULL);
        g_print("Generate, link and direct, %d thread(s)       %10.4g s\n", threads,
                bench_wall_seconds() - began);
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    g_print("Most memory in use                           %10ld MB\n", usage.ru_maxrss / 1024);
    time_stop("Generating");
    time_stop("Linking");
    return 0;
}
