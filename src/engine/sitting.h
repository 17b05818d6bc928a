/* A person plays through a progression, with a director adapting to them. See docs/playtests.md. */
#pragma once

#include "engine/workspace.h"
#include "players/hands.h"
#include "progression/assembly.h"
#include "progression/director.h"

/* One thread at a time may use it. */
typedef struct {
    LwRefCount refs;
    LwGame *game;
    LwGraph *graph;
    LwDirector *director;
    LwMender *mender;
    guint64 seed;
    LwAssembly *assembly; /* of the level last served */
    int levels, wins;
    double seconds; /* of the levels that have ended */
    /* A playtest sets these. */
    char *log_path, *condition, *player; /* owned */
    double limit;                        /* in seconds, or 0 */
} LwSitting;

LW_DECLARE_SHARED(LwSitting, lw_sitting)

#define LW_TIME_UP "time-up"

/* On the chosen progression, with the workspace's own director and settings. */
LwSitting *lw_sitting_new(const LwWorkspace *workspace, guint64 seed, GError **error);

/* Plans, assembles and mends the next level of a sitting that is not over. It may take a while. */
LwHands *lw_sitting_serve(LwSitting *sitting, const LwTask *task, GError **error);
/* Logs that level and tells the director. One that is still going was given up, unless the time is
 * up. If the log can't be written, nothing changes and it may be tried again. */
gboolean lw_sitting_record(LwSitting *sitting, const LwHands *hands, GError **error);

/* With the time spent on @hands, which may be NULL. Infinite without a limit. */
double lw_sitting_seconds_left(const LwSitting *sitting, const LwHands *hands);
/* Whether the game is won, or the time used up. */
gboolean lw_sitting_is_over(const LwSitting *sitting);
