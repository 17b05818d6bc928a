/* The part of ponos.h that needs a game, which the director library leaves out. */
#include "formats/ponos.h"

LwGraph *lw_ponos_load(const char *path, const LwGame *game, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, error);
    LwPonosTiles tiles = {lw_game_travel(game), lw_game_check_level, game};
    return doc ? lw_ponos_read(doc, &tiles, error) : NULL;
}
