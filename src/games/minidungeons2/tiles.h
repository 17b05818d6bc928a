/* The tiles and sprites of MiniDungeons 2. */
#pragma once

#include "games/game.h"

enum {
    LW_MD2_WALL = 'X',
    LW_MD2_FLOOR = ' ',
    LW_MD2_HERO = 'H',
    LW_MD2_EXIT = 'e',
    LW_MD2_ENTRANCE = 'E',
    LW_MD2_TREASURE = 'T',
    LW_MD2_POTION = 'P',
    LW_MD2_TRAP = 't',
    LW_MD2_PORTAL = 'p',
    LW_MD2_GOBLIN = 'M',
    LW_MD2_WIZARD = 'R',
    LW_MD2_BLOB = 'b',
    LW_MD2_OGRE = 'o',
    LW_MD2_MINITAUR = 'm',
    /* Seen only in play. */
    LW_MD2_UNARMED_HERO = 'h',
    LW_MD2_FALLEN_HERO = '+',
    LW_MD2_JAVELIN = '/',
    LW_MD2_BIG_BLOB = '2',
    LW_MD2_HUGE_BLOB = '3',
    LW_MD2_WOUNDED_OGRE = 'w',
    LW_MD2_STUNNED_MINITAUR = 'z',
    LW_MD2_CORPSE = '%',
};

#define LW_MD2_MONSTER_TILES "MRbom"

extern const LwTile lw_md2_tiles[];

static inline gboolean lw_md2_is_monster(char tile) {
    return tile == LW_MD2_GOBLIN || tile == LW_MD2_WIZARD || tile == LW_MD2_BLOB ||
           tile == LW_MD2_OGRE || tile == LW_MD2_MINITAUR;
}
