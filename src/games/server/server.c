/* Each address has a thread that takes questions from one queue. So the fastest server gets the
 * most, and whoever asked can stop waiting without breaking the connection or losing the answer. */
#include "core/error.h"
#include "core/translation.h"
#include "games/server/server-private.h"
#include "games/server/wire.h"

#include <string.h>
#include <time.h>

enum {
    MAX_LINES = 256,
    CONFIG_SECONDS = 10, /* a server that takes longer over its config is not listening to us */
    POLL_NANOSECONDS = 50000000,
};

typedef struct {
    LwAsk ask;
    char *key, *slices;
    int length, seconds;
} Question;

typedef struct {
    LwServer *server;
    LwWire *wire;
    pthread_t thread;
    int seconds;
    gboolean started, wants_levels;
    gboolean greeted; /* under the server's lock; after it, these two can be read */
    LwDescription *description;
    GError *error;
} Line;

static void free_question(gpointer data) {
    Question *question = data;
    g_free(question->key);
    g_free(question->slices);
    g_free(question);
}

gboolean lw_is_server_address(const char *source) {
    return strstr(source, "://") != NULL;
}

/* With the lock held. It returns after a moment at most, for the caller to look at its task. */
static void wait_for_news(LwServer *self) {
    const long second = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / second;
    until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % second;
    pthread_cond_timedwait(&self->answered, &self->lock, &until);
}

static gboolean read_levels(LwDescription *description, const char *reply, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(reply, "levels", error);
    if (doc)
        lw_description_read_levels(description, lw_json_root(doc));
    return doc && lw_json_check(doc, error);
}

static void greet(Line *line) {
    GCancellable *cancellable = line->server->cancellable;
    GError **error = &line->error;
    const char *reply = lw_wire_ask(line->wire, "config", NULL, MIN(line->seconds, CONFIG_SECONDS),
                                    cancellable, error);
    if (reply && !(line->description = lw_description_new(reply, error)))
        lw_wire_quote(line->wire, error);
    if (*error || !line->wants_levels)
        return;
    reply = lw_wire_ask(line->wire, "levels", NULL, line->seconds, cancellable, error);
    if (reply && !read_levels(line->description, reply, error))
        lw_wire_quote(line->wire, error);
}

static double *fetch_answer(const Line *line, const Question *question, GError **error) {
    const LwServer *server = line->server;
    const char *reply =
        lw_wire_ask(line->wire, question->ask == LW_ASK_ASSESS ? "assess" : "reward",
                    question->slices, question->seconds, server->cancellable, error);
    if (!reply)
        return NULL;
    g_autofree double *values =
        g_new(double, lw_description_count(server->description, question->ask));
    if (lw_description_read_answer(server->description, question->ask, question->length, reply,
                                   values, error))
        return g_steal_pointer(&values);
    lw_wire_quote(line->wire, error);
    return NULL;
}

/* With the lock held, but for while the server thinks. */
static void answer(const Line *line, Question *question) {
    LwServer *self = line->server;
    g_autoptr(GError) error = NULL;
    pthread_mutex_unlock(&self->lock);
    double *values = fetch_answer(line, question, &error);
    pthread_mutex_lock(&self->lock);
    g_hash_table_remove(self->awaited, question->key);
    if (values)
        g_hash_table_insert(self->answers, g_steal_pointer(&question->key), values);
    else if (!self->fault && !self->closing)
        self->fault = g_strdup(error->message);
    free_question(question);
    pthread_cond_broadcast(&self->answered);
}

static void *run_line(void *data) {
    Line *line = data;
    LwServer *self = line->server;
    /* Or libsoup would hand work to the main thread. */
    g_autoptr(GMainContext) context = g_main_context_new();
    g_main_context_push_thread_default(context);
    greet(line);
    pthread_mutex_lock(&self->lock);
    line->greeted = TRUE;
    pthread_cond_broadcast(&self->answered);
    while (!self->closing) {
        if (self->fault || self->questions.length == 0)
            pthread_cond_wait(&self->asked, &self->lock);
        else
            answer(line, g_queue_pop_head(&self->questions));
    }
    pthread_mutex_unlock(&self->lock);
    g_clear_pointer(&line->wire, lw_wire_free);
    g_main_context_pop_thread_default(context);
    return NULL;
}

