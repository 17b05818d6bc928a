#include "cli/stopping.h"

#include "core/checkpoint.h"

#include <glib-unix.h>
#include <stdlib.h>
#include <string.h>

enum {
    GRACE_SECONDS = 60, /* after SIGTERM or SIGHUP, for work that can't be stopped, like a read */
    ECHO_MS = 100,      /* wrappers such as `timeout` pass one Ctrl+C on twice */
    KILLED = 128,       /* and the signal's number make the status, as in a shell */
};

/* The places in `sources`. */
enum {
    INTERRUPT,
    TERMINATE,
    HANG_UP,
    GRACE,
    ECHO,
};

static void tell(LwCheckpointNews news, const char *text, gpointer unused) {
    if (news != LW_CHECKPOINT_WRITTEN)
        g_printerr("%s%s\n", isatty(STDERR_FILENO) ? "\r\033[K" : "", text);
}

gboolean lw_call_checkpoint(const LwCall *call, const char *output, GError **error) {
    LwCheckpointPlan plan = {output, .seconds = LW_CHECKPOINT_SECONDS, .tell = tell};
    plan.afresh = lw_call_option(call, "afresh") || lw_call_option(call, "ask-again");
    if (!lw_call_int(call, "checkpoint-every", 0, 1000000000, &plan.seconds, error))
        return FALSE;
    /* Beside a device or a link such as /dev/stdout is no place for a file. */
    g_autofree char *target =
        g_file_test(output, G_FILE_TEST_IS_SYMLINK) ? realpath(output, NULL) : NULL;
    plan.beside = target ? target : output;
    if (!g_file_test(output, G_FILE_TEST_EXISTS) || g_file_test(output, G_FILE_TEST_IS_REGULAR))
        lw_checkpoints_begin(call->task, &plan);
    return TRUE;
}

/* Without the handler, a second Ctrl+C ends the program at once. */
static gboolean let_go(gpointer data) {
    LwStopping *self = data;
    g_clear_handle_id(&self->sources[INTERRUPT], g_source_remove);
    self->sources[ECHO] = 0;
    return G_SOURCE_REMOVE;
}

static gboolean on_interrupt(gpointer data) {
    LwStopping *self = data;
    self->signal = self->signal ? self->signal : SIGINT;
    lw_worker_stop(self->worker);
    if (!self->sources[ECHO])
        self->sources[ECHO] = g_timeout_add(ECHO_MS, let_go, self);
    return G_SOURCE_CONTINUE;
}

static gboolean give_up(gpointer data) {
    _Exit(lw_stopping_status(data, 1));
}

/* Shells and schedulers repeat these signals, which must not cut the saving short. */
static gboolean wind_up(LwStopping *self, int signal) {
    self->signal = signal;
    lw_worker_stop(self->worker);
    if (!self->sources[GRACE])
        self->sources[GRACE] = g_timeout_add_seconds(GRACE_SECONDS, give_up, self);
    return G_SOURCE_CONTINUE;
}

static gboolean on_terminate(gpointer data) {
    return wind_up(data, SIGTERM);
}

static gboolean on_hang_up(gpointer data) {
    return wind_up(data, SIGHUP);
}

void lw_stopping_watch(LwStopping *self, LwWorker *worker) {
    struct sigaction hang_up;
    self->worker = worker;
    self->sources[INTERRUPT] = g_unix_signal_add(SIGINT, on_interrupt, self);
    self->sources[TERMINATE] = g_unix_signal_add(SIGTERM, on_terminate, self);
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) /* not nohup */
        self->sources[HANG_UP] = g_unix_signal_add(SIGHUP, on_hang_up, self);
}

void lw_stopping_unwatch(LwStopping *self) {
    for (gsize i = 0; i < G_N_ELEMENTS(self->sources); i++)
        g_clear_handle_id(&self->sources[i], g_source_remove);
}

void lw_stopping_settle(LwStopping *self, LwTask *task, gboolean ok) {
    LwWorkEnd end = lw_checkpoints_end(task, ok);
    self->resumable = end == LW_WORK_RESUMABLE;
    self->cut_short = end != LW_WORK_WHOLE && lw_task_is_cancelled(task);
}

void lw_stopping_report(const LwStopping *self, gboolean failed) {
    if (self->cut_short && !failed)
        g_printerr("Stopped early; what was done so far is kept. The results are not complete.\n");
    if (self->resumable)
        g_printerr("A checkpoint is kept: the same command goes on from there.\n");
}

/* A command may have left any number of containers open, so the key goes in at the start. */
char *lw_stopping_mark(const LwStopping *self, const char *json) {
    GString *text = g_string_new(json);
    if (self->cut_short && !strstr(json, "\n  \"stopped\":"))
        g_string_insert(text, 1,
                        strchr(json, '"') ? "\n  \"stopped\": true," : "\"stopped\": true");
    return g_string_free(text, FALSE);
}

int lw_stopping_status(const LwStopping *self, int status) {
    return self->signal == SIGTERM || self->signal == SIGHUP ? KILLED + self->signal : status;
}
