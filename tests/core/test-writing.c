/* Whatever happens during a write, the old file stays whole. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "core/file-update.h"
#include "core/file.h"
#include "formats/csv.h"
#include "support/disks.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LONG = 1 << 20,
    NOBODY = 65534,
    IMPOSSIBLE = 77
};

/* Runs @act in a process of its own, in a folder called @name, where "file" holds "old". */
static pid_t start(const char *name, void (*act)(void)) {
    g_autofree char *file = g_build_filename(name, "file", NULL);
    if (!g_file_test(test_file(file, NULL), G_FILE_TEST_EXISTS))
        test_file(file, "old");
    const char *folder = test_file(name, NULL);
    pid_t child = fork();
    g_assert_cmpint(child, >=, 0);
    if (child > 0)
        return child;
    g_assert_cmpint(chdir(folder), ==, 0);
    act();
    _exit(0);
}

static int finish(pid_t child) {
    int status;
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    return WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
}

static void assert_refused(const char *reason) {
    g_autofree char *text = g_strnfill(LONG, 'n');
    g_autoptr(GError) error = NULL;
    g_assert_false(lw_file_write("file", text, -1, &error));
    assert_fails(error, reason);
    g_assert_true(test_file_holds("file", "old"));
    g_assert_cmpint(test_count_files("."), ==, 1);
}

static void die_writing(void) {
    test_limit_files(2, TRUE);
    lw_file_write("file", "new", -1, NULL);
}

static void test_death_in_a_write(void) {
    for (int i = 0; i < 3; i++) {
        g_assert_cmpint(finish(start("death", die_writing)), ==, -SIGXFSZ);
        g_assert_true(test_file_holds(test_file("death/file", NULL), "old"));
        g_assert_cmpint(test_count_files(test_file("death", NULL)), ==, 2);
    }
    g_assert_true(test_file_holds(test_file("death/file", "new"), "new"));
    g_assert_cmpint(test_count_files(test_file("death", NULL)), ==, 1);
}

static void write_for_ever(void) {
    g_autofree char *text = g_strnfill(LONG, 'n');
    while (lw_file_write("file", text, -1, NULL))
        continue;
}

/* Two write at once, and so must also leave each other's work alone. */
static void test_kill(void) {
    g_autofree char *text = g_strnfill(LONG, 'n');
    for (int round = 0; round < 20; round++) {
        const char *path = test_file("kill/file", "old"), *folder = test_file("kill", NULL);
        g_assert_cmpint(test_count_files(folder), ==, 1);
        pid_t writers[] = {start("kill", write_for_ever), start("kill", write_for_ever)};
        while (test_count_files(folder) == 1)
            sched_yield();
        g_usleep((gulong)round * round * 50);
        for (int i = 0; i < 2; i++) {
            kill(writers[i], SIGKILL);
            g_assert_cmpint(finish(writers[i]), ==, -SIGKILL);
        }
        g_assert_true(test_file_holds(path, "old") || test_file_holds(path, text));
    }
}

static void exceed_limit(void) {
    test_limit_files(4096, FALSE);
    assert_refused("file: can't be written: File too large");
}

static void test_size_limit(void) {
    g_assert_cmpint(finish(start("limit", exceed_limit)), ==, 0);
}

static void fill_disk(void) {
    g_autofree char *here = g_get_current_dir();
    if (unshare(CLONE_NEWNS) != 0 || mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0 ||
        mount("none", here, "tmpfs", 0, "size=64k") != 0 || chdir(here) != 0)
        _exit(IMPOSSIBLE);
    g_assert_true(lw_file_write("file", "old", -1, NULL));
    assert_refused("file: can't be written: No space left on device");
}

static void test_full_disk(void) {
    int status = finish(start("full", fill_disk));
    if (status == IMPOSSIBLE)
        g_test_skip("a small disk can't be mounted here");
    else
        g_assert_cmpint(status, ==, 0);
}

static void write_without_leave(void) {
    g_assert_cmpint(g_chmod("file", 0666), ==, 0);
    g_assert_cmpint(g_chmod(".", 0555), ==, 0);
    g_assert_true(geteuid() != 0 || setuid(NOBODY) == 0);
    assert_refused("file: can't write into .: Permission denied");
    g_assert_false(lw_file_can_write("file", NULL));
    g_assert_true(lw_file_can_write("/dev/null", NULL));
}

