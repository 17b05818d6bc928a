#include "games/registry.h"

#include "core/error.h"
#include "core/file.h"
#include "core/translation.h"
#include "games/dungeongrams/dungeongrams.h"
#include "games/grave-rave/grave-rave.h"
#include "games/minidungeons/minidungeons.h"
#include "games/minidungeons2/minidungeons2.h"
#include "games/platformer/platformer.h"
#include "games/recformer/recformer.h"
#include "games/scavenger/scavenger.h"
#include "games/server/server-game.h"

#include <string.h>

static const struct {
    const char *name;
    /* NULL for a platformer, whose game file is data/games/NAME.json. */
    LwGame *(*create)(const LwSettings *settings, GError **error);
} games[] = {
    {"dungeongrams", lw_dungeongrams_new},
    {"mario", NULL},
    {"icarus", NULL},
    {"recformer", lw_recformer_new},
    {"minidungeons", lw_minidungeons_new},
    {"minidungeons2", lw_minidungeons2_new},
    {"grave-rave", lw_grave_rave_new},
    {"scavenger", lw_scavenger_new},
};

const char *const *lw_game_names(void) {
    static const char *names[G_N_ELEMENTS(games) + 1];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (size_t i = 0; i < G_N_ELEMENTS(games); i++)
            names[i] = games[i].name;
        g_once_init_leave(&ready, 1);
    }
    return names;
}

static LwGame *open_built_in(const char *name, const LwSettings *settings, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(games); i++) {
        if (strcmp(name, games[i].name) != 0)
            continue;
        if (games[i].create)
            return games[i].create(settings, error);
        g_autofree char *path = g_strdup_printf(LW_BUILT_IN "games/%s.json", name);
        return lw_platformer_open(path, settings, error);
    }
    lw_fail_unknown(error, "game", name, lw_game_names());
    return NULL;
}

LwGame *lw_game_open(const char *source, const LwSettings *settings, GError **error) {
    if (lw_is_server_address(source)) {
        lw_fail(error,
                "%s was not contacted: a game server is used only when you give its address "
                "yourself, with --game or in Connect to a Game",
                source);
        return NULL;
    }
    gboolean is_path = strchr(source, '/') || lw_file_has_suffix(source, ".json") ||
                       g_file_test(source, G_FILE_TEST_EXISTS);
    return is_path && !g_strv_contains(lw_game_names(), source)
               ? lw_platformer_open(source, settings, error)
               : open_built_in(source, settings, error);
}

LwGame *lw_game_outline(const char *source, GError **error) {
    return lw_is_server_address(source) ? lw_server_game_new(NULL, NULL, error)
                                        : lw_game_open(source, NULL, error);
}

LwGame *lw_game_remake(const LwGame *game, const LwSettings *settings, GError **error) {
    return game->server ? lw_server_game_new(game->server, settings, error)
                        : lw_game_restore(game->name, game->definition, settings, error);
}

LwGame *lw_game_restore(const char *name, const char *definition, const LwSettings *settings,
                        GError **error) {
    if (definition)
        return lw_platformer_new(definition, LW_("the workspace's game"), settings, error);
    return open_built_in(name, settings, error);
}
