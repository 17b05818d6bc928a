/* What a director makes of a graph before anyone plays: the moves that it may choose, and the
 * designer's rewards on the scale of its rules. */
#pragma once

#include "progression/graph.h"

/* The two sets of update rules. See docs/directors.md. */
typedef enum {
    LW_RULES_AUTO,  /* cost if the graph has an ending, and otherwise decay */
    LW_RULES_DECAY, /* rewards from 0 to 1 fade with visits, and play never ends */
    LW_RULES_COST,  /* rewards below 0 grow with visits, and play leads to an ending */
} LwUpdateRules;

#define LW_RULES_NAMES "auto|decay|cost"

/* Never gives LW_RULES_AUTO. An ending is a terminal node that is in use. */
LwUpdateRules lw_course_rules(const LwGraph *graph, LwUpdateRules rules);

/* The edges that may be chosen, between the graph's own node numbers; `arc` is an edge's place in
 * the graph. With endings, only edges from which one can be reached count. Fails, saying why, if no
 * level can be made. */
LwDigraph *lw_course_moves(const LwGraph *graph, LwUpdateRules rules, GError **error);

/* A reward for each node. */
double *lw_course_rewards(const LwGraph *graph, LwUpdateRules rules);

/* The nodes after start on a fixed way through a graph that has moves: to an ending, or without one
 * to a node as far from start as any. It has the fewest nodes, or if @weighted the best sum of
 * rewards on the cost scale. Under decay the ending is left off. An array of int. */
GArray *lw_course_route(const LwGraph *graph, LwUpdateRules rules, gboolean weighted);
