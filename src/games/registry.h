/* The games that are built in, and the way to a user's own. */
#pragma once

#include "games/game.h"

/* The built-in games' names, NULL-terminated. */
const char *const *lw_game_names(void);

/* @source is a built-in game's name, a game file, or a VGLC folder. Those @settings that are the
 * game's parameters are applied. The game is not shared yet, so metrics can still be added. */
LwGame *lw_game_open(const char *source, const LwSettings *settings, GError **error);

/* The game again from what a workspace keeps: its `name`, and its `definition` if it has one. */
LwGame *lw_game_restore(const char *name, const char *definition, const LwSettings *settings,
                        GError **error);
