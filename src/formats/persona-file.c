#include "formats/persona-file.h"

#include "core/error.h"
#include "core/file.h"
#include "games/registry.h"
#include "games/training.h"

/* Only the game knows what its controller should look like, so it is opened with the persona. */
static gboolean check_with_game(const char *game_name, const LwSettings *persona, GError **error) {
    g_autoptr(LwGame) game = lw_game_restore(game_name, NULL, persona, error);
    if (game && !game->training)
        return lw_fail(error, "%s has no personas that come from files", game_name);
    return game != NULL;
}

gboolean lw_persona_text_add(LwSettings *settings, const char *text, const char *origin,
                             char **name, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_persona_parse(text, origin, error);
    if (!doc)
        return FALSE;
    const char *game_name = lw_json_text(lw_json_get(lw_json_root(doc), "game"));
    const char *own_name = lw_json_text(lw_json_get(lw_json_root(doc), "name"));
    if (!lw_json_check(doc, error))
        return FALSE;
    g_autofree char *key = g_strconcat(LW_PERSONA_PREFIX, own_name, NULL);
    g_autoptr(LwSettings) persona = lw_settings_new();
    lw_settings_set(persona, key, text);
    if (!check_with_game(game_name, persona, error)) {
        g_prefix_error(error, "%s: ", origin);
        return FALSE;
    }
    lw_settings_merge(settings, persona);
    if (name)
        *name = g_strdup(own_name);
    return TRUE;
}

gboolean lw_persona_file_add(LwSettings *settings, const char *path, char **name, GError **error) {
    g_autofree char *text = lw_file_read_text(path, error);
    return text && lw_persona_text_add(settings, text, path, name, error);
}
