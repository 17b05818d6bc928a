/* A Ponos game server: what it has said so far, and the connections to it, if any. Any thread may
 * use it. Only lw_server_dial() and lw_server_reconnect() contact anything new, and they are only
 * for addresses that the user has just given. No address is ever saved.
 *
 * Every answer is kept, so no question is asked twice. The first failure is kept too: until the
 * next reconnection, each question that has no answer yet fails with it at once. */
#pragma once

#include "core/json-writer.h"
#include "core/task.h"
#include "games/server/description.h"

typedef struct LwServer LwServer;

LW_DECLARE_SHARED(LwServer, lw_server)

/* Whether @source is meant as an address, rather than as a game's name or file. */
gboolean lw_is_server_address(const char *source);

/* Connects to each of @addresses, which has commas between, and reads the config and the levels. */
LwServer *lw_server_dial(const char *addresses, int seconds, LwTask *task, GError **error);
/* Drops its connections for these, which must serve the same game. The answers stay. */
gboolean lw_server_reconnect(LwServer *self, const char *addresses, int seconds, LwTask *task,
                             GError **error);
/* Frees the server for another client, as stock servers take only one. */
void lw_server_hang_up(LwServer *self);
/* For a game whose rules have changed. */
void lw_server_forget(LwServer *self);

const LwDescription *lw_server_description(const LwServer *self);
/* The number of connections; 0 with an error if there are none, or if one has failed. */
int lw_server_count_lines(LwServer *self, GError **error);

/* Sets @values as lw_description_read_answer() does. Without an answer it sets nothing, and fails
 * the calling thread's task (see lw_task_fail()), unless it gave up because that was cancelled. */
gboolean lw_server_ask(LwServer *self, LwAsk ask, const LwGrid *level, int seconds, double *values,
                       GError **error);

/* The config, levels and answers, as members of an open object. */
void lw_server_store(LwServer *self, LwWriter *writer);
/* Not connected. NULL after a fault, which goes to the document. */
LwServer *lw_server_restore(LwJson object);
