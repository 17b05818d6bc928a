#include "core/file.h"

#include "core/error.h"
#include "data-resources.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_FILE_MEGABYTES = 512
};

/* The resource that @path names, or NULL for an ordinary path. */
static char *resource_path(const char *path) {
    if (!g_str_has_prefix(path, LW_BUILT_IN))
        return NULL;
    g_autofree char *full = g_strconcat("/levelwright/", path + strlen(LW_BUILT_IN), NULL);
    return g_canonicalize_filename(full, "/");
}

/* Level files are ASCII, so UTF-16 without a mark shows in the zeros of its first characters. */
static const char *find_wide_encoding(const guchar *bytes, gsize length) {
    if (length >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (length >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return NULL;
}

char *lw_text_decode(const char *bytes, gsize length, GError **error) {
    const char *encoding = find_wide_encoding((const guchar *)bytes, length);
    g_autofree char *converted =
        encoding ? g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &length, NULL) : NULL;
    if (encoding)
        bytes = converted;
    else if (length == 0)
        bytes = "";
    if (!bytes || memchr(bytes, '\0', length)) {
        lw_fail(error, "this is not a text file");
        return NULL;
    }
    char *text = g_utf8_make_valid(bytes, (gssize)length);
    const char *from = text;
    while (g_str_has_prefix(from, "\xef\xbb\xbf"))
        from += 3;
    char *to = text;
    for (; *from; from++) {
        if (*from != '\r')
            *to++ = *from;
        else if (from[1] != '\n' && !(from[1] == '\r' && from[2] == '\n'))
            *to++ = '\n';
    }
    *to = '\0';
    return text;
}

static GBytes *read_bytes(const char *path, GError **error) {
    g_autofree char *resource = resource_path(path);
    if (resource) {
        GBytes *bytes = g_resource_lookup_data(lw_data_get_resource(), resource, 0, NULL);
        if (!bytes)
            lw_fail(error, "there is no such file");
        return bytes;
    }
    FILE *file = g_fopen(path, "rb");
    if (!file) {
        lw_fail(error, "%s", errno == ENOENT ? "there is no such file" : g_strerror(errno));
        return NULL;
    }
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 block[16384];
    for (size_t n;
         bytes->len >> 20 < MAX_FILE_MEGABYTES && (n = fread(block, 1, sizeof block, file));)
        g_byte_array_append(bytes, block, n);
    int failure = ferror(file) ? errno : 0;
    fclose(file);
    if (failure)
        lw_fail(error, "%s",
                failure == EISDIR ? "this is a folder, not a file" : g_strerror(failure));
    else if (bytes->len >> 20 >= MAX_FILE_MEGABYTES)
        lw_fail(error, "the file is larger than the limit of %d MB", MAX_FILE_MEGABYTES);
    else
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    return NULL;
}

static char *read_text(const char *path, const char *fallback, GError **error) {
    g_autoptr(GBytes) bytes = read_bytes(path, error);
    gsize length = 0;
    const char *data = bytes ? g_bytes_get_data(bytes, &length) : NULL;
    g_autofree char *converted = NULL;
    if (fallback && length && !memchr(data, '\0', length) &&
        !g_utf8_validate_len(data, length, NULL))
        converted = g_convert(data, (gssize)length, "UTF-8", fallback, NULL, NULL, NULL);
    char *text = converted ? lw_text_decode(converted, strlen(converted), error)
                 : bytes   ? lw_text_decode(data, length, error)
                           : NULL;
    if (!text)
        g_prefix_error(error, "%s: ", path);
    return text;
}

char *lw_file_read_text(const char *path, GError **error) {
    return read_text(path, NULL, error);
}

char *lw_file_read_legacy_text(const char *path, GError **error) {
    return read_text(path, "WINDOWS-1252", error);
}

static char **list_names(const char *folder, GError **error) {
    g_autofree char *resource = resource_path(folder);
    if (resource) {
        char **names = g_resource_enumerate_children(lw_data_get_resource(), resource, 0, NULL);
        if (!names)
            lw_fail(error, "%s: there is no such folder", folder);
        return names;
    }
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    if (!dir) {
        lw_fail(error, "%s: %s", folder,
                !g_file_test(folder, G_FILE_TEST_EXISTS)  ? "there is no such folder"
                : g_file_test(folder, G_FILE_TEST_IS_DIR) ? "the folder can't be read"
                                                          : "this is a file, not a folder");
        return NULL;
    }
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (const char *name; (name = g_dir_read_name(dir));)
        g_strv_builder_add(names, name);
    return g_strv_builder_end(names);
}

gboolean lw_file_is_folder(const char *path) {
    if (!g_str_has_prefix(path, LW_BUILT_IN))
        return g_file_test(path, G_FILE_TEST_IS_DIR);
    g_auto(GStrv) names = list_names(path, NULL);
    return names != NULL;
}

/* Byte order, not the locale's: the order of a corpus is part of what a seed fixes. */
static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

char **lw_file_list(const char *folder, const char *suffix, GError **error) {
    g_auto(GStrv) names = list_names(folder, error);
    if (!names)
        return NULL;
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    g_autoptr(GStrvBuilder) paths = g_strv_builder_new();
    for (int i = 0; names[i]; i++) {
        g_autofree char *path = g_build_filename(folder, names[i], NULL);
        if (names[i][0] != '.' && lw_file_has_suffix(path, suffix) && !lw_file_is_folder(path))
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

char *lw_file_stem(const char *path) {
    char *name = g_filename_display_basename(path);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

gboolean lw_file_has_suffix(const char *path, const char *suffix) {
    size_t length = strlen(path), ending = strlen(suffix);
    return length >= ending && g_ascii_strcasecmp(path + length - ending, suffix) == 0;
}
