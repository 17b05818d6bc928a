/* Scavenger, the 8 x 8 roguelike of Probst's thesis. See docs/games/scavenger.md. */
#pragma once

#include "games/game.h"

LwGame *lw_scavenger_new(const LwSettings *settings, GError **error);