static void free_line(gpointer data) {
    Line *line = data;
    if (line->started)
        pthread_join(line->thread, NULL);
    lw_wire_free(line->wire);
    lw_description_free(line->description);
    g_clear_error(&line->error);
    g_free(line);
}

/* With `dialling` held. */
static void close_lines(LwServer *self) {
    pthread_mutex_lock(&self->lock);
    self->closing = TRUE;
    self->n_open = 0;
    pthread_cond_broadcast(&self->asked);
    pthread_mutex_unlock(&self->lock);
    g_cancellable_cancel(self->cancellable);
    g_ptr_array_set_size(self->lines, 0);
    g_cancellable_reset(self->cancellable);

    pthread_mutex_lock(&self->lock);
    self->closing = FALSE;
    g_hash_table_remove_all(self->awaited);
    g_queue_clear_full(&self->questions, free_question);
    g_clear_pointer(&self->fault, g_free);
    pthread_mutex_unlock(&self->lock);
}

static void clear_server(LwServer *self) {
    close_lines(self);
    g_ptr_array_unref(self->lines);
    g_object_unref(self->cancellable);
    g_hash_table_unref(self->answers);
    g_hash_table_unref(self->awaited);
    lw_description_free(self->description);
    pthread_cond_destroy(&self->asked);
    pthread_cond_destroy(&self->answered);
    pthread_mutex_destroy(&self->lock);
    pthread_mutex_destroy(&self->dialling);
}

LW_DEFINE_SHARED(LwServer, lw_server, clear_server)

LwServer *lw_server_new(LwDescription *description) {
    LwServer *self = g_new0(LwServer, 1);
    self->description = description;
    self->lines = g_ptr_array_new_with_free_func(free_line);
    self->cancellable = g_cancellable_new();
    self->answers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->awaited = g_hash_table_new(g_str_hash, g_str_equal);
    pthread_mutex_init(&self->dialling, NULL);
    pthread_mutex_init(&self->lock, NULL);
    pthread_cond_init(&self->asked, NULL);
    pthread_cond_init(&self->answered, NULL);
    return self;
}

/* All addresses are checked before any is contacted. */
static gboolean add_lines(LwServer *self, const char *addresses, int seconds, GError **error) {
    g_auto(GStrv) parts = g_strsplit(addresses, ",", -1);
    if (!parts[0] || g_strv_length(parts) > MAX_LINES)
        return lw_fail(error, "give 1 to %d addresses, with commas between", MAX_LINES);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; parts[i]; i++) {
        Line line = {self, lw_wire_new(g_strstrip(parts[i]), error), .seconds = seconds,
                     .wants_levels = i == 0 && !self->description};
        if (!line.wire)
            return FALSE;
        g_ptr_array_add(self->lines, g_memdup2(&line, sizeof line));
        if (!g_hash_table_add(seen, (gpointer)lw_wire_address(line.wire)))
            return lw_fail(error, "%s is given twice; a server takes one connection", parts[i]);
    }
    for (guint i = 0; i < self->lines->len; i++) {
        Line *line = self->lines->pdata[i];
        line->started = pthread_create(&line->thread, NULL, run_line, line) == 0;
        if (!line->started)
            return lw_fail(error, "can't start a thread for %s", parts[i]);
    }
    return TRUE;
}

static gboolean await_greeting(LwServer *self, Line *line, LwTask *task, GError **error) {
    pthread_mutex_lock(&self->lock);
    while (!line->greeted && !lw_task_is_cancelled(task))
        wait_for_news(self);
    gboolean greeted = line->greeted;
    pthread_mutex_unlock(&self->lock);
    if (!greeted || line->error)
        return lw_fail(error, "%s",
                       greeted ? line->error->message : LW_("stopped while connecting"));
    if (!self->description) {
        self->description = g_steal_pointer(&line->description);
    } else if (!lw_description_match(self->description, line->description, error)) {
        lw_wire_quote(line->wire, error);
        return FALSE;
    }
    return TRUE;
}

