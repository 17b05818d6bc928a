/* What each kind of step does to one case. */
#pragma once

#include "engine/cases.h"

/* Gives the case its own workspace, and then its figures and curves. */
gboolean lw_case_perform(LwCase *self, LwActivity activity, const LwOverrides *overrides,
                         LwTask *task, GError **error);
/* The first part of that: the workspace as the activity finds it. Only a case without a parent
 * reads files for it. */
gboolean lw_case_set_up(LwCase *self, const LwOverrides *overrides, LwTask *task, GError **error);

/* What a case without a parent starts with. The corpus is a folder, or NULL for the game's own. */
LwGame *lw_case_open_game(const LwCase *self, const LwOverrides *overrides, GError **error);
char *lw_case_corpus(const LwCase *self, const LwOverrides *overrides, const char *game);
/* @path with @game for each "{game}". */
char *lw_fill_in_game(const char *path, const char *game);
char *lw_case_cohort_name(const LwCase *self);
