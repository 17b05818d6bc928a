#include "core/file.h"

#include "core/error.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

gboolean lw_file_write(const char *path, const char *bytes, gssize length, GError **error) {
    g_autofree char *folder = g_path_get_dirname(path);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return lw_fail(error, "%s: can't be written: there is no folder %s", path, folder);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return lw_fail(error, "%s: can't be written: it is a folder", path);

    /* Write through a link, and into a device or pipe, rather than put a file in its place. */
    GStatBuf old;
    gboolean exists = g_stat(path, &old) == 0;
    g_autofree char *target = exists && S_ISREG(old.st_mode) ? realpath(path, NULL) : NULL;
    GFileSetContentsFlags flags = exists && !target ? G_FILE_SET_CONTENTS_NONE
                                                    : G_FILE_SET_CONTENTS_CONSISTENT |
                                                          G_FILE_SET_CONTENTS_DURABLE |
                                                          G_FILE_SET_CONTENTS_ONLY_EXISTING;
    g_autoptr(GError) cause = NULL;
    if (g_file_set_contents_full(target ? target : path, bytes, length, flags,
                                 exists ? (int)(old.st_mode & 0777) : 0666, &cause))
        return TRUE;
    const char *reason = g_strrstr(cause->message, ": ");
    return lw_fail(error, "%s: can't be written: %s", path, reason ? reason + 2 : cause->message);
}

gboolean lw_file_make_folder(const char *path, GError **error) {
    return g_mkdir_with_parents(path, 0777) == 0 ||
           lw_fail(error, "%s: the folder can't be made: %s", path, g_strerror(errno));
}

gboolean lw_file_can_write(const char *path, GError **error) {
    g_autofree char *folder = g_path_get_dirname(path);
    if (lw_file_is_folder(path))
        return lw_fail(error, "%s: can't write a file there: it is a folder", path);
    return g_access(folder, W_OK) == 0 ||
           lw_fail(error, "%s: can't write into %s: %s", path, folder, g_strerror(errno));
}
