/* Tile platformers, each defined by a game file. See docs/game-files.md. */
#pragma once

#include "games/game.h"

/* @path is a game file, which may be built in, or a VGLC folder. Either way the game's
 * `definition` is the text of a game file that refers to nothing but its corpus. */
LwGame *lw_platformer_open(const char *path, const LwSettings *settings, GError **error);

/* From the text of a game file, which @origin names in errors. Text has no folder, so a corpus
 * with a relative path is left out. */
LwGame *lw_platformer_new(const char *definition, const char *origin, const LwSettings *settings,
                          GError **error);
