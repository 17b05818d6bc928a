/* The corpus's n-gram as a progression, whose levels are put together slice by slice. */
#pragma once

#include "progression/link.h"

/* A node for each prior, which holds the prior's last slice, and an edge for each slice that may
 * follow it. start leads to the prior with the most edges, and there is no end. A node's reward is
 * the highest that the metric called @reward gives any of the prior's slices, scaled to at most 1.
 */
LwGraph *lw_ngram_progression(const LwLinking *linking, const char *reward, GError **error);
