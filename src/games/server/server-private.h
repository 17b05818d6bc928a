/* What the files behind server.h share. */
#pragma once

#include "core/state.h"
#include "games/server/server.h"

#include <gio/gio.h>
#include <pthread.h>

/* A question's key is a letter for its kind, and then so many digits of the level's SHA-256. */
#define LW_KEY_LETTERS "ar"
enum {
    LW_KEY_DIGITS = 24
};

struct LwServer {
    LwRefCount refs;
    LwDescription *description; /* set once, before there is any question */

    pthread_mutex_t dialling; /* held while lines are opened or closed; guards these two */
    GPtrArray *lines;
    GCancellable *cancellable;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t asked, answered;
    GHashTable *answers; /* from a key to an array of doubles */
    GHashTable *awaited; /* the keys of the questions that wait or are on a line */
    GQueue questions;
    int n_open; /* 0 until every line is known to serve this game */
    gboolean closing;
    char *fault;
};

/* Takes @description, which may be NULL. */
LwServer *lw_server_new(LwDescription *description);
/* An LwStateFunc for the answers of @server. Reading adds to those that it has. */
void lw_server_name_answers(LwState *state, gpointer server);
