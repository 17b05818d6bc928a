/* Finds links for a designer's edges. */
#pragma once

#include "progression/linker.h"

/* Gives a link to each pair of levels of the @n @edges that fails as it is, where one can be found.
 * @graph must be the caller's own. Gives for each edge whether all its pairs now hold. */
gboolean *lw_seams_link(const LwLinker *linker, LwGraph *graph, const int *edges, int n,
                        LwTask *task);

/* The same with a linker of its own. Returns how many of the edges still fail, or -1. */
int lw_edit_link(LwGraph *graph, const LwLinking *linking, const int *edges, int n, GError **error);
