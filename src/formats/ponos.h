/* Graphs as Ponos writes them. See docs/ponos.md. */
#pragma once

#include "core/json.h"
#include "games/game.h"
#include "progression/graph.h"

/* What the reader is told of the game. It calls no game itself, so that the director library can do
 * without them. */
typedef struct {
    LwTravel travel;
    /* As lw_game_check_level(), or NULL to take any tiles. */
    gboolean (*check)(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error);
    const LwGame *game;
} LwPonosTiles;

LwGraph *lw_ponos_read(LwJsonDoc *doc, const LwPonosTiles *tiles, GError **error);
/* Every level and link is checked against @game. */
LwGraph *lw_ponos_load(const char *path, const LwGame *game, GError **error);
/* The nodes and edges that are in use. */
char *lw_ponos_text(const LwGraph *graph);
