/* The levels that simulated sessions were served and their outcomes, exactly as the director was
 * told them, so that a game's own use of the director can be checked against them. */
#pragma once

#include "core/table.h"
#include "engine/workspace.h"

/* A row for each level of the first session of each row of @results, from lw_simulate(). */
LwTable *lw_trace(const LwWorkspace *workspace, const LwTable *results, LwTask *task,
                  GError **error);
