/* Recformer, Colan Biemer's real-time platformer. See docs/games/recformer.md. */
#pragma once

#include "games/game.h"

LwGame *lw_recformer_new(const LwSettings *settings, GError **error);