static void write_read_only_file(void) {
    g_assert_cmpint(g_chmod("file", 0444), ==, 0);
    assert_refused("file: can't be written: it is read-only");
    g_assert_false(lw_file_can_write("file", NULL));
}

static void test_read_only(void) {
    int status = finish(start("closed", write_without_leave));
    g_assert_cmpint(g_chmod(test_file("closed", NULL), 0755), ==, 0);
    g_assert_cmpint(status, ==, 0);
    g_assert_cmpint(finish(start("protected", write_read_only_file)), ==, 0);
}

static void test_links_and_modes(void) {
    const char *link = test_file("links/link", NULL), *file = test_file("links/deep/file", NULL),
               *loop = test_file("links/loop", NULL);
    g_assert_cmpint(symlink("deep/file", link), ==, 0);
    g_assert_true(lw_file_write(link, "first", -1, NULL));
    g_assert_cmpint(g_chmod(file, 0662), ==, 0); /* which no usual umask lets through */
    g_assert_true(lw_file_write(link, "second", -1, NULL));
    GStatBuf status;
    g_assert_cmpint(g_stat(file, &status), ==, 0);
    g_assert_cmpuint(status.st_mode & 0777, ==, 0662);
    g_assert_true(test_file_holds(file, "second"));
    g_assert_cmpint(symlink("loop", loop), ==, 0);
    g_assert_false(lw_file_write(loop, "round", -1, NULL));
    g_autofree char *longest = g_strnfill(255, 'x');
    g_assert_true(test_file_holds(test_file(longest, "fits"), "fits"));
}

static void write_to_output(void) {
    g_assert_cmpint(dup2(g_open("file", O_WRONLY | O_APPEND, 0), STDOUT_FILENO), ==, STDOUT_FILENO);
    g_assert_true(lw_file_write("/dev/stdout", " and new", -1, NULL));
}

static void test_streams(void) {
    g_assert_cmpint(finish(start("output", write_to_output)), ==, 0);
    g_assert_true(test_file_holds(test_file("output/file", NULL), "old and new"));
    const char *pipe = test_file("pipe", NULL);
    char heard[8] = "";
    g_assert_cmpint(mkfifo(pipe, 0600), ==, 0);
    int reader = g_open(pipe, O_RDONLY | O_NONBLOCK, 0);
    g_assert_true(lw_file_write(pipe, "through", -1, NULL));
    g_assert_cmpint(read(reader, heard, sizeof heard - 1), ==, 7);
    g_assert_cmpstr(heard, ==, "through");
    close(reader);
}

static void test_change_on_disk(void) {
    const char *path = test_file("changed/file", "one");
    g_autofree char *seen = lw_file_fingerprint(path);
    g_autoptr(GError) error = NULL;
    test_file("changed/file", "two"); /* as long, and within the same second */
    g_assert_false(lw_file_update(path, "mine", -1, seen, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
    g_assert_false(lw_file_update(path, "mine", -1, LW_NO_FILE, NULL));
    g_assert_true(test_file_holds(path, "two"));
    g_assert_cmpint(test_count_files(test_file("changed", NULL)), ==, 1);
    test_file("changed/file", "one");
    g_assert_true(lw_file_update(path, "mine", -1, seen, NULL));
    g_assert_cmpint(g_unlink(path), ==, 0);
    g_assert_true(lw_file_update(path, "again", -1, seen, NULL));
}

static void append_too_much(void) {
    g_autoptr(LwTable) table = lw_table_new("Log", "old");
    lw_table_add_text(table, "a long row");
    test_limit_files(8, FALSE);
    g_assert_false(lw_csv_append("file", table, NULL));
}

static void test_half_a_row(void) {
    const char *path = test_file("log/file", "old\r\n");
    g_assert_cmpint(finish(start("log", append_too_much)), ==, 0);
    g_assert_true(test_file_holds(path, "old\r\n"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/writing/death-in-a-write", test_death_in_a_write);
    g_test_add_func("/writing/kill", test_kill);
    g_test_add_func("/writing/size-limit", test_size_limit);
    g_test_add_func("/writing/full-disk", test_full_disk);
    g_test_add_func("/writing/read-only", test_read_only);
    g_test_add_func("/writing/links-and-modes", test_links_and_modes);
    g_test_add_func("/writing/streams", test_streams);
    g_test_add_func("/writing/change-on-disk", test_change_on_disk);
    g_test_add_func("/writing/half-a-row", test_half_a_row);
    return g_test_run();
}
