/* What each kind of step does to one case. */
#pragma once

#include "engine/cases.h"

/* Gives the case its own workspace, and then its figures and curves. */
gboolean lw_case_perform(LwCase *self, LwActivity activity, const LwOverrides *overrides,
                         LwTask *task, GError **error);
