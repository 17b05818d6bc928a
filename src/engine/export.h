/* Writes a workspace's chosen run or progression in other tools' formats. */
#pragma once

#include "engine/workspace.h"

typedef struct {
    const char *name, *title; /* the title is for lw_translate() */
    const char *suffix;       /* NULL for a folder */
    gboolean of_graph;
    gboolean (*write)(const LwWorkspace *workspace, const char *path, LwTask *task, GError **error);
} LwExport;

/* Ends with {0}. */
const LwExport *lw_exports(void);
gboolean lw_export(const LwWorkspace *workspace, const char *format, const char *path, LwTask *task,
                   GError **error);
