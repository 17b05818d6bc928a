/* A level as a person plays it: large enough to read, and scrolling with the player. */
#pragma once

#include "players/hands.h"
#include "render/figure.h"
#include "render/tileset.h"

/* Keeps references to both, and draws @hands as it is by then. */
LwFigure *lw_play_figure_new(LwTileset *tileset, const LwHands *hands);