gboolean lw_server_reconnect(LwServer *self, const char *addresses, int seconds, LwTask *task,
                             GError **error) {
    lw_task_begin(task, LW_("Connecting"), LW_("servers"), 0);
    pthread_mutex_lock(&self->dialling);
    close_lines(self);
    gboolean ok = add_lines(self, addresses, seconds, error);
    for (guint i = 0; ok && i < self->lines->len; i++)
        ok = await_greeting(self, self->lines->pdata[i], task, error);
    if (!ok)
        close_lines(self);
    pthread_mutex_lock(&self->lock);
    self->n_open = (int)self->lines->len;
    pthread_mutex_unlock(&self->lock);
    pthread_mutex_unlock(&self->dialling);
    return ok;
}

LwServer *lw_server_dial(const char *addresses, int seconds, LwTask *task, GError **error) {
    g_autoptr(LwServer) self = lw_server_new(NULL);
    return lw_server_reconnect(self, addresses, seconds, task, error) ? g_steal_pointer(&self)
                                                                      : NULL;
}

void lw_server_hang_up(LwServer *self) {
    pthread_mutex_lock(&self->dialling);
    close_lines(self);
    pthread_mutex_unlock(&self->dialling);
}

void lw_server_forget(LwServer *self) {
    pthread_mutex_lock(&self->lock);
    g_hash_table_remove_all(self->answers);
    pthread_mutex_unlock(&self->lock);
}

const LwDescription *lw_server_description(const LwServer *self) {
    return self->description;
}

/* With the lock held. */
static gboolean check_open(const LwServer *self, GError **error) {
    if (self->fault)
        return lw_fail(error, "%s", self->fault);
    return self->n_open > 0 ||
           lw_fail(error, "the game's server is not connected; give its address with --server, or "
                          "in Connect to a Game");
}

int lw_server_count_lines(LwServer *self, GError **error) {
    pthread_mutex_lock(&self->lock);
    int n = check_open(self, error) ? self->n_open : 0;
    pthread_mutex_unlock(&self->lock);
    return n;
}

/* With the lock held. Gives NULL without an error if the thread's task is cancelled. */
static const double *await_answer(LwServer *self, const Question *question, GError **error) {
    for (;; wait_for_news(self)) {
        const double *known = g_hash_table_lookup(self->answers, question->key);
        if (known || lw_task_is_cancelled(lw_task_current()) || !check_open(self, error))
            return known;
        if (g_hash_table_contains(self->awaited, question->key))
            continue;
        Question *copy = g_memdup2(question, sizeof *question);
        copy->key = g_strdup(question->key);
        copy->slices = g_strdup(question->slices);
        g_hash_table_add(self->awaited, copy->key);
        g_queue_push_tail(&self->questions, copy);
        pthread_cond_signal(&self->asked);
    }
}

gboolean lw_server_ask(LwServer *self, LwAsk ask, const LwGrid *level, int seconds, double *values,
                       GError **error) {
    g_autofree char *slices = lw_description_spell(self->description, ask, level);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, slices, -1);
    g_autofree char *key = g_strdup_printf("%c%.*s", LW_KEY_LETTERS[ask], LW_KEY_DIGITS, digest);
    Question question = {ask, key, slices, lw_grid_length(level, self->description->travel),
                         seconds};
    g_autoptr(GError) fault = NULL;
    pthread_mutex_lock(&self->lock);
    const double *known = await_answer(self, &question, &fault);
    if (known)
        memcpy(values, known, sizeof *known * lw_description_count(self->description, ask));
    pthread_mutex_unlock(&self->lock);
    if (fault)
        lw_task_fail(lw_task_current(), fault);
    return known || lw_fail(error, "%s", fault ? fault->message : LW_("stopped"));
}
