/* MiniDungeons 2, a deterministic dungeon crawler, with the personas and the level breeder of
 * Green et al. (2022). See docs/games/minidungeons2.md. */
#pragma once

#include "games/game.h"

LwGame *lw_minidungeons2_new(const LwSettings *settings, GError **error);
