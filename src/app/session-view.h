/* One level of a session, with the curves and the visits up to it. */
#pragma once

#include "app/document.h"
#include "players/session.h"
#include "render/graph-layout.h"

#include <adwaita.h>

/* A session, with what it takes to show it. */
typedef struct {
    LwRefCount refs;
    LwWorkspace *workspace;
    LwGraph *plain; /* the expanded graph, whose nodes the session has */
    LwSession *session;
    LwLayout *layout;
    LwMender *mender; /* may be NULL */
} LwPlayed;

LW_DECLARE_SHARED(LwPlayed, lw_played)

/* For a worker. */
LwPlayed *lw_played_new(const LwWorkspace *workspace, LwTask *task, GError **error);

GtkWidget *lw_session_view_new(LwDocument *document);
/* @played may be NULL. */
void lw_session_view_show(GtkWidget *view, const LwPlayed *played);
/* Shows the session after @n_levels levels; with @select, selects where the player then stopped. */
void lw_session_view_go(GtkWidget *view, int n_levels, gboolean select);
