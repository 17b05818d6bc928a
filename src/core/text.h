/* Text as people save it, made plain; and users' text made safe to show. */
#pragma once

#include <glib.h>

/* The log domain of messages about a file that was read all the same. */
#define LW_NOTICES "levelwright-notices"

/* @bytes as UTF-8 with plain newlines, whatever their byte-order mark, UTF-16, UTF-32 or line ends.
 * Lines that are not UTF-8 are taken for Windows-1252. @guessed, if not NULL, is set to the number
 * of the first of those, or 0. */
char *lw_text_decode_noting(const char *bytes, gsize length, int *guessed, GError **error);

static inline char *lw_text_decode(const char *bytes, gsize length, GError **error) {
    return lw_text_decode_noting(bytes, length, NULL, error);
}

/* The same for a file on disk, a pipe or a device. Errors name the path. Only the director library,
 * which has no built-in files, needs this rather than lw_file_read_text(). */
char *lw_text_load(const char *path, int *guessed, GError **error);

/* A copy of @text as UTF-8, by the same rule. For file names. */
char *lw_text_mend(const char *text);
/* One spelling for names that look the same: composed accents, plain spaces and none at the ends.
 */
char *lw_text_tidy(const char *text);
/* A copy of @text on one line, with a visible sign in place of each control character. */
char *lw_text_printable(const char *text);
