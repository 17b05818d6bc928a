/* levelwright-cli. The command runs as a job, while the main thread shows its progress and turns
 * signals into Stop. */
#include "cli/arguments.h"
#include "cli/stopping.h"
#include "config.h"
#include "core/error.h"
#include "core/text.h"
#include "engine/worker.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

typedef struct {
    LwCall *call;
    LwStopping *stopping;
    LwWorker *worker;
    GError *error;
    gboolean shown;
} Watch;

static gpointer run_command(gpointer input, LwTask *task, GError **error) {
    const Watch *watch = input;
    watch->call->task = task;
    lw_stopping_settle(watch->stopping, task, watch->call->command->run(watch->call, error));
    return NULL;
}

static void on_done(gpointer data, gpointer input, gpointer output, const GError *error) {
    ((Watch *)data)->error = error ? g_error_copy(error) : NULL;
}

static gboolean on_tick(gpointer data) {
    Watch *watch = data;
    LwProgress progress = lw_worker_progress(watch->worker);
    if (!progress.stage) /* it may be waiting for what the user types */
        return G_SOURCE_CONTINUE;
    g_autofree char *text = lw_progress_describe(progress);
    g_printerr("\r%.78s\033[K", text);
    watch->shown = TRUE;
    return G_SOURCE_CONTINUE;
}

static gboolean run(LwCall *call, LwStopping *stopping, GError **error) {
    g_autoptr(LwWorker) worker = lw_worker_new();
    Watch watch = {call, stopping, worker};
    lw_stopping_watch(stopping, worker);
    guint tick = isatty(STDERR_FILENO) ? g_timeout_add(200, on_tick, &watch) : 0;
    lw_worker_start(worker, &(LwJob){run_command, &watch, .done = on_done, .data = &watch,
                                     .threads = call->threads});
    while (lw_worker_is_busy(worker))
        g_main_context_iteration(NULL, TRUE);
    g_clear_handle_id(&tick, g_source_remove);
    if (watch.shown)
        g_printerr("\r\033[K");
    lw_stopping_unwatch(stopping);
    lw_stopping_report(stopping, watch.error != NULL);
    if (watch.error)
        g_propagate_error(error, watch.error);
    return !watch.error;
}

static gboolean print(const char *text, GError **error) {
    return (fputs(text, stdout) >= 0 && fflush(stdout) == 0) ||
           lw_fail(error, "can't write to standard output: %s", g_strerror(errno));
}

/* Names come from files, and must not drive the terminal. */
static char *printable_lines(const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *raw = *line;
        *line = lw_text_printable(raw);
    }
    return g_strjoinv("\n", lines);
}

static void print_results(const LwCall *call, const LwStopping *stopping, GError **error) {
    g_autofree char *text = lw_call_option(call, "json")
                                ? lw_stopping_mark(stopping, lw_writer_finish(call->json))
                                : printable_lines(call->text->str);
    print(text, error);
}

/* GLib would otherwise turn accented names into question marks where no locale is set. */
static void print_error(const char *text) {
    (void)fputs(text, stderr);
}

/* A file may be read many times, but is worth one notice. */
static void print_notice(const char *domain, GLogLevelFlags level, const char *message,
                         gpointer data) {
    if (!g_quark_try_string(message) && g_quark_from_string(message))
        g_printerr("%s\n", message);
}

int main(int argc, char **argv) {
    g_set_printerr_handler(print_error);
    g_log_set_handler(LW_NOTICES, G_LOG_LEVEL_MESSAGE, print_notice, NULL);
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    g_autoptr(LwSettings) options = lw_settings_new();
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_autoptr(LwSettings) fingerprints = lw_settings_new();
    g_autoptr(LwWriter) json = lw_writer_new(2);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    LwCall call = {NULL, arguments, options, settings, fingerprints, .json = json, .text = text};
    LwStopping stopping = {0};
    lw_write_object(json, NULL);
    if (lw_arguments_parse(&call, argv, &error)) {
        g_autofree char *help = lw_arguments_help(call.command);
        if (lw_call_option(&call, "version"))
            print("levelwright " LW_VERSION "\n", &error);
        else if (lw_call_option(&call, "help"))
            print(help, &error);
        else if (run(&call, &stopping, &error))
            print_results(&call, &stopping, &error);
    }
    if (!error)
        return lw_stopping_status(&stopping, call.found_faults);
    g_autofree char *message = printable_lines(error->message);
    g_printerr("levelwright-cli: %s\n", message);
    if (!g_error_matches(error, LW_ERROR, LW_ERROR_USAGE))
        return lw_stopping_status(&stopping, 1);
    g_printerr("Try: levelwright-cli %s%s--help\n", call.command ? call.command->name : "",
               call.command ? " " : "");
    return 2;
}
