/* The command that directs another program's game. */
#include "engine/direct.h"
#include "cli/call.h"
#include "core/error.h"
#include "core/sizes.h"
#include "core/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 100 /* between looks at whether Ctrl+C was pressed */
};

/* Appends what standard input has next. FALSE at its end, and once @task is cancelled. */
static gboolean read_more(GString *input, const LwTask *task) {
    while (!lw_task_is_cancelled(task)) {
        if (g_poll(&(GPollFD){STDIN_FILENO, G_IO_IN}, 1, PATIENCE_MS) <= 0)
            continue;
        char block[16384];
        ssize_t n = read(STDIN_FILENO, block, sizeof block);
        if (n > 0)
            g_string_append_len(input, block, n);
        if (n >= 0 || (errno != EINTR && errno != EAGAIN))
            return n > 0;
    }
    return FALSE;
}

static gboolean answer_line(LwDirect *direct, const char *bytes, gsize length, GError **error) {
    /* A line with a zero in it is answered as any other bad request is. */
    g_autofree char *line = memchr(bytes, '\0', length) ? g_utf8_make_valid(bytes, (gssize)length)
                                                        : lw_text_decode(bytes, length, NULL);
    if (!*g_strstrip(line))
        return TRUE;
    g_autofree char *reply = lw_direct_answer(direct, line);
    return (puts(reply) >= 0 && fflush(stdout) == 0) ||
           lw_fail(error, "can't write to standard output: %s", g_strerror(errno));
}

static gboolean serve(LwCall *call, GError **error) {
    if (lw_call_option(call, "director"))
        lw_settings_set(call->settings, "director", lw_call_option(call, "director"));
    lw_settings_set(call->options, "json", NULL); /* the replies are all of the output */
    g_autoptr(LwDirect) direct =
        lw_direct_open(lw_call_argument(call, 0), call->settings, call->seed, error);
    if (!direct)
        return FALSE;
    g_autoptr(GString) input = g_string_new(NULL);
    for (gsize seen = 0; read_more(input, call->task); seen = input->len) {
        if (input->len >> 20 >= LW_MAX_FILE_MEGABYTES)
            return lw_fail(error, "a request is longer than the limit of %d MB",
                           LW_MAX_FILE_MEGABYTES);
        for (const char *end; (end = memchr(input->str + seen, '\n', input->len - seen));
             seen = 0) {
            if (!answer_line(direct, input->str, end - input->str, error))
                return FALSE;
            g_string_erase(input, 0, end + 1 - input->str);
        }
    }
    return answer_line(direct, input->str, input->len, error);
}

const LwCommand lw_direct_commands[] = {
    {"direct", "GRAPH|WORKSPACE [--director D] [--set travel=up]",
     "Serves levels to a game, over JSON lines on standard input and output",
     "graph.json --director api --segments 3 --seed 7", "director segments", 1, 1, serve},
    {0},
};
