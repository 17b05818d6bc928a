#include "core/checkpoint-file.h"

#include "config.h"
#include "core/error.h"
#include "core/file.h"

#include <glib/gstdio.h>
#include <string.h>

#define MAGIC "levelwright checkpoint\nformat "

enum {
    FORMAT = 1,
    LONGEST_HEAD = 512,
    MOST_FILES = 20,
    MOST_DAYS = 30,
};

gboolean lw_checkpoint_file_write(const char *path, const char *fingerprint, GBytes *state,
                                  GError **error) {
    g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, state);
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file, MAGIC "%d\nversion " LW_VERSION "\nfingerprint %s\nsha256 %s\n\n", FORMAT,
                    fingerprint, sum);
    g_string_append_len(file, g_bytes_get_data(state, NULL), (gssize)g_bytes_get_size(state));
    return lw_file_write(path, file->str, (gssize)file->len, error);
}

static gboolean has_line(const char *head, const char *key, const char *value) {
    g_autofree char *line = g_strdup_printf("\n%s %s\n", key, value);
    return strstr(head, line) != NULL;
}

static GBytes *unpack(GBytes *file, const char *fingerprint, GError **error) {
    gsize size;
    const char *bytes = g_bytes_get_data(file, &size);
    g_autofree char *head = g_strndup(size ? bytes : "", MIN(size, LONGEST_HEAD));
    const char *end = strstr(head, "\n\n");
    gsize skipped = end ? (gsize)(end + 2 - head) : size;
    g_autoptr(GBytes) state = g_bytes_new_from_bytes(file, skipped, size - skipped);
    g_autofree char *sum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, state);
    if (!g_str_has_prefix(head, MAGIC))
        lw_fail(error, "it is not a checkpoint");
    else if (g_ascii_strtoll(head + strlen(MAGIC), NULL, 10) > FORMAT)
        lw_fail(error, "it is from a newer Levelwright; this one reads format %d", FORMAT);
    else if (!has_line(head, "sha256", sum) || !has_line(head, "format", "1"))
        lw_fail(error, "it is damaged");
    else if (!has_line(head, "version", LW_VERSION))
        lw_fail(error, "it is from another version of Levelwright");
    else if (!has_line(head, "fingerprint", fingerprint))
        lw_fail(error, "it is for another game, corpus, seed, settings or start");
    else
        return g_steal_pointer(&state);
    return NULL;
}

GBytes *lw_checkpoint_file_read(const char *path, const char *fingerprint, GError **error) {
    char *bytes;
    gsize size;
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return NULL;
    if (!g_file_get_contents(path, &bytes, &size, NULL)) {
        lw_fail(error, "it can't be read");
        return NULL;
    }
    g_autoptr(GBytes) file = g_bytes_new_take(bytes, size);
    return unpack(file, fingerprint, error);
}

static gint64 time_of(const char *path) {
    GStatBuf status;
    return g_stat(path, &status) == 0 ? status.st_mtime : 0;
}

void lw_checkpoint_files_prune(const char *folder) {
    g_auto(GStrv) paths = lw_file_list(folder, LW_CHECKPOINT_SUFFIX, NULL);
    gint64 oldest = (g_get_real_time() - MOST_DAYS * G_TIME_SPAN_DAY) / G_USEC_PER_SEC;
    for (int i = 0; paths && paths[i]; i++) {
        gint64 own = time_of(paths[i]);
        int newer = 0;
        for (int other = 0; paths[other]; other++)
            newer += time_of(paths[other]) > own;
        if (own < oldest || newer >= MOST_FILES)
            g_remove(paths[i]);
    }
}
