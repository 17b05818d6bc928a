/* GDM-Editor's project folders: graph.json, and the levels of each node in segments/NAME.txt. See
 * docs/progressions.md. */
#pragma once

#include "games/game.h"
#include "progression/graph.h"

/* The project folder that @path is, or whose graph.json it is; otherwise NULL. */
char *lw_gdm_find(const char *path);
LwGraph *lw_gdm_load(const char *folder, const LwGame *game, GError **error);

/* The format has no links, so each becomes a node between its two levels. A reference to @graph
 * itself if it has none. */
LwGraph *lw_gdm_spell_out_links(const LwGraph *graph, const LwGame *game);
/* Leaves out links. Checks all names first, and touches nothing outside @folder. Over an earlier
 * project, it removes the files of the nodes that are gone. */
gboolean lw_gdm_save(const LwGraph *graph, const char *folder, GError **error);
