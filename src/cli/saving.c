/* Saving a command's workspace, so that neither it nor the file on disk is lost. */
#include "cli/call.h"
#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "engine/workspace-file.h"

LwWorkspace *lw_call_load(const LwCall *call, const char *path, GError **error) {
    g_autofree char *fingerprint = lw_file_fingerprint(path);
    lw_settings_set(call->fingerprints, path, fingerprint);
    return lw_workspace_load(path, error);
}

/* NULL unless the call has read that file, by whatever name. */
static const char *find_fingerprint(const LwCall *call, const char *path) {
    for (int i = 0; i < lw_settings_count(call->fingerprints); i++)
        if (lw_file_is_same(path, lw_settings_name(call->fingerprints, i)))
            return lw_settings_value(call->fingerprints, i);
    return NULL;
}

/* Gives the path of a new file in @folder that holds @text, or NULL. */
static char *rescue_into(const char *folder, const char *stem, const char *text) {
    for (int number = 1;; number++) {
        g_autofree char *name =
            number == 1 ? g_strdup_printf("%s-rescued" LW_WORKSPACE_SUFFIX, stem)
                        : g_strdup_printf("%s-rescued-%d" LW_WORKSPACE_SUFFIX, stem, number);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GError) error = NULL;
        if (g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK))
            continue;
        if (lw_file_update(path, text, -1, LW_NO_FILE, &error))
            return g_steal_pointer(&path);
        if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG))
            return NULL;
    }
}

/* Beside @path, or else in places that may well be on another disk. */
static char *rescue(const char *path, const char *text) {
    g_autofree char *stem = lw_file_stem(path);
    g_autofree char *beside = g_path_get_dirname(path);
    g_autofree char *state = g_build_filename(g_get_user_state_dir(), "levelwright", NULL);
    char *kept = g_str_equal(beside, "/dev") ? NULL : rescue_into(beside, stem, text);
    if (!kept && g_mkdir_with_parents(state, 0700) == 0)
        kept = rescue_into(state, stem, text);
    return kept ? kept : rescue_into(g_get_tmp_dir(), stem, text);
}

gboolean lw_call_write(const LwCall *call, const LwWorkspace *workspace, const char *path,
                       GError **error) {
    g_autofree char *text = lw_workspace_text(workspace);
    g_autoptr(GError) cause = NULL;
    gboolean fits = lw_workspace_check_size(workspace, text, path, &cause);
    if (fits && lw_file_update(path, text, -1, find_fingerprint(call, path), &cause))
        return TRUE;
    g_autofree char *kept = rescue(path, text);
    if (kept && !fits)
        return lw_fail(error,
                       "%s; this command's result is kept in %s, as JSON for other programs only",
                       cause->message, kept);
    return kept ? lw_fail(error, "%s; this command's result is kept in %s", cause->message, kept)
                : lw_fail(error, "%s; nor could this command's result be kept elsewhere",
                          cause->message);
}

gboolean lw_call_save(const LwCall *call, const LwWorkspace *workspace, const char *path,
                      GError **error) {
    if (!lw_call_write(call, workspace, path, error))
        return FALSE;
    if (!lw_task_check(call->task, NULL))
        g_printerr("What was found so far, and every answer of the server, is kept in %s. To go "
                   "on, use that workspace with --server ADDRESS.\n",
                   path);
    return TRUE;
}
