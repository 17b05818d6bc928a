/* A workspace as one JSON file. See docs/formats.md. */
#pragma once

#include "engine/workspace.h"
#include "formats/stored.h"

#define LW_WORKSPACE_SUFFIX ".lwb"

char *lw_workspace_text(const LwWorkspace *workspace);
/* Fails if a file with the @text of @workspace would be past a limit of reading, and so could not
 * be opened again. @path names it in the error. */
gboolean lw_workspace_check_size(const LwWorkspace *workspace, const char *text, const char *path,
                                 GError **error);
/* Replaces the file in one step, or leaves it as it was, as it does for one that is too large. */
gboolean lw_workspace_save(const LwWorkspace *workspace, const char *path, GError **error);
/* The same with lw_file_update(). Gives the new file's fingerprint, or NULL. */
char *lw_workspace_update(const LwWorkspace *workspace, const char *path, const char *expected,
                          GError **error);
LwWorkspace *lw_workspace_load(const char *path, GError **error);
/* For a workspace within another file, in the manner of formats/stored.h. NULL after some faults.
 */
void lw_store_workspace(LwWriter *writer, const LwWorkspace *workspace);
LwWorkspace *lw_restore_workspace(LwJson root);
/* By its ending, or else by how it begins. */
gboolean lw_is_workspace_file(const char *path);
