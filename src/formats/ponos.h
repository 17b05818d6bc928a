/* Graphs as Ponos writes them. See docs/ponos.md. */
#pragma once

#include "games/game.h"
#include "progression/graph.h"

/* Every level and link is checked against @game. */
LwGraph *lw_ponos_load(const char *path, const LwGame *game, GError **error);
/* The nodes and edges that are in use. */
char *lw_ponos_text(const LwGraph *graph);
