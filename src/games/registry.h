/* The games that are built in, and the way to a user's own. */
#pragma once

#include "games/game.h"

/* The built-in games' names, NULL-terminated. */
const char *const *lw_game_names(void);

/* @source is a built-in game's name, a game file, or a VGLC folder. Those @settings that are the
 * game's parameters are applied. The game is not shared yet, so metrics can still be added.
 * A server's address is refused, since @source may come from a file: see engine/connect.h. */
LwGame *lw_game_open(const char *source, const LwSettings *settings, GError **error);

/* @game with other @settings. */
LwGame *lw_game_remake(const LwGame *game, const LwSettings *settings, GError **error);

/* As lw_game_open(), to learn a game's parameters. Those of a server are known without asking. */
LwGame *lw_game_outline(const char *source, GError **error);

/* The game again from what a workspace keeps: its `name`, and its `definition` if it has one. */
LwGame *lw_game_restore(const char *name, const char *definition, const LwSettings *settings,
                        GError **error);
