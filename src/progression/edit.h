/* A designer's edits. Each changes a graph that nobody else has yet, as from lw_graph_copy(), keeps
 * its depths and standings true, and on failure changes nothing. Undoing is keeping the old graph.
 * Nodes and edges are given by their places, which only deleting changes. */
#pragma once

#include "games/game.h"
#include "progression/graph.h"

/* start and end, and nothing between them. */
LwGraph *lw_edit_new_graph(void);
/* A level of floor to begin painting on, of the size of the graph's first, or else of @like. */
LwGrid *lw_edit_blank_level(const LwGraph *graph, const LwGame *game, const LwGrid *like);

/* Fails unless @name could be a file's name on any system. */
gboolean lw_check_node_name(const char *name, GError **error);

/* These two give the new node's place, or -1. A NULL @name stands for a free one. A new node has no
 * position, and the mean reward of the segments. */
int lw_edit_add(LwGraph *graph, const LwGame *game, const char *name, const LwGrid *level,
                GError **error);
/* For a graph without one: an end that has no level. */
int lw_edit_add_end(LwGraph *graph);
/* The copy lies beside @node, and has its edges too. */
int lw_edit_duplicate(LwGraph *graph, int node, GError **error);
gboolean lw_edit_rename(LwGraph *graph, int node, const char *name, GError **error);
/* With their edges. start can't be deleted. */
gboolean lw_edit_delete(LwGraph *graph, const int *nodes, int n, GError **error);

/* The new edge's place, or -1. */
int lw_edit_connect(LwGraph *graph, int from, int to, GError **error);
void lw_edit_disconnect(LwGraph *graph, int edge);
/* Takes away its links, and leaves the edge. */
void lw_edit_unlink(LwGraph *graph, int edge);

void lw_edit_place(LwGraph *graph, int node, double x, double y);
/* Those without a position stay without. */
void lw_edit_move(LwGraph *graph, const int *nodes, int n, double dx, double dy);
void lw_edit_pin(LwGraph *graph, const int *nodes, int n, gboolean pinned);

/* For a scheme, see lw_rewards_apply(). */
gboolean lw_edit_reward(LwGraph *graph, const int *nodes, int n, double reward, GError **error);
void lw_edit_update(LwGraph *graph, const int *nodes, int n, LwRewardUpdate update);

/* Replaces the level at @at, or adds one if `at.level` is the number that the node has. The level
 * must have the game's tiles, and the span of all the others. Links stay as they are. */
gboolean lw_edit_set_level(LwGraph *graph, const LwGame *game, LwOrigin at, const LwGrid *level,
                           GError **error);
/* Only end may be left without a level. */
gboolean lw_edit_remove_level(LwGraph *graph, LwOrigin at, GError **error);
