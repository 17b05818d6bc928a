/* The readers of a game file's parts. They leave their faults in the document, as core/json.h
 * describes. */
#pragma once

#include "core/json.h"
#include "games/platformer/model.h"

enum {
    LW_GAME_FILE_FORMAT = 1
};

/* Fills in @game, whose `data` is a zeroed LwPlatformer, from everything but `physics`. */
void lw_read_game(LwJson root, LwGame *game);
/* Reads every physics, declares the parameter that chooses one, and keeps the one chosen. Fails
 * on a fault anywhere in the document, or on a bad setting. */
gboolean lw_read_physics(LwJson at, LwGame *game, const LwSettings *settings, GError **error);
void lw_read_metrics(LwJson at, LwGame *game);

/* Interned text, every character of which is one of the game's tiles. */
const char *lw_read_tiles(LwJson at, const LwGame *game);
/* The one character of a tile's @key, or 0 with a fault. */
char lw_read_symbol(LwJson at, const char *key);
/* Faults unless @name can be typed as a parameter's value or an axis. */
void lw_check_name(LwJson at, const char *name);
/* Faults unless the list has from @min to @max @items, a translated noun, and gives its length, at
 * most @max. */
int lw_read_length(LwJson at, int min, int max, const char *items);
/* A pair [dx, dy], each within @limit of 0. */
LwStep lw_read_offset(LwJson at, int limit);
