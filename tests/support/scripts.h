/* Runs what Copy as Command gives. */
#pragma once

#include "engine/workspace-file.h"
#include "support/support.h"

#include <gio/gio.h>

/* Runs @script with sh, in the folder of test_file(), and gives the workspace that it made, if any.
 * Every line must succeed. @output may be NULL, or else gets what was printed. */
static inline LwWorkspace *test_run_script(const char *script, char **output) {
    g_autofree char *built = g_test_build_filename(G_TEST_BUILT, "..", "src", NULL);
    g_autofree char *programs = g_canonicalize_filename(built, NULL);
    g_autofree char *path = g_strconcat(programs, ":", g_getenv("PATH"), NULL);
    const char *made = test_file("copied-run.lwb", NULL);
    g_autofree char *folder = g_path_get_dirname(made);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        output ? G_SUBPROCESS_FLAGS_STDOUT_PIPE : G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_subprocess_launcher_setenv(launcher, "PATH", path, TRUE);
    g_subprocess_launcher_set_cwd(launcher, folder);
    g_test_message("%s", script);
    g_autoptr(GSubprocess) shell =
        g_subprocess_launcher_spawn(launcher, NULL, "sh", "-ec", script, NULL);
    g_assert_true(g_subprocess_communicate_utf8(shell, NULL, NULL, output, NULL, NULL));
    g_assert_true(g_subprocess_get_successful(shell));
    return lw_workspace_load(made, NULL);
}
