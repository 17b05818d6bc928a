/* A command that updates a workspace loses neither the file nor its own result. */
#include "core/file.h"
#include "core/sizes.h"
#include "engine/workspace-file.h"
#include "support/disks.h"

#include <gio/gio.h>
#include <glib/gstdio.h>

static char *sample;

static void limit_files(gpointer fatal) {
    test_limit_files(4096, *(gboolean *)fatal);
}

/* In @folder, where "a.lwb" is the sample. With @fatal, the size of files is limited. */
static GSubprocess *start(const char *folder, const char *arguments, const gboolean *fatal) {
    g_autofree char *relative =
        g_test_build_filename(G_TEST_BUILT, "..", "src", "levelwright-cli", NULL);
    g_autofree char *program = g_canonicalize_filename(relative, NULL);
    g_autofree char *line = g_strjoin("|", program, arguments, NULL);
    g_auto(GStrv) argv = g_strsplit(line, "|", -1);
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(launcher, test_file(folder, NULL));
    g_subprocess_launcher_setenv(launcher, "XDG_STATE_HOME", test_file("state", NULL), TRUE);
    if (fatal)
        g_subprocess_launcher_set_child_setup(launcher, limit_files, (gpointer)fatal, NULL);
    return g_subprocess_launcher_spawnv(launcher, (gconstpointer)argv, NULL);
}

/* Takes @process. A negative @status is a signal. */
static void finish(GSubprocess *process, int status, const char *complaint) {
    g_autofree char *said = NULL;
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, &said, NULL));
    if (!strstr(said, complaint))
        g_error("no \"%s\" in: %s", complaint, said);
    g_assert_cmpint(g_subprocess_get_if_signaled(process) ? -g_subprocess_get_term_sig(process)
                                                          : g_subprocess_get_exit_status(process),
                    ==, status);
    g_object_unref(process);
}

static int count_runs(const char *name) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(test_file(name, NULL), NULL);
    g_assert_nonnull(workspace);
    return lw_shelf_count(&workspace->runs);
}

static void test_killed_and_full(void) {
    const char *path = test_file("cut/a.lwb", sample);
    finish(start("cut", "link|a.lwb", &(gboolean){TRUE}), -SIGXFSZ, "");
    g_assert_true(test_file_holds(path, sample));
    finish(start("cut", "link|a.lwb", &(gboolean){FALSE}), 1,
           "a.lwb: can't be written: File too large; nor could");
    g_assert_true(test_file_holds(path, sample));
    g_assert_cmpint(test_count_files(test_file("cut", NULL)), ==, 1);
    finish(start("cut", "link|a.lwb", NULL), 0, "");
}

/* The command reads the workspace, and then waits at a pipe for levels while @meddle acts. */
static void import_while(void (*meddle)(void), const char *output, const char *complaint) {
    const char *pipe = test_file("busy/levels.txt", NULL);
    test_file("busy/a.lwb", sample);
    (void)mkfifo(pipe, 0600);
    g_autofree char *arguments = g_strconcat("import|levels.txt|--from|a.lwb|-o|", output, NULL);
    GSubprocess *process = start("busy", arguments, NULL);
    FILE *levels = g_fopen(pipe, "w");
    g_assert_nonnull(levels);
    meddle();
    g_assert_cmpint(fputs("-----\n--*--\n-----\n", levels), >=, 0);
    g_assert_cmpint(fclose(levels), ==, 0);
    finish(process, 1, complaint);
}

static void edit(void) {
    test_file("busy/a.lwb", "someone else's");
}

static void remove_folder(void) {
    g_assert_cmpint(g_rmdir(test_file("busy/gone", NULL)), ==, 0);
}

static void test_rescue(void) {
    import_while(edit, "./a.lwb",
                 "changed on disk after it was read; this command's result is kept in "
                 "./a-rescued.lwb");
    g_assert_true(test_file_holds(test_file("busy/a.lwb", NULL), "someone else's"));
    import_while(edit, "a.lwb", "a-rescued-2.lwb");
    test_file("busy/gone/b.lwb", NULL);
    import_while(remove_folder, "gone/b.lwb", "state/levelwright/b-rescued.lwb");
    int runs = count_runs("busy/a.lwb") + 1;
    g_assert_cmpint(count_runs("busy/a-rescued.lwb"), ==, runs);
    g_assert_cmpint(count_runs("state/levelwright/b-rescued.lwb"), ==, runs);
}

static void test_too_large(void) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(test_file("full/a.lwb", sample), NULL);
    g_autoptr(LwGraph) empty = lw_graph_new();
    lw_graph_add_node(empty, "start", NULL);
    while (lw_shelf_count(&workspace->progressions) < LW_MAX_JSON_NAMES) {
        LwNamed more = {g_strdup_printf("%d", lw_shelf_count(&workspace->progressions)),
                        lw_graph_ref(empty)};
        g_array_append_val(workspace->progressions.items, more);
    }
    g_autofree char *text = lw_workspace_text(workspace);
    const char *path = test_file("full/a.lwb", text);
    finish(start("full", "static|a.lwb", NULL), 1,
           "can't be opened again; this command's result is kept in ./a-rescued.lwb, as JSON");
    g_assert_true(test_file_holds(path, text));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", "workspace-1.lwb", NULL);
    sample = lw_file_read_text(path, NULL);
    g_test_add_func("/saving/killed-and-full", test_killed_and_full);
    g_test_add_func("/saving/rescue", test_rescue);
    g_test_add_func("/saving/too-large", test_too_large);
    return g_test_run();
}
