/* The part of text.h that reads from disk. */
#include "core/error.h"
#include "core/sizes.h"
#include "core/text.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

#define MAX_BYTES ((gint64)LW_MAX_FILE_MEGABYTES << 20)

/* No text has so many zeros in a row, in any encoding. */
static gboolean ends_in_zeros(const GByteArray *bytes) {
    static const guint8 zeros[8];
    return bytes->len >= sizeof zeros &&
           memcmp(bytes->data + bytes->len - sizeof zeros, zeros, sizeof zeros) == 0;
}

static gboolean read_bytes(const char *path, GByteArray *bytes, GError **error) {
    FILE *file = g_fopen(path, "rb");
    if (!file)
        return lw_fail(error, "%s", errno == ENOENT ? "there is no such file" : g_strerror(errno));
    GStatBuf status;
    gboolean fits = fstat(fileno(file), &status) != 0 || status.st_size < MAX_BYTES;
    guint8 block[16384];
    while (fits && !feof(file) && !ferror(file) && !ends_in_zeros(bytes))
        fits =
            g_byte_array_append(bytes, block, fread(block, 1, sizeof block, file))->len < MAX_BYTES;
    int failure = ferror(file) ? errno : 0;
    (void)fclose(file);
    if (failure)
        return lw_fail(error, "%s",
                       failure == EISDIR ? "this is a folder, not a file" : g_strerror(failure));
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
