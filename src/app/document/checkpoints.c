#include "app/document/checkpoints.h"

#include "core/checkpoint.h"

typedef struct {
    LwDocument *document; /* owned, and let go of on the main thread */
    char *text;
} Message;

static gboolean deliver(gpointer data) {
    Message *message = data;
    lw_document_say(message->document, "%s", message->text);
    g_object_unref(message->document);
    g_free(message->text);
    g_free(message);
    return G_SOURCE_REMOVE;
}

static void tell(LwCheckpointNews news, const char *text, gpointer data) {
    LwDocument *document = news == LW_CHECKPOINT_WRITTEN ? NULL : g_weak_ref_get(data);
    if (document)
        g_idle_add_full(G_PRIORITY_DEFAULT, deliver,
                        g_memdup2(&(Message){document, g_strdup(text)}, sizeof(Message)), NULL);
}

void lw_work_with_checkpoints(const LwWork *work, LwWorkspace *workspace, GWeakRef *document,
                              LwTask *task, GError **error) {
    g_autofree char *folder =
        g_build_filename(g_get_user_state_dir(), "levelwright", "checkpoints", NULL);
    lw_checkpoints_begin(task, &(LwCheckpointPlan){.folder = folder,
                                                   .seconds = LW_CHECKPOINT_SECONDS,
                                                   .tell = tell,
                                                   .data = document});
    lw_checkpoints_end(task, work->change(workspace, work->input, task, error));
}
