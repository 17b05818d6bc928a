#include "engine/connect.h"

#include "core/error.h"

LwGame *lw_connect(const char *addresses, const LwSettings *settings, LwTask *task,
                   GError **error) {
    int seconds = lw_server_timeout(settings, error);
    g_autoptr(LwServer) server = seconds ? lw_server_dial(addresses, seconds, task, error) : NULL;
    return server ? lw_server_game_new(server, settings, error) : NULL;
}

gboolean lw_workspace_reconnect(const LwWorkspace *workspace, const char *addresses, LwTask *task,
                                GError **error) {
    const LwGame *game = workspace->game;
    if (!game->server)
        return lw_fail(error, "this workspace is for %s, which has no game server", game->name);
    return lw_server_reconnect(game->server, addresses, lw_params_int(game->params, "timeout"),
                               task, error);
}

gboolean lw_workspace_take_server(LwWorkspace *workspace, LwServer *server, GError **error) {
    const LwGame *before = workspace->game;
    g_autoptr(LwGame) game = lw_server_game_new(server, workspace->settings, error);
    if (!game || !lw_description_match(lw_server_description(before->server),
                                       lw_server_description(server), error))
        return FALSE;
    for (const LwTile *tile = before->tiles; tile->symbol; tile++)
        if (!lw_game_tile(game, tile->symbol))
            return lw_fail(error, "this is another game: it has no tile '%c'", tile->symbol);
    lw_game_unref(workspace->game);
    workspace->game = g_steal_pointer(&game);
    return lw_workspace_configure(workspace, NULL, error);
}
