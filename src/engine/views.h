/* What can be worked out from a workspace to look at, without changing it. */
#pragma once

#include "analysis/map.h"
#include "engine/workspace.h"
#include "players/session.h"
#include "search/corpus-report.h"

/* Those of a map, and `against` and `overlay`. */
LwParams *lw_view_params(void);
/* The chosen run's map, or that of @result if it is not NULL. @visits is for the chosen graph; when
 * they are needed and NULL, a session is played for them. */
LwMap *lw_view_map(const LwWorkspace *workspace, const LwResult *result, const LwSettings *view,
                   const int *visits, LwTask *task, GError **error);
/* A session on the chosen progression, with the workspace's settings and seed. */
LwSession *lw_view_session(const LwWorkspace *workspace, LwTask *task, GError **error);
/* For each node of the chosen design, how often a session on it entered one of the node's levels in
 * its first @n_levels levels. */
int *lw_view_visits(const LwWorkspace *workspace, const LwSession *session, int n_levels);
/* For the workspace's `n` and `slices`. */
LwCorpusReport *lw_view_corpus(const LwWorkspace *workspace, LwTask *task, GError **error);
/* The sequence of events that the chosen run was asked for, or else that the next would be; NULL
 * for a method that takes none. Interned. */
const char *lw_view_wanted_events(const LwWorkspace *workspace);
