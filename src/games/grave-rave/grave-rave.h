/* Grave Rave, after Fernandes, Jørgensen and Poldervaart: keep skeletons away from a base. See
 * docs/games/grave-rave.md. */
#pragma once

#include "games/game.h"

LwGame *lw_grave_rave_new(const LwSettings *settings, GError **error);
