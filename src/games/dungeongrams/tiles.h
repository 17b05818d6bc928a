/* The tiles of DungeonGrams. */
#pragma once

#include "games/game.h"

#define LW_DG_SOLIDS "X/\\"

enum {
    LW_DG_FLOOR = '-',
    LW_DG_SPIKE = '^',
    LW_DG_ENEMY = '#',
    LW_DG_SWITCH = '*',
    LW_DG_FOOD = '&',
    LW_DG_PLAYER = '@',
    LW_DG_PORTAL = 'O',
    /* These two are only drawn. */
    LW_DG_SHUT_PORTAL = '0',
    LW_DG_TAKEN_SWITCH = '+',
    /* Only the solver knows this one. See window.h. */
    LW_DG_HAVEN = '=',
};

extern const LwTile lw_dg_tiles[];

static inline gboolean lw_dg_is_solid(char tile) {
    return tile == 'X' || tile == '/' || tile == '\\';
}

static inline gboolean lw_dg_is_portal(char tile) {
    return tile == LW_DG_PORTAL || tile == 'o';
}
