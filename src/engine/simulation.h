/* Many sessions on a workspace's chosen progression. */
#pragma once

#include "core/table.h"
#include "engine/workspace.h"

/* A row for each director with each player: the means of lw_session_figures() over @runs sessions,
 * with their 95% intervals. A NULL list stands for the workspace's own choice. When cancelled it
 * has the sessions that had ended. */
LwTable *lw_simulate(const LwWorkspace *workspace, const char *const *directors,
                     const char *const *players, int runs, LwTask *task, GError **error);
