/* Keeps a draft of unsaved work, and brings it up to date when the program is told to end. */
#include "app/keeping.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/writing.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

enum {
    DELAY_MS = 3000,
    STOPPING_MS = 2000 /* how long a job may take to hand over what it has found */
};

static GList *windows;

typedef struct {
    LwDraft *draft;
    LwUnsaved unsaved;
} Writing;

static void free_writing(gpointer data) {
    Writing *writing = data;
    lw_draft_unref(writing->draft);
    lw_unsaved_clear(&writing->unsaved);
    g_free(writing);
}

static Writing *prepare(const LwWindow *self) {
    LwKeeping *keeping = self->keeping;
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    if (!keeping->draft)
        keeping->draft = lw_draft_new();
    lw_workspace_unref(keeping->drafted);
    keeping->drafted = lw_workspace_ref(workspace);
    Writing writing = {lw_draft_ref(keeping->draft),
                       {lw_workspace_ref(workspace), g_strdup(lw_document_path(self->document)),
                        g_strdup(keeping->fingerprint)}};
    return g_memdup2(&writing, sizeof writing);
}

static gpointer write_draft(gpointer input, LwTask *task, GError **error) {
    const Writing *writing = input;
    lw_draft_write(writing->draft, &writing->unsaved, error);
    return NULL;
}

static void on_written(gpointer data, gpointer input, gpointer output, const GError *error) {
    const LwWindow *self = data;
    if (error && !self->keeping->complained) {
        g_autoptr(GError) told =
            g_error_new(error->domain, error->code,
                        _("Unsaved work is not being kept against a crash, so save it soon. %s"),
                        error->message);
        lw_document_fail(self->document, told);
    }
    self->keeping->complained = error != NULL;
}

static gboolean on_due(gpointer data) {
    const LwWindow *self = data;
    self->keeping->timer = 0;
    lw_worker_start(self->keeping->drafter,
                    &(LwJob){write_draft, prepare(self), free_writing, NULL, on_written, data});
    return G_SOURCE_REMOVE;
}

static void drop_draft(LwKeeping *keeping) {
    g_clear_handle_id(&keeping->timer, g_source_remove);
    lw_worker_abandon(keeping->drafter);
    if (keeping->draft)
        lw_draft_discard(keeping->draft);
    g_clear_pointer(&keeping->draft, lw_draft_unref);
    g_clear_pointer(&keeping->drafted, lw_workspace_unref);
}

/* A set-up alone is not worth keeping, but only the same one finds a running job's checkpoint. */
static gboolean needs_draft(const LwWindow *self) {
    return lw_document_is_unsaved(self->document) ||
           (!lw_document_path(self->document) && lw_document_is_busy(self->document));
}

/* A later change does not put the timer back, or steady work would never be kept. */
static void on_changed(LwWindow *self) {
    LwKeeping *keeping = self->keeping;
    if (!needs_draft(self))
        drop_draft(keeping);
    else if (!keeping->timer && keeping->drafted != lw_document_workspace(self->document))
        keeping->timer = g_timeout_add(DELAY_MS, on_due, self);
}

void lw_window_recover(LwWindow *self, const LwOrphan *orphan) {
    const LwUnsaved *unsaved = &orphan->unsaved;
    lw_window_adopt(self, unsaved->workspace, NULL, unsaved->fingerprint);
    lw_document_mark_saved(self->document, NULL, unsaved->path);
    drop_draft(self->keeping);
    self->keeping->draft = lw_draft_ref(orphan->draft);
    self->keeping->drafted = lw_workspace_ref(unsaved->workspace);
    lw_window_show_opened(self);
}

/* On this thread, since the next turn of the main loop may find the display gone. */
static void flush(gpointer data, gpointer unused) {
    const LwWindow *self = data;
    LwKeeping *keeping = self->keeping;
    if (!needs_draft(self) || self->leaving)
        return;
    g_clear_handle_id(&keeping->timer, g_source_remove);
    lw_worker_free(keeping->drafter); /* which waits for it */
    keeping->drafter = lw_worker_new();
    g_autoptr(GError) error = NULL;
    Writing *writing = prepare(self);
    write_draft(writing, NULL, &error);
    free_writing(writing);
    if (error)
        g_printerr("%s\n", error->message);
}

static void flush_all(void) {
    g_list_foreach(windows, flush, NULL);
}

static gboolean close_when_stopped(gpointer deadline) {
    for (const GList *at = windows; at; at = at->next)
        if (lw_document_is_busy(((LwWindow *)at->data)->document) &&
            g_get_monotonic_time() < *(gint64 *)deadline)
            return G_SOURCE_CONTINUE;
    while (windows)
        gtk_window_destroy(((LwWindow *)windows->data)->root);
    return G_SOURCE_REMOVE;
}

/* Removing the handler lets the same signal end the program at once, the second time. */
static gboolean on_signal(gpointer unused) {
    static gint64 deadline;
    flush_all();
    for (const GList *at = windows; at; at = at->next)
        lw_worker_stop(lw_document_worker(((LwWindow *)at->data)->document, 0, NULL));
    deadline = g_get_monotonic_time() + STOPPING_MS * G_TIME_SPAN_MILLISECOND;
    g_timeout_add(20, close_when_stopped, &deadline);
    return G_SOURCE_REMOVE;
}

void lw_application_keep_work(GtkApplication *application) {
    static const int signals[] = {SIGTERM, SIGHUP, SIGINT};
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++) {
        struct sigaction action;
        if (sigaction(signals[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) /* nohup */
            g_unix_signal_add(signals[i], on_signal, NULL);
    }
    g_object_set(application, "register-session", TRUE, NULL);
    g_signal_connect(application, "query-end", G_CALLBACK(flush_all), NULL);
}

/* Only a window that the user has closed gives up its draft. */
static void on_unrealize(LwWindow *self) {
    LwKeeping *keeping = self->keeping;
    if (self->leaving)
        drop_draft(keeping);
    else if (keeping->drafted != lw_document_workspace(self->document) ||
             lw_worker_is_busy(keeping->drafter))
        flush(self, NULL);
    g_clear_handle_id(&keeping->timer, g_source_remove);
    g_clear_pointer(&keeping->draft, lw_draft_unref);
    g_queue_clear_full(&keeping->orphans, (GDestroyNotify)lw_orphan_free);
    windows = g_list_remove(windows, self);
}

static void free_keeping(gpointer data) {
    LwKeeping *keeping = data;
    lw_worker_free(keeping->drafter);
    lw_workspace_unref(keeping->drafted);
    g_free(keeping->fingerprint);
    g_free(keeping->next_save);
    g_free(keeping);
}

void lw_window_keep_work(LwWindow *self) {
    LwKeeping *keeping = self->keeping = g_new0(LwKeeping, 1);
    keeping->drafter = lw_worker_new();
    for (size_t i = 0; i < G_N_ELEMENTS(keeping->finders); i++)
        keeping->finders[i] = lw_document_add_worker(self->document, NULL);
    g_object_set_data_full(G_OBJECT(self->root), "keeping", keeping, free_keeping);
    g_signal_connect_swapped(self->root, "unrealize", G_CALLBACK(on_unrealize), self);
    lw_document_on(self->document, "changed", G_CALLBACK(on_changed), self);
    lw_writing_tell(self->root, self->document);
    if (!windows)
        lw_window_offer_drafts(self, NULL);
    windows = g_list_prepend(windows, self);
}
