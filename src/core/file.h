/* The one place where files are read and written. A path that begins with LW_BUILT_IN names
 * something under data/, which is compiled into the programs. Errors name the path. */
#pragma once

#include <glib.h>

#define LW_BUILT_IN "built-in:"

/* The file as lw_text_decode() gives it. A guess at its encoding is logged under LW_NOTICES. */
char *lw_file_read_text(const char *path, GError **error);
/* Whether @path is a pipe or a device, which can be read only once. */
gboolean lw_file_is_stream(const char *path);

gboolean lw_file_is_folder(const char *path);
/* The paths of the files in @folder whose names end in @suffix in either case, but for hidden
 * ones, editors' locks and pipes, sorted by name. NULL-terminated. */
char **lw_file_list(const char *folder, const char *suffix, GError **error);
/* The file's name without its folder and its ending, as UTF-8. */
char *lw_file_stem(const char *path);
gboolean lw_file_has_suffix(const char *path, const char *suffix);

/* Replaces the file in one step, or leaves it as it was. @length -1 means up to the NUL. */
gboolean lw_file_write(const char *path, const char *bytes, gssize length, GError **error);
/* Makes @path and its parents, unless they are there. */
gboolean lw_file_make_folder(const char *path, GError **error);
/* Fails as lw_file_write() would for a missing or read-only folder, but writes nothing. For use
 * before long work. */
gboolean lw_file_can_write(const char *path, GError **error);
