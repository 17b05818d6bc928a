/* What a director would make of a design, for its designer to see. Nodes are the design's. */
#pragma once

#include "core/task.h"
#include "progression/director.h"

/* The way that the director would lead a new player: from start to an ending, or until it comes
 * round to a level again. An array of int, which is empty if no level can be made. */
GArray *lw_policy_route(const LwGraph *graph, const LwDirectorOptions *options);

typedef struct {
    int levels;  /* how many were won to no avail; 0 if the game ended, or is not meant to */
    LwOrigin at; /* the best-paying segment of the last of them */
} LwStall;

/* Has policy iteration serve a player who never fails, to see whether the rewards ever lead to an
 * ending. Fails if no level can be made. */
gboolean lw_policy_find_stall(const LwGraph *graph, const LwDirectorOptions *options,
                              const LwTask *task, LwStall *stall, GError **error);
