#include "games/platformer/platformer.h"

#include "core/file.h"
#include "games/platformer/game-file.h"
#include "games/platformer/rules.h"
#include "games/platformer/vglc.h"

#include <string.h>

static gboolean is_relative(const char *path) {
    return path && !g_path_is_absolute(path) && !g_str_has_prefix(path, LW_BUILT_IN);
}

/* Makes the corpus's path hold wherever the definition is taken. */
static void settle_corpus(LwGame *game, LwJson root, const char *file) {
    g_autofree char *folder = g_path_get_dirname(file);
    g_autofree char *joined = g_build_filename(folder, game->corpus, NULL);
    g_autofree char *path = g_canonicalize_filename(joined, NULL);
    game->corpus = g_intern_string(path);
    if (!g_utf8_validate(path, -1, NULL))
        return;
    json_object_set_string_member(json_node_get_object(root.node), "corpus", path);
    g_autofree char *definition = json_to_string(root.node, TRUE);
    game->definition = g_intern_string(definition);
}

/* @file is NULL for a definition that is not from one. */
static LwGame *create(const char *definition, const char *origin, const char *file,
                      const LwSettings *settings, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(definition, origin, error);
    g_autoptr(LwGame) game = doc ? lw_game_new(&lw_platformer_rules, NULL, settings, error) : NULL;
    if (!game)
        return NULL;
    LwJson root = lw_json_root(doc);
    game->data = g_new0(LwPlatformer, 1);
    lw_read_game(root, game);
    if (!lw_read_physics(lw_json_get(root, "physics"), game, settings, error))
        return NULL;
    game->definition = g_intern_string(definition);
    game->method = "gram-elites";
    game->controls = &lw_platformer_controls;
    game->stats = lw_platformer_stats;
    game->guide = &lw_platformer_guide;
    if (is_relative(game->corpus) && file)
        settle_corpus(game, root, file);
    else if (is_relative(game->corpus))
        game->corpus = NULL;
    return g_steal_pointer(&game);
}

LwGame *lw_platformer_new(const char *definition, const char *origin, const LwSettings *settings,
                          GError **error) {
    return create(definition, origin, NULL, settings, error);
}

LwGame *lw_platformer_open(const char *path, const LwSettings *settings, GError **error) {
    g_autofree char *definition =
        lw_file_is_folder(path) ? lw_vglc_describe(path, error) : lw_file_read_text(path, error);
    return definition ? create(definition, path, path, settings, error) : NULL;
}
