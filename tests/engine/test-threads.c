/* All that runs on several threads. This is also the program that ThreadSanitizer watches. */
#include "core/file.h"
#include "engine/export.h"
#include "engine/simulation.h"
#include "engine/worker.h"
#include "engine/workspace-file.h"
#include "formats/csv.h"
#include "support/workspaces.h"

static char *export_all(const char *game, int threads) {
    static const char *const formats[] = {"levels", "csv", "ponos"};
    g_autoptr(LwTask) task = lw_task_new(threads);
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace(game, "iterations=300 population=100 levels=6 elites=1", task);
    GString *all = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        const char *path = test_file("export", NULL);
        g_assert_true(lw_export(workspace, formats[i], path, task, NULL));
        g_autofree char *text = lw_file_read_text(path, NULL);
        g_string_append(all, text);
    }
    g_autoptr(LwTable) sessions =
        lw_simulate(workspace, (const char *[]){"api", "random", NULL},
                    (const char *[]){"good-hard", "solver", NULL}, 3, task, NULL);
    g_autofree char *table = lw_csv_text(sessions);
    g_autofree char *file = lw_workspace_text(workspace);
    g_string_append_printf(all, "%s%s", table, file);
    return g_string_free(all, FALSE);
}

static char *generate_only(const char *game, int threads) {
    g_autoptr(LwTask) task = lw_task_new(threads);
    g_autoptr(LwWorkspace) workspace =
        test_workspace(game, "iterations=10 population=12 generations=3");
    g_assert_true(lw_step_generate(workspace, NULL, task, NULL));
    return lw_workspace_text(workspace);
}

static void test_same_bytes(gconstpointer game) {
    gboolean whole = g_strv_contains((const char *[]){"dungeongrams", "mario", NULL}, game);
    char *(*make)(const char *, int) = whole ? export_all : generate_only;
    g_autofree char *one = make(game, 1);
    for (int threads = 2; threads <= 7; threads += 5) {
        g_autofree char *many = make(game, threads);
        g_assert_true(g_str_equal(one, many));
    }
}

typedef struct {
    int snapshots, dones;
    LwResult *result;
} Seen;

static gpointer generate(gpointer workspace, LwTask *task, GError **error) {
    return lw_step_generate(workspace, NULL, task, error)
               ? lw_result_ref(lw_workspace_result(workspace))
               : NULL;
}

static void on_snapshot(gpointer data, gpointer snapshot) {
    ((Seen *)data)->snapshots += lw_result_count(snapshot) > 0;
}

static void on_done(gpointer data, gpointer input, gpointer output, const GError *error) {
    Seen *seen = data;
    g_assert_no_error(error);
    seen->dones++;
    seen->result = lw_result_ref(output);
}

static void start(LwWorker *worker, const char *settings, Seen *seen) {
    lw_worker_start(worker,
                    &(LwJob){generate, test_workspace("mario", settings),
                             (GDestroyNotify)lw_workspace_unref, (GDestroyNotify)lw_result_unref,
                             on_done, seen, 3, on_snapshot, (GDestroyNotify)lw_result_unref});
}

/* A billion iterations would take hours, so these end only if cancelling works. */
static void test_stop_keeps_what_was_found(void) {
    g_autoptr(LwWorker) worker = lw_worker_new();
    Seen seen = {0};
    start(worker, "iterations=1e9", &seen);
    while (seen.snapshots < 2)
        g_main_context_iteration(NULL, TRUE);
    g_assert_cmpint(lw_worker_progress(worker).done, >, 0);
    lw_worker_stop(worker);
    while (lw_worker_is_busy(worker))
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(LwResult) result = seen.result;
    g_assert_true(result->stopped && lw_worker_was_stopped(worker));
    g_assert_cmpint(lw_result_count_usable(result), >, 0);
}

static void test_newest_job_wins(void) {
    g_autoptr(LwWorker) worker = lw_worker_new();
    Seen old = {0}, newest = {0};
    start(worker, "iterations=1e9", &old);
    start(worker, "iterations=1e9", &old);
    start(worker, "iterations=10", &newest);
    while (lw_worker_is_busy(worker))
        g_main_context_iteration(NULL, TRUE);
    g_autoptr(LwResult) result = newest.result;
    g_assert_cmpint(old.dones + old.snapshots, ==, 0);
    g_assert_cmpint(newest.dones, ==, 1);
    g_assert_false(result->stopped);
    start(worker, "iterations=1e9", &old); /* and freeing the worker ends it */
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autofree char *path = g_strconcat("/threads/same-bytes/", *name, NULL);
        g_test_add_data_func(path, *name, test_same_bytes);
    }
    g_test_add_func("/threads/stop-keeps-what-was-found", test_stop_keeps_what_was_found);
    g_test_add_func("/threads/newest-job-wins", test_newest_job_wins);
    return g_test_run();
}
