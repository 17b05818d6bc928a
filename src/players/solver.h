/* The perfect player: the game's own solver, on the whole assembled level. */
#pragma once

#include "players/player.h"

/* Reads the parameters `likes` and `mend`. @traits is not used. */
LwPlayer *lw_solver_player_new(const LwPlayerSetup *setup, gconstpointer traits, GError **error);
