/* MiniDungeons, as in Liapis, Holmgård, Yannakakis and Togelius, "Procedural Personas as Critics
 * for Dungeon Generation". See docs/games/minidungeons.md. */
#pragma once

#include "games/game.h"

/* Settings named "persona:NAME" add personas; see games/training.h. */
LwGame *lw_minidungeons_new(const LwSettings *settings, GError **error);
