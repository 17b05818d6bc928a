#include "fuzz/resuming.h"

#include "core/checkpoint-file.h"
#include "core/checkpoint.h"
#include "core/file.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "formats/packed-lines.h"

typedef gboolean (*Step)(LwWorkspace *workspace, LwTask *task, GError **error);

static void stop_once_written(LwCheckpointNews news, const char *text, gpointer task) {
    if (news == LW_CHECKPOINT_WRITTEN)
        lw_task_cancel(task);
}

/* Up to its next checkpoint. */
static void advance(const LwWorkspace *start, Step step) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(start);
    g_autoptr(LwTask) task = lw_task_new(1);
    lw_checkpoints_begin(
        task, &(LwCheckpointPlan){.beside = "out", .tell = stop_once_written, .data = task});
    if (step(workspace, task, NULL))
        g_free(lw_workspace_text(workspace));
    lw_checkpoints_end(task, FALSE);
}

/* An edit is three bytes: two for the place, and the new value. Unlike a changed copy, edits suit
 * the checkpoints of any version. */
static void edit_checkpoint(const char *path) {
    g_autofree char *file = NULL, *edits = NULL;
    gsize size, n;
    if (!g_file_get_contents(path, &file, &size, NULL) ||
        !g_file_get_contents("edits", &edits, &n, NULL))
        return;
    char *state = strstr(file, "\n\n") + 2;
    const char *line = strstr(file, "fingerprint ") + strlen("fingerprint ");
    g_autofree char *fingerprint = g_strndup(line, strcspn(line, "\n"));
    size -= state - file;
    for (gsize i = 0; i + 2 < n; i += 3)
        state[((guchar)edits[i] + 256U * (guchar)edits[i + 1]) % size] = edits[i + 2];
    g_autoptr(GBytes) bytes = g_bytes_new(state, size);
    g_assert_true(lw_checkpoint_file_write(path, fingerprint, bytes, NULL));
}

static void resume(Step step) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load("small.lwb", NULL);
    advance(workspace, step);
    g_auto(GStrv) paths = lw_file_list(".", LW_CHECKPOINT_SUFFIX, NULL);
    if (!paths[0])
        return;
    edit_checkpoint(paths[0]);
    advance(workspace, step);
}

static gboolean generate(LwWorkspace *workspace, LwTask *task, GError **error) {
    return lw_step_generate(workspace, NULL, task, error);
}

void use_search_checkpoint(const Bundle *bundle) {
    resume(generate);
}

void use_link_checkpoint(const Bundle *bundle) {
    resume(lw_step_link);
}

static gboolean seal_description(const char *text) {
    const char *rest = strstr(text, "\"levelwright\"");
    if (!rest)
        return lw_file_write("in/shard.json", text, -1, NULL);
    g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, rest, -1);
    g_autofree char *sealed =
        g_strdup_printf("{\"format\": 1, \"checksum\": \"%s\", %s", sum, rest);
    return lw_file_write("in/shard.json", sealed, -1, NULL);
}

gboolean use_shard(const Bundle *bundle) {
    gboolean ok =
        lw_file_make_folder("in", NULL) && seal_description(bundle_file(bundle, 0)->bytes->str);
    for (guint i = 1; ok && i < bundle->files->len; i++) {
        g_autofree char *path = g_strdup_printf("in/%u.runs.gz", i);
        g_autoptr(GPtrArray) lines = g_ptr_array_new();
        g_ptr_array_add(lines, bundle_file(bundle, i)->bytes->str);
        ok = lw_packed_lines_save(path, lines, NULL);
    }
    return ok;
}
