/* The levels that players are served, each assembled and mended only once. Any thread may use it.
 */
#pragma once

#include "progression/assembly.h"

typedef struct LwLevelStore LwLevelStore;

/* Reads the setting `mend`. What @linking points to, and @graph, must outlive the store. */
LwLevelStore *lw_level_store_new(const LwLinking *linking, const LwGraph *graph);
void lw_level_store_free(LwLevelStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLevelStore, lw_level_store_free)

/* Must succeed before a level is asked for. Players that touch no tile need no mender. */
gboolean lw_level_store_prepare(LwLevelStore *store, GError **error);
/* A new reference. */
LwAssembly *lw_level_store_get(LwLevelStore *store, const LwTask *task, const int *nodes,
                               int n_nodes);
