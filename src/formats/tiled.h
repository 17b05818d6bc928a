/* Maps of the Tiled editor, in its JSON format. A tile's character is its property `symbol` in the
 * tileset. See docs/exports.md. */
#pragma once

#include "games/game.h"

/* An orthogonal map of one tile layer, whose tileset is the picture @image_name beside it. */
char *lw_tiled_text(const LwGrid *level, const LwGame *game, const char *image_name);
/* Writes that picture, as PNG. */
gboolean lw_tiled_save_tileset(const LwGame *game, const char *path, GError **error);

/* Whether @path is a .tmj or .tmx file, or a .json file that looks like a map. */
gboolean lw_tiled_is_map(const char *path);
/* The visible tile layers, laid over each other. The level is checked. */
LwGrid *lw_tiled_load(const char *path, const LwGame *game, GError **error);
/* The game that the map at @path, or the first in that folder, says it is for. Interned, or NULL.
 */
const char *lw_tiled_game(const char *path);
