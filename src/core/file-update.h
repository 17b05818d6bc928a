/* More ways to write than lw_file_write(), and fingerprints and locks. See docs/saving.md. */
#pragma once

#include <gio/gio.h>

/* As a fingerprint, it matches no file. */
#define LW_NO_FILE ""

/* A digest of the file's content, or NULL unless it is an ordinary file that can be read. Take it
 * before reading the file, so that a change in between counts as a change. */
char *lw_file_fingerprint(const char *path);
/* The fingerprint of a file that holds @text. */
char *lw_text_fingerprint(const char *text);
/* As lw_file_write(), but if a file is there whose fingerprint is not @expected, it stays, and the
 * error is G_IO_ERROR_WRONG_ETAG. With a NULL @expected, any file is replaced. */
gboolean lw_file_update(const char *path, const char *bytes, gssize length, const char *expected,
                        GError **error);
/* As lw_file_write(), for exports of thousands of files: it waits for the disk only where an old
 * file is at stake. */
gboolean lw_file_write_one_of_many(const char *path, const char *bytes, gssize length,
                                   GError **error);
/* Whether both lead to one file that exists. */
gboolean lw_file_is_same(const char *path, const char *other);

/* Opens @path for writing, with more @flags for open(), and locks it until the descriptor is closed
 * or the process dies. Only a lock's holder may remove its file. Gives -1 and sets errno otherwise,
 * to EWOULDBLOCK if it is held, even by this process. */
int lw_file_lock(const char *path, int flags, int mode);
