/* A play session as JSON, in the manner of stored.h. */
#pragma once

#include "formats/stored.h"
#include "players/session.h"

/* All but the enjoyment of each segment, which only the director reads. */
void lw_store_session(LwWriter *writer, const LwSession *session);
/* @graph is the plain one that was played. */
LwSession *lw_restore_session(LwJson object, const LwGame *game, const LwGraph *graph);
