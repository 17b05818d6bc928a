/* Grave Rave's tiles. */
#pragma once

#include "games/game.h"

enum {
    LW_GR_GRASS = '.',
    LW_GR_ROCK = '#',
    LW_GR_TREE = 'T',
    LW_GR_BASE = 'B',
    LW_GR_PLAYER = 'P',
    LW_GR_GRAVE = 'G',
    /* Only in play. */
    LW_GR_PLAYER_WEST = '<',
    LW_GR_PLAYER_NORTH = '^',
    LW_GR_PLAYER_EAST = '>',
    LW_GR_HIT_TREE = 't',
    LW_GR_BARE_TREE = 'y',
    LW_GR_STUMP = '_',
    LW_GR_RUIN = 'b',
    LW_GR_OPEN_GRAVE = 'g',
    LW_GR_SKELETON = 'S',
    LW_GR_TORCH = '*',
};

extern const LwTile lw_gr_tiles[];
