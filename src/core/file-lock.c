/* Telling whether a file is the same as it was, and whether someone is using it. */
#include "core/file-update.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

char *lw_file_fingerprint(const char *path) {
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    guchar block[16384];
    for (size_t n; (n = fread(block, 1, sizeof block, file));)
        g_checksum_update(sum, block, (gssize)n);
    (void)fclose(file);
    return g_strdup(g_checksum_get_string(sum));
}

char *lw_text_fingerprint(const char *text) {
    return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
}

static gboolean has_identity(const char *path, const GStatBuf *known) {
    GStatBuf found;
    return g_stat(path, &found) == 0 && found.st_dev == known->st_dev &&
           found.st_ino == known->st_ino;
}

gboolean lw_file_is_same(const char *path, const char *other) {
    GStatBuf known;
    return g_stat(other, &known) == 0 && has_identity(path, &known);
}

int lw_file_lock(const char *path, int flags, int mode) {
    int file = g_open(path, flags | O_WRONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, mode);
    if (file < 0)
        return -1;
    /* Work goes on where a file system has no locks. The last holder may have removed the file
     * since it was opened. */
    GStatBuf opened;
    if ((flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) &&
        fstat(file, &opened) == 0 && has_identity(path, &opened))
        return file;
    close(file);
    errno = EWOULDBLOCK;
    return -1;
}
