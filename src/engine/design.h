/* Checking and reshaping a workspace's chosen progression. Those that change it work, like the
 * steps, on a workspace of the caller's own. See docs/progressions.md. */
#pragma once

#include "engine/workspace.h"
#include "progression/check.h"
#include "progression/rewards.h"

/* The director that the workspace's settings ask for. */
LwDirectorOptions lw_design_directing(const LwWorkspace *workspace);
LwCheck *lw_design_check(const LwWorkspace *workspace, LwChecker *checker, LwTask *task,
                         GError **error);

/* Takes a reference to @graph, which replaces the chosen progression. */
void lw_design_replace(LwWorkspace *workspace, const LwGraph *graph);
/* Takes the @graph that a step has made, or NULL if it has set @error, and replaces the progression
 * with it. After Stop or a game server's failure it would lack edges or rewards, so this fails, and
 * with that cause rather than the step's. */
gboolean lw_design_take(LwWorkspace *workspace, LwGraph *graph, const LwTask *task, GError **error);
/* Takes a reference to @graph as a new progression, which is chosen and named after @stem. */
void lw_design_add(LwWorkspace *workspace, const char *stem, const LwGraph *graph);
gboolean lw_design_rename(LwWorkspace *workspace, const char *name, GError **error);
/* The place of a node, or -1 with an error. */
int lw_design_find(const LwWorkspace *workspace, const char *name, GError **error);

/* Appends the progression in a workspace file, a Ponos file or a GDM-Editor folder after the node
 * @after, or with -1 after the end. */
gboolean lw_design_append(LwWorkspace *workspace, const char *path, int after, LwTask *task,
                          GError **error);
gboolean lw_design_restore(LwWorkspace *workspace, int node, LwTask *task, GError **error);
/* Sets every reward by @scheme. This and the two above fail if they are stopped. */
gboolean lw_design_reward(LwWorkspace *workspace, LwRewardScheme scheme, LwTask *task,
                          GError **error);
/* Adds the static progression beside the chosen one. */
gboolean lw_design_static(LwWorkspace *workspace, gboolean weighted, GError **error);
/* Links what it can of @edges, an array of int. Returns how many still fail, or -1. */
int lw_design_link(LwWorkspace *workspace, const GArray *edges, LwTask *task, GError **error);
/* The edges of the problems that a link might mend. */
GArray *lw_design_failing_edges(const LwCheck *check);
