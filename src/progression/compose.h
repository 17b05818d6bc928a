/* Makes progressions out of others. Each function gives a new graph, or NULL. */
#pragma once

#include "progression/director.h"
#include "progression/link.h"

/* @graph with what is in use of @other after the node @after, or with -1 after its end. The edges
 * across the seam are linked; those that can't be are left out, and it fails if that is all. */
LwGraph *lw_graph_append(const LwGraph *graph, const LwGraph *other, int after,
                         const LwLinking *linking, GError **error);

/* @graph with a node that is set aside linked to and from the most similar nodes in use. */
LwGraph *lw_graph_restore(const LwGraph *graph, int node, const LwLinking *linking, GError **error);

/* The one way through @graph that the static director takes, or if @weighted static-weighted. */
LwGraph *lw_graph_static(const LwGraph *graph, gboolean weighted, GError **error);
