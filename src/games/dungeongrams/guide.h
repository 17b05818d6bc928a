/* DungeonGrams as it looks to a player: a route past the switches and enough food to the portal. */
#pragma once

#include "games/guide.h"

extern const LwGuide lw_dg_guide;
