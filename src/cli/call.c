#include "cli/call.h"

#include "core/error.h"
#include "engine/connect.h"
#include "engine/steps.h"
#include "formats/persona-file.h"
#include "games/registry.h"
#include "players/profile.h"

#include <string.h>

const char *lw_call_option(const LwCall *call, const char *name) {
    return lw_settings_get(call->options, name);
}

const char *lw_call_output(const LwCall *call) {
    const char *output = lw_call_option(call, "output");
    return output ? output : lw_call_argument(call, 0);
}

char **lw_call_list(const LwCall *call, const char *name) {
    const char *text = lw_call_option(call, name);
    char **list = text ? g_strsplit(text, ",", -1) : NULL;
    for (int i = 0; list && list[i]; i++)
        g_strstrip(list[i]);
    return list;
}

gboolean lw_call_int(const LwCall *call, const char *name, int low, int high, int *value,
                     GError **error) {
    const char *text = lw_call_option(call, name);
    gint64 number = *value;
    if (text && !g_ascii_string_to_signed(text, 10, low, high, &number, NULL))
        return lw_fail(error, "--%s must be a whole number from %d to %d, not '%s'", name, low,
                       high, text);
    *value = (int)number;
    return TRUE;
}

char **lw_call_players(const LwCall *call, LwSettings *settings, GError **error) {
    g_auto(GStrv) players = lw_call_list(call, "player");
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (int i = 0; players && players[i]; i++) {
        const char *name = lw_profile_resolve(settings, players[i], error);
        if (!name)
            return NULL;
        g_strv_builder_add(names, name);
    }
    return g_strv_builder_end(names);
}

gboolean lw_call_add_personas(const LwCall *call, LwSettings *settings, GError **error) {
    g_auto(GStrv) personas = lw_call_list(call, "persona-file");
    for (int i = 0; personas && personas[i]; i++)
        if (!lw_persona_file_add(settings, personas[i], NULL, error))
            return FALSE;
    return TRUE;
}

static gboolean apply_options(const LwCall *call, LwWorkspace *workspace, const LwParams *others,
                              GError **error) {
    const char *method = lw_call_option(call, "method"), *name = lw_call_option(call, "name");
    if (lw_call_option(call, "seed"))
        workspace->seed = call->seed;
    if (method && !(workspace->method = lw_method_find(method, workspace->game, error)))
        return FALSE;
    g_autoptr(LwSettings) settings = lw_settings_copy(call->settings);
    return lw_call_add_personas(call, settings, error) &&
           (!name || lw_workspace_choose(workspace, name, error)) &&
           lw_workspace_configure(workspace, settings, error) &&
           lw_workspace_check_settings(workspace, call->settings, others, error);
}

static void warn_of_corpus(const LwWorkspace *workspace) {
    for (guint i = 0; workspace->corpus && i < workspace->corpus->notices->len; i++)
        g_printerr("%s\n", (char *)workspace->corpus->notices->pdata[i]);
}

/* A command that takes --afresh makes runs or links, and does not rely on the graph. */
static void warn_of_unfinished(const LwCall *call, const LwWorkspace *workspace) {
    if (lw_is_partly_linked(lw_workspace_graph(workspace)) &&
        !strstr(call->command->options, "afresh"))
        g_printerr("This progression is unfinished: linking was stopped. Link again to go on.\n");
}

LwGame *lw_call_game(const LwCall *call, const char *source, GError **error) {
    return lw_is_server_address(source) ? lw_connect(source, call->settings, call->task, error)
                                        : lw_game_open(source, call->settings, error);
}

static gboolean reconnect(const LwCall *call, const LwWorkspace *workspace, GError **error) {
    const char *addresses = lw_call_option(call, "server");
    gboolean afresh = lw_call_option(call, "ask-again") != NULL;
    if (!addresses)
        return !afresh || lw_fail(error, "--ask-again needs --server");
    if (!lw_workspace_reconnect(workspace, addresses, call->task, error))
        return FALSE;
    if (afresh)
        lw_server_forget(workspace->game->server);
    return TRUE;
}

LwWorkspace *lw_call_start(const LwCall *call, const LwParams *others, GError **error) {
    const char *game = lw_call_option(call, "game");
    if (!game) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE, "%s needs --game", call->command->name);
        return NULL;
    }
    if (lw_call_option(call, "server") || lw_call_option(call, "ask-again")) {
        g_set_error(error, LW_ERROR, LW_ERROR_USAGE,
                    "--server and --ask-again are for a saved workspace; for a new one, give the "
                    "address to --game");
        return NULL;
    }
    g_autoptr(LwGame) opened = lw_call_game(call, game, error);
    g_autoptr(LwWorkspace) workspace =
        opened ? lw_workspace_begin(opened, lw_call_option(call, "corpus"), NULL, call->settings,
                                    error)
               : NULL;
    if (!workspace || !apply_options(call, workspace, others, error))
        return NULL;
    warn_of_corpus(workspace);
    return g_steal_pointer(&workspace);
}

LwWorkspace *lw_call_open(const LwCall *call, const char *path, const LwParams *others,
                          GError **error) {
    const char *corpus = lw_call_option(call, "corpus");
    g_autoptr(LwWorkspace) workspace = lw_call_load(call, path, error);
    if (!workspace || (corpus && !lw_workspace_load_corpus(workspace, corpus, error)) ||
        !apply_options(call, workspace, others, error) || !reconnect(call, workspace, error))
        return NULL;
    warn_of_corpus(workspace);
    warn_of_unfinished(call, workspace);
    return g_steal_pointer(&workspace);
}
