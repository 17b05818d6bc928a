/* Recformer's tiles. The character of a tile is also the kind of the body that it makes. */
#pragma once

#include "games/game.h"

enum {
    LW_REC_EMPTY = '-',
    LW_REC_BLOCK = 'X',
    LW_REC_COIN = 'o',
    LW_REC_BLUE = 'b',
    LW_REC_HORIZONTAL = 'H',
    LW_REC_VERTICAL = 'V',
    LW_REC_CIRCLE = 'C',
    LW_REC_LASER = '^',
    LW_REC_TURRET = 'T',
    /* Only in play. */
    LW_REC_PLAYER = '@',
    LW_REC_BEAM = '|',
    LW_REC_BULLET = '*',
    LW_REC_CHARGING_LASER = '1',
    LW_REC_WARNING_LASER = '2',
    LW_REC_WARNING = ':',
    LW_REC_LOADING_TURRET = '3',
    LW_REC_AIMING_TURRET = '4',
};

extern const LwTile lw_rec_tiles[];
