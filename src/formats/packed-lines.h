/* Lines of text in a gzip file, whose checksum tells of any damage. */
#pragma once

#include <glib.h>

/* Replaces the file in one step. No line may hold a newline but at its end, and each must. */
gboolean lw_packed_lines_save(const char *path, const GPtrArray *lines, GError **error);
/* All of them, without their newlines, or none. */
GPtrArray *lw_packed_lines_load(const char *path, GError **error);
