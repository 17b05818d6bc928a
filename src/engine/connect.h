/* The ways to a game server. Call these only with addresses that the user has just given, on the
 * command line or in a dialog, and never with one that was read from a file. */
#pragma once

#include "engine/workspace.h"
#include "games/server/server-game.h"

/* The game that is served at @addresses, which has commas between. */
LwGame *lw_connect(const char *addresses, const LwSettings *settings, LwTask *task, GError **error);
/* Connects the workspace's server again. All its copies share the connection. */
gboolean lw_workspace_reconnect(const LwWorkspace *workspace, const char *addresses, LwTask *task,
                                GError **error);
/* The connection test: asks for the assessment and the reward of the corpus's first segment, and
 * tells what the server said in a few lines. */
char *lw_connection_test(const LwGame *game, GError **error);
/* Has a workspace of a server's game use @server instead, which must serve the same game. */
gboolean lw_workspace_take_server(LwWorkspace *workspace, LwServer *server, GError **error);
