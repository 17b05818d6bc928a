/* DungeonGrams, the turn-based roguelike of Biemer's dissertation: take every switch and reach the
 * portal before stamina runs out. See docs/games/dungeongrams.md. */
#pragma once

#include "games/game.h"

/* The places of its stats in a scene. Its sprites are the player '@', then the enemies '#'. */
enum {
    LW_DG_STAT_STAMINA,
    LW_DG_STAT_SWITCHES_LEFT,
    LW_DG_STAT_FOOD_EATEN,
};

LwGame *lw_dungeongrams_new(const LwSettings *settings, GError **error);
