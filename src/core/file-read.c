/* The part of file.h that reads. */
#include "core/file.h"

#include "core/error.h"
#include "core/sizes.h"
#include "core/text.h"
#include "core/translation.h"
#include "data-resources.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

/* The resource that @path names, or NULL for an ordinary path. */
static char *resource_path(const char *path) {
    if (!g_str_has_prefix(path, LW_BUILT_IN))
        return NULL;
    g_autofree char *full = g_strconcat("/levelwright/", path + strlen(LW_BUILT_IN), NULL);
    return g_canonicalize_filename(full, "/");
}

static char *read_resource(const char *resource, const char *path, GError **error) {
    g_autoptr(GBytes) bytes = g_resource_lookup_data(lw_data_get_resource(), resource, 0, NULL);
    if (bytes)
        return lw_text_decode(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
    lw_fail(error, "%s: there is no such file", path);
    return NULL;
}

char *lw_file_read_text(const char *path, GError **error) {
    g_autofree char *resource = resource_path(path);
    int guessed = 0;
    char *text =
        resource ? read_resource(resource, path, error) : lw_text_load(path, &guessed, error);
    if (guessed)
        g_log(LW_NOTICES, G_LOG_LEVEL_MESSAGE,
              LW_("%s:%d: this is not UTF-8, and was read as Windows-1252. If names look wrong, "
                  "save the file as UTF-8."),
              path, guessed);
    return text;
}

gboolean lw_file_is_stream(const char *path) {
    GStatBuf status;
    return g_stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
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
                !g_file_test(folder, G_FILE_TEST_EXISTS)  ? LW_("there is no such folder")
                : g_file_test(folder, G_FILE_TEST_IS_DIR) ? LW_("the folder can't be read")
                                                          : LW_("this is a file, not a folder"));
        return NULL;
    }
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    int count = 0;
    for (const char *name; (name = g_dir_read_name(dir));) {
        if (++count > LW_MAX_FOLDER_FILES) {
            lw_fail(error, "%s: the folder has more than the limit of %d files", folder,
                    LW_MAX_FOLDER_FILES);
            return NULL;
        }
        g_strv_builder_add(names, name);
    }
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
        gboolean hidden = names[i][0] == '.' || g_str_has_prefix(names[i], "~$");
        if (!hidden && lw_file_has_suffix(path, suffix) && !lw_file_is_folder(path) &&
            !lw_file_is_stream(path))
            g_strv_builder_add(paths, path);
    }
    return g_strv_builder_end(paths);
}

char *lw_file_stem(const char *path) {
    g_autofree char *base = g_path_get_basename(path);
    char *name = lw_text_mend(base);
    char *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

gboolean lw_file_has_suffix(const char *path, const char *suffix) {
    size_t length = strlen(path), ending = strlen(suffix);
    return length >= ending && g_ascii_strcasecmp(path + length - ending, suffix) == 0;
}
