/* Sends real signals to the program, once it has written a checkpoint. */
#include "config.h"
#include "core/file.h"
#include "core/json.h"
#include "support/support.h"

#include <gio/gio.h>
#include <signal.h>

#define SEARCH "generate --game mario --set iterations=15000 --set link-elites=2"
#define ENDLESS "generate --game mario --set iterations=1000000000 --checkpoint-every 0"

typedef struct {
    int status; /* less the signal's number, if that ended it */
    char *out, *err;
} Ran;

static void clear_ran(Ran *ran) {
    g_free(ran->out);
    g_free(ran->err);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ran, clear_ran)

static gboolean exists(const char *name) {
    return g_file_test(test_file(name, NULL), G_FILE_TEST_EXISTS);
}

static void set_hang_up(gpointer ignored) {
    (void)signal(SIGHUP, ignored ? SIG_IGN : SIG_DFL);
}

static GSubprocess *start(const char *arguments, gboolean nohup) {
    g_autofree char *relative =
        g_test_build_filename(G_TEST_BUILT, "..", "src", "levelwright-cli", NULL);
    g_auto(GStrv) words = g_strsplit(arguments, " ", -1);
    g_autofree char *program = g_canonicalize_filename(relative, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, program, "--json", NULL);
    g_strv_builder_addv(builder, (const char **)words);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_subprocess_launcher_set_cwd(launcher, test_file(".", NULL));
    g_subprocess_launcher_set_child_setup(launcher, set_hang_up, GINT_TO_POINTER(nohup), NULL);
    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, (gconstpointer)argv, NULL);
    g_assert_nonnull(process);
    return process;
}

/* Takes @process. */
static Ran await_end(GSubprocess *process) {
    Ran ran = {0};
    g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, &ran.out, &ran.err, NULL));
    ran.status = g_subprocess_get_if_exited(process) ? g_subprocess_get_exit_status(process)
                                                     : -g_subprocess_get_term_sig(process);
    g_object_unref(process);
    return ran;
}

static void signal_at(GSubprocess *process, const char *file, int number) {
    while (!exists(file)) {
        g_assert_nonnull(g_subprocess_get_identifier(process));
        g_usleep(500);
    }
    g_subprocess_send_signal(process, number);
}

static Ran interrupt(const char *arguments, const char *file, int number) {
    GSubprocess *process = start(arguments, FALSE);
    signal_at(process, file, number);
    return await_end(process);
}

static gboolean says_stopped(const Ran *ran) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(ran->out, "output", NULL);
    g_assert_nonnull(doc);
    return lw_json_bool_or(lw_json_get(lw_json_root(doc), "stopped"), FALSE);
}

/* @said is part of its standard error, which is empty without it. */
static void finish(const char *arguments, const char *said) {
    g_auto(Ran) ran = await_end(start(arguments, FALSE));
    if (ran.status != 0 || (said ? !strstr(ran.err, said) : *ran.err))
        g_error("%s: status %d: %s", arguments, ran.status, ran.err);
    g_assert_false(says_stopped(&ran));
}

static void assert_same_files(const char *a, const char *b) {
    g_autofree char *one = lw_file_read_text(test_file(a, NULL), NULL);
    g_autofree char *other = lw_file_read_text(test_file(b, NULL), NULL);
    g_assert_true(one && other && g_str_equal(one, other));
}

static void test_kill_and_interrupt(void) {
    finish(SEARCH " -o whole.lwb", NULL);
    g_auto(Ran) killed =
        interrupt(SEARCH " -o a.lwb --checkpoint-every 0", "a.lwb.generate.checkpoint", SIGKILL);
    g_assert_cmpint(killed.status, ==, -SIGKILL);
    g_assert_false(exists("a.lwb"));
    finish(SEARCH " -o a.lwb --threads 3", "Going on from a.lwb.generate.checkpoint");
    assert_same_files("a.lwb", "whole.lwb");
    g_assert_false(exists("a.lwb.generate.checkpoint"));

    finish("link whole.lwb", NULL);
    g_auto(Ran) stopped =
        interrupt("link a.lwb --checkpoint-every 0 --threads 1", "a.lwb.link.checkpoint", SIGINT);
    g_assert_cmpint(stopped.status, ==, 0);
    g_assert_true(says_stopped(&stopped));
    g_assert_nonnull(strstr(stopped.err, "the same command goes on"));
    finish("link a.lwb", "Going on from a.lwb.link.checkpoint");
    assert_same_files("a.lwb", "whole.lwb");

    /* Now there is a whole graph to lose, be it in the workspace or in another output. */
    finish(SEARCH " -o unlinked.lwb", NULL);
    static const char *const links[] = {"link a.lwb", "link unlinked.lwb -o a.lwb"};
    for (size_t i = 0; i < G_N_ELEMENTS(links); i++) {
        g_autofree char *slowly = g_strconcat(links[i], " --checkpoint-every 0 --threads 1", NULL);
        g_auto(Ran) again = interrupt(slowly, "a.lwb.link.checkpoint", SIGINT);
        g_assert_true(says_stopped(&again));
        g_assert_nonnull(strstr(again.err, "a.lwb is as it was"));
        assert_same_files("a.lwb", "whole.lwb");
        finish(links[i], "Going on from a.lwb.link.checkpoint");
        assert_same_files("a.lwb", "whole.lwb");
    }
}

static void test_schedulers_signals(void) {
    g_auto(Ran) ended = interrupt(ENDLESS " -o b.lwb", "b.lwb.generate.checkpoint", SIGTERM);
    g_assert_cmpint(ended.status, ==, 128 + SIGTERM);
    g_assert_true(says_stopped(&ended) && exists("b.lwb") && exists("b.lwb.generate.checkpoint"));
    finish("generate --game mario --set iterations=1 -o b.lwb", "is not used: it is for another");

    g_auto(Ran) hung_up =
        interrupt("train --game minidungeons pupil --set generations=10000 -o c.json "
                  "--checkpoint-every 0",
                  "c.json.train.checkpoint", SIGHUP);
    g_assert_cmpint(hung_up.status, ==, 128 + SIGHUP);
    g_assert_true(says_stopped(&hung_up));

    GSubprocess *process = start(ENDLESS " -o d.lwb", TRUE);
    signal_at(process, "d.lwb.generate.checkpoint", SIGHUP);
    g_subprocess_send_signal(process, SIGINT);
    g_auto(Ran) under_nohup = await_end(process);
    g_assert_cmpint(under_nohup.status, ==, 0);
}

/* Only the version that wrote a checkpoint goes on from it. Any other must tell it from damage. */
static void test_sample(void) {
    g_autofree char *path =
        g_test_build_filename(G_TEST_DIST, "samples", "generate-1.checkpoint", NULL);
    g_autofree char *bytes = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(path, &bytes, &size, NULL));
    g_assert_true(
        lw_file_write(test_file("e.lwb.generate.checkpoint", NULL), bytes, (gssize)size, NULL));
#define SAMPLED "generate --game scavenger --set population=6 --set generations=30 --set keep=5"
    finish(SAMPLED " -o e.lwb",
           strstr(bytes, "\nversion " LW_VERSION "\n") ? "Going on from" : "another version");
    finish(SAMPLED " -o f.lwb", NULL);
    assert_same_files("e.lwb", "f.lwb");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/signals/kill-and-interrupt", test_kill_and_interrupt);
    g_test_add_func("/signals/schedulers", test_schedulers_signals);
    g_test_add_func("/signals/sample", test_sample);
    return g_test_run();
}
