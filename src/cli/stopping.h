/* How a command is stopped, and goes on: signals, checkpoints, and what is said of them. */
#pragma once

#include "cli/call.h"
#include "engine/worker.h"

/* Has the work of a command that takes --afresh and --checkpoint-every keep its checkpoints beside
 * @output. */
gboolean lw_call_checkpoint(const LwCall *call, const char *output, GError **error);

typedef struct {
    LwWorker *worker;
    int signal; /* the last that came, or 0 */
    guint sources[5];
    gboolean cut_short, resumable;
} LwStopping;

/* Turns Ctrl+C, SIGTERM and SIGHUP into Stop for @worker, until lw_stopping_unwatch(). */
void lw_stopping_watch(LwStopping *self, LwWorker *worker);
void lw_stopping_unwatch(LwStopping *self);
/* On the job's thread, when its command has returned @ok. */
void lw_stopping_settle(LwStopping *self, LwTask *task, gboolean ok);

/* Says on standard error what was kept, if the command did not reach its end. */
void lw_stopping_report(const LwStopping *self, gboolean failed);
/* The finished @json, with "stopped": true if the command was cut short. */
char *lw_stopping_mark(const LwStopping *self, const char *json);
/* The exit status in place of @status. */
int lw_stopping_status(const LwStopping *self, int status);
