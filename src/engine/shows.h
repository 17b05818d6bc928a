/* Makes tables and figures out of a step's cases. Cases that differ only in their run, or in a
 * pooled sweep, are summed up as a mean with its 95% interval. */
#pragma once

#include "engine/findings.h"

/* @cases must not be empty. */
gboolean lw_show_cases(const LwShow *show, const char *title, const GPtrArray *cases,
                       LwFindings *findings, GError **error);
/* A row for each case, with all its figures. */
LwTable *lw_cases_table(const GPtrArray *cases, const char *title);
