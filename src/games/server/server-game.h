/* A game whose rules are in a Ponos server. It judges and measures levels, but can't play them.
 *
 * Where the server gives no answer, the verdict is LW_UNKNOWN and the metrics are NaN, and the
 * calling thread's task is cancelled. Work that drops what was under way when its task was
 * cancelled therefore keeps nothing that the server did not say. */
#pragma once

#include "games/game.h"
#include "games/server/server.h"

#define LW_SERVER_GAME "server"

/* Takes a reference to @server. With NULL, the game is good only for its parameters. */
LwGame *lw_server_game_new(LwServer *server, const LwSettings *settings, GError **error);
/* The parameter `timeout` among @settings, or 0 with an error. */
int lw_server_timeout(const LwSettings *settings, GError **error);
/* Gives @task a thread for each of the game's connections, if it has any. */
void lw_server_staff(const LwGame *game, LwTask *task);
