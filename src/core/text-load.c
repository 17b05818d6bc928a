/* The part of text.h that reads from disk. */
#include "core/error.h"
#include "core/sizes.h"
#include "core/text.h"
#include "core/translation.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_BYTES ((gint64)LW_MAX_FILE_MEGABYTES << 20)

/* So that a disk image or a device is not read to its end only to be refused. UTF-16 and UTF-32
 * have zeros too, but show it in their first two bytes, and never have so many in a row. */
static gboolean is_binary(const GByteArray *bytes, size_t fresh) {
    static const guint8 zeros[8];
    if (bytes->len < sizeof zeros)
        return FALSE;
    const guint8 *start = bytes->data, *end = start + bytes->len;
    gboolean wide = !start[0] || !start[1] || (start[0] >= 0xfe && start[1] >= 0xfe);
    return wide ? memcmp(end - sizeof zeros, zeros, sizeof zeros) == 0
                : memchr(end - fresh, 0, fresh) != NULL;
}

static gboolean read_bytes(const char *path, GByteArray *bytes, GError **error) {
    FILE *file = g_fopen(path, "rb");
    if (!file)
        return lw_fail(error, "%s",
                       errno == ENOENT ? LW_("there is no such file") : g_strerror(errno));
    GStatBuf status;
    gboolean fits = fstat(fileno(file), &status) != 0 || status.st_size < MAX_BYTES;
    guint8 block[16384];
    for (size_t n = 0; fits && !feof(file) && !ferror(file) && !is_binary(bytes, n);) {
        n = fread(block, 1, sizeof block, file);
        fits = g_byte_array_append(bytes, block, n)->len < MAX_BYTES;
    }
    int failure = ferror(file) ? errno : 0;
    (void)fclose(file);
    if (failure)
        return lw_fail(error, "%s",
                       failure == EISDIR ? LW_("this is a folder, not a file")
                                         : g_strerror(failure));
    return fits ||
           lw_fail(error, "the file is larger than the limit of %d MB", LW_MAX_FILE_MEGABYTES);
}

char *lw_text_load(const char *path, int *guessed, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    char *text = read_bytes(path, bytes, error)
                     ? lw_text_decode_noting((const char *)bytes->data, bytes->len, guessed, error)
                     : NULL;
    if (!text)
        g_prefix_error(error, "%s: ", path);
    return text;
}
