/* Scavenger's tiles and their art. */
#pragma once

#include "games/game.h"

extern const LwTile lw_scav_tiles[];
