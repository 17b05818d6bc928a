/* Workspaces for tests. @settings is written "iterations=10 n=2"; names that the game's method does
 * not have are passed over. */
#pragma once

#include "engine/steps.h"
#include "support/support.h"

static inline LwWorkspace *test_workspace(const char *game, const char *settings) {
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    g_autoptr(GError) error = NULL;
    LwWorkspace *workspace = lw_workspace_start(game, NULL, NULL, parsed, &error);
    g_assert_no_error(error);
    return workspace;
}

static inline LwWorkspace *test_linked_workspace(const char *game, const char *settings,
                                                 LwTask *task) {
    LwWorkspace *workspace = test_workspace(game, settings);
    g_autoptr(GError) error = NULL;
    if (lw_step_generate(workspace, NULL, task, &error))
        lw_step_link(workspace, task, &error);
    g_assert_no_error(error);
    return workspace;
}
