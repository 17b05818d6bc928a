/* What both of Recformer's agents search with: a tree of states, a queue, and a tally of keys. */
#pragma once

#include "games/recformer/sim.h"

typedef struct {
    LwRecMoment moment;
    int parent; /* -1 for the root */
    /* The action that led here. Then, for the fast agent, a bit for each action that was tried from
     * here, and the next stop of its tour. */
    guint action : 3, tried : 6, target : 23;
} LwRecNode;

typedef struct {
    double priority;
    int node;
} LwRecQueued;

typedef struct {
    guint64 key;
    guint count; /* 0 for a free place */
} LwRecTally;

/* Zeroed memory is an empty one. */
typedef struct {
    LwRecNode *nodes;
    LwRecQueued *queue;
    int n_nodes, n_queued, room;
    LwRecTally *tallies;
    guint n_tallies, tally_room;
} LwRecFrontier;

void lw_rec_frontier_clear(LwRecFrontier *frontier);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwRecFrontier, lw_rec_frontier_clear)

/* Adds a node to the tree and the queue, and returns its place. This may move `nodes`. */
int lw_rec_frontier_push(LwRecFrontier *frontier, const LwRecNode *node, double priority);
/* The place of the queued node of lowest priority, the oldest of equals; -1 if there is none. */
int lw_rec_frontier_pop(LwRecFrontier *frontier);
/* Counts @key, and returns how often it had been counted before. */
guint lw_rec_frontier_tally(LwRecFrontier *frontier, guint64 key);
/* Appends the letters of the actions from the root to @node. */
void lw_rec_frontier_spell(const LwRecFrontier *frontier, int node, GString *actions);
