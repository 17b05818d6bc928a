/* What a state of MiniDungeons 2 looks like. */
#pragma once

#include "games/minidungeons2/rules.h"

/* Sets the board, and adds the sprites: the hero, each monster, and the javelin. */
void lw_md2_draw(const LwMd2Dungeon *dungeon, const LwMd2State *state, LwScene *scene);
