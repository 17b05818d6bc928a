/* A finished run of an experiment as one line of JSON, with every number exact. */
#pragma once

#include "engine/cases.h"

/* Whether later steps or pictures need more of a step's runs than their figures and curves. Only
 * then are their levels, graphs and sessions stored. */
gboolean lw_step_needs_works(const LwExperiment *experiment, int step);

/* Of a case that has its figures, or is unfit. It ends in a newline. */
char *lw_case_text(const LwCase *self, const LwAgenda *agenda);
/* Fills in a case that was only planned, and whose parent has ended. On failure it stays as it was.
 * @origin names the text in errors. */
gboolean lw_case_restore(LwCase *self, const LwAgenda *agenda, const char *text, const char *origin,
                         GError **error);
