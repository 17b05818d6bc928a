/* A workspace as one JSON file. See docs/formats.md. */
#pragma once

#include "engine/workspace.h"

#define LW_WORKSPACE_SUFFIX ".lwb"

char *lw_workspace_text(const LwWorkspace *workspace);
/* Replaces the file in one step, or leaves it as it was. */
gboolean lw_workspace_save(const LwWorkspace *workspace, const char *path, GError **error);
LwWorkspace *lw_workspace_load(const char *path, GError **error);
/* By its ending, or else by how it begins. */
gboolean lw_is_workspace_file(const char *path);
