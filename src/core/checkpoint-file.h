/* The file that holds one checkpoint. See docs/checkpoints.md. */
#pragma once

#include <glib.h>

#define LW_CHECKPOINT_SUFFIX ".checkpoint"

gboolean lw_checkpoint_file_write(const char *path, const char *fingerprint, GBytes *state,
                                  GError **error);
/* The state in the file. Fails, saying why, unless the file is whole and this version wrote it with
 * @fingerprint. If there is no file it gives NULL without an error. */
GBytes *lw_checkpoint_file_read(const char *path, const char *fingerprint, GError **error);
/* Removes the checkpoints in @folder that are older than a month, or not among the 20 newest. */
void lw_checkpoint_files_prune(const char *folder);
