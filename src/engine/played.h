/* A session, with what it takes to show it level by level. */
#pragma once

#include "engine/workspace.h"
#include "players/session.h"
#include "render/graph-layout.h"

typedef struct {
    LwRefCount refs;
    LwWorkspace *workspace;
    LwGraph *plain; /* the expanded graph, whose nodes the session has */
    LwSession *session;
    LwLayout *layout;
    LwMender *mender; /* may be NULL */
} LwPlayed;

LW_DECLARE_SHARED(LwPlayed, lw_played)

/* Plays the whole session, as lw_view_session() does. */
LwPlayed *lw_played_new(const LwWorkspace *workspace, LwTask *task, GError **error);
