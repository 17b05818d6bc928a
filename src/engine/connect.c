#include "engine/connect.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"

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

char *lw_connection_test(const LwGame *game, GError **error) {
    const LwDescription *description = lw_server_description(game->server);
    const LwGrid *first = description->levels->pdata[0];
    int whole = lw_grid_length(first, description->travel),
        length = description->longest_segment ? MIN(whole, description->longest_segment) : whole,
        seconds = lw_params_int(game->params, "timeout");
    g_autoptr(LwGrid) segment = lw_grid_cut(first, description->travel, 0, length);
    double answer[LW_MAX_METRICS], reward;
    if (!lw_server_ask(game->server, LW_ASK_ASSESS, segment, seconds, answer, error) ||
        !lw_server_ask(game->server, LW_ASK_REWARD, segment, seconds, &reward, error))
        return NULL;
    guint n = description->levels->len;
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    description->travel == LW_TRAVEL_RIGHT
                        ? LW_PLURAL("The server works: a horizontal game with %u level.",
                                    "The server works: a horizontal game with %u levels.", n)
                        : LW_PLURAL("The server works: a vertical game with %u level.",
                                    "The server works: a vertical game with %u levels.", n),
                    n);
    g_autoptr(GString) values = g_string_new(lw_number_short(answer[0]).text);
    for (int i = 0; i < description->n_metrics; i++)
        g_string_append_printf(values, ", %s %s", description->metrics[i].name,
                               lw_number_short(answer[1 + i]).text);
    g_string_append_printf(g_string_append_c(text, '\n'),
                           LW_("Its first %d slices have completability %s and reward %s."), length,
                           values->str, lw_number_short(reward).text);
    return g_string_free(text, FALSE);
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
