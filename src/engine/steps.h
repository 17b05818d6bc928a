/* The work that adds to a workspace. The window, the command line and experiments all do it through
 * these, on a workspace of their own. When the task is cancelled, what was found so far is added.
 * A game server's failure cancels it too: see lw_task_check(). */
#pragma once

#include "engine/workspace.h"

/* Adds a run of the workspace's method. @once holds settings for this run alone, and may be NULL.
 */
gboolean lw_step_generate(LwWorkspace *workspace, const LwSettings *once, LwTask *task,
                          GError **error);
/* Searches on from the chosen run, with its method and axes, and adds the outcome as a new run. */
gboolean lw_step_continue(LwWorkspace *workspace, const LwSettings *once, LwTask *task,
                          GError **error);
gboolean lw_can_continue(const LwWorkspace *workspace);
/* Links the chosen run into a progression of the same name. One that was edited is kept beside it.
 * If linking is stopped and a whole one has that name, the workspace stays as it was, and only the
 * task's checkpoint has the links so far. */
gboolean lw_step_link(LwWorkspace *workspace, LwTask *task, GError **error);
/* Whether @graph, which may be NULL, is what a stopped link left. */
gboolean lw_is_partly_linked(const LwGraph *graph);
/* Adds levels as a run, or a graph as a progression. */
gboolean lw_step_import(LwWorkspace *workspace, const char *path, LwTask *task, GError **error);
/* Adds @levels as a run that is named after @stem. */
gboolean lw_step_add_levels(LwWorkspace *workspace, const LwCorpus *levels, const char *stem,
                            LwTask *task, GError **error);

/* Fail, saying what to do, unless a run or a progression is chosen. */
gboolean lw_need_result(const LwWorkspace *workspace, GError **error);
gboolean lw_need_graph(const LwWorkspace *workspace, GError **error);
/* Fails unless the game's levels can be joined. */
gboolean lw_need_slicing(const LwWorkspace *workspace, GError **error);

/* Whether importing takes @path for a graph, rather than for levels. */
gboolean lw_holds_graph(const char *path);
/* Whether the levels or the graph at @path can be imported for @game. */
gboolean lw_game_reads(const LwGame *game, const char *path, GError **error);
/* The name of the first built-in game that can read the levels or the graph at @path, or of the
 * one that a Tiled map names. */
const char *lw_guess_game(const char *path, GError **error);
