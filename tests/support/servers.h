/* Game servers for tests, each on a free loopback port of its own. Helpers abort on any error. */
#pragma once

#include "engine/connect.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "support/support.h"

#include <gio/gio.h>
#include <signal.h>
#include <sys/prctl.h>

#define TEST_SMALL_RUN "population=50 iterations=40 elites=1 axes=rock:20,coins"

typedef struct {
    GSubprocess *process;
    const char *address, *log; /* interned */
} TestServer;

static inline void test_server_stop(TestServer *server) {
    if (!server->process)
        return;
    g_subprocess_force_exit(server->process);
    g_subprocess_wait(server->process, NULL, NULL);
    g_clear_object(&server->process);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestServer, test_server_stop)

/* A failed assertion must leave no server behind. */
static inline void test_end_with_parent(gpointer unused) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

/* The one on the path may be a version manager's script, which takes longer than a test. */
static inline const char *test_python(void) {
    static char *path;
    if (!path) {
        g_assert_true(g_spawn_command_line_sync("python3 -c 'import sys; print(sys.executable)'",
                                                &path, NULL, NULL, NULL));
        g_strchomp(path);
    }
    return path;
}

static inline TestServer test_spawn(const char *script, const char *options) {
    g_autofree char *line = g_strdup_printf("'%s' -S SCRIPT %s", test_python(), options);
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &words, NULL));
    g_free(words[2]);
    words[2] = g_test_build_filename(G_TEST_DIST, script, NULL);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_subprocess_launcher_set_child_setup(launcher, test_end_with_parent, NULL, NULL);
    TestServer server = {g_subprocess_launcher_spawnv(launcher, (gconstpointer)words, NULL)};
    g_assert_nonnull(server.process);
    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(server.process));
    g_autofree char *address = g_data_input_stream_read_line(output, NULL, NULL, NULL);
    g_assert_nonnull(address);
    server.address = g_intern_string(address);
    return server;
}

/* The example, as it is shipped. */
static inline TestServer test_example_server(const char *options) {
    g_autofree char *all = g_strconcat("--port 0 ", options, NULL);
    return test_spawn("../docs/examples/server/glider.py", all);
}

/* The example with a log, and the @options of faulty-server.py. */
static inline TestServer test_server(const char *options) {
    static int count;
    g_autofree char *name = g_strdup_printf("server-%d.log", ++count);
    const char *log = test_file(name, "");
    g_autofree char *all = g_strdup_printf("--log '%s' %s", log, options);
    TestServer server = test_spawn("support/faulty-server.py", all);
    server.log = log;
    return server;
}

/* Adds the questions that @server has answered to the set @seen, which must have none of them, and
 * gives their number. */
static inline int test_add_questions(const TestServer *server, GHashTable *seen) {
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(server->log, &text, NULL, NULL));
    int n = 0;
    for (char *line = text, *end; (end = strchr(line, '\n')); line = end + 1, n++) {
        *end = 0;
        g_assert_true(!seen || g_hash_table_add(seen, (gpointer)g_intern_string(line)));
    }
    return n;
}

static inline LwWorkspace *test_connect(const char *addresses, const char *settings) {
    g_autoptr(LwSettings) given = lw_settings_new_from_text(settings);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGame) game = lw_connect(addresses, given, NULL, &error);
    g_assert_no_error(error);
    LwWorkspace *workspace = lw_workspace_begin(game, NULL, NULL, given, &error);
    g_assert_no_error(error);
    return workspace;
}

/* Generates and links, and gives the workspace's file. */
static inline char *test_pipeline(LwWorkspace *workspace, int threads) {
    g_autoptr(LwTask) task = lw_task_new(threads);
    g_autoptr(GError) error = NULL;
    if (lw_step_generate(workspace, NULL, task, &error) && lw_step_link(workspace, task, &error))
        lw_task_check(task, &error);
    g_assert_no_error(error);
    return lw_workspace_text(workspace);
}

/* As another process would find it. */
static inline LwWorkspace *test_reopen(const LwWorkspace *workspace) {
    g_autofree char *text = lw_workspace_text(workspace);
    g_autoptr(GError) error = NULL;
    LwWorkspace *again = lw_workspace_load(test_file("reopened.lwb", text), &error);
    g_assert_no_error(error);
    return again;
}
