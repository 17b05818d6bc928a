/* Where levels that a user paints or accepts are kept in a workspace of the caller's own. */
#pragma once

#include "engine/workspace.h"
#include "progression/variants.h"

/* Replaces one level of a node of the chosen progression. */
gboolean lw_paint_node(LwWorkspace *workspace, const char *node, int variant, const LwGrid *level,
                       GError **error);
/* "Sketch 1", or the next that is free. */
char *lw_free_sketch_name(const LwWorkspace *workspace);
/* A level to start from: floor of the usual size where that can be played, and otherwise a sample.
 */
LwGrid *lw_blank_sketch(const LwWorkspace *workspace);

/* lw_variants_find() on the chosen progression, near on the workspace's axes. */
GPtrArray *lw_find_variants(const LwWorkspace *workspace, const char *node, int variant,
                            const LwGrid *locks, int count, LwTask *task, GError **error);
gboolean lw_accept_variant(LwWorkspace *workspace, const char *node, const LwGrid *level,
                           LwTask *task, GError **error);
