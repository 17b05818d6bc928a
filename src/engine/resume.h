/* Runs that were stopped and go on from their checkpoints. Such a run carries its fingerprint, and
 * gives way to the run that goes on from it, so the workspace ends as if it had never stopped. */
#pragma once

#include "engine/workspace.h"

/* lw_search_run() under a checkpoint, if the task has them. Removes from @workspace the stopped run
 * that the result supersedes. */
LwResult *lw_resume_search(LwWorkspace *workspace, LwSearch search, const LwSettings *settings,
                           GError **error);
/* Whether the chosen run is a stopped one that lw_step_generate() would finish. */
gboolean lw_can_resume(const LwWorkspace *workspace);
