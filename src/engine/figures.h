/* The numbers that sum up a run, a graph, a session or a trial, each as a series of one row. The
 * command line prints them and experiments tabulate them. */
#pragma once

#include "players/session.h"
#include "players/trial.h"

/* "usable", "usable-cells", "cells", "evaluations", the last row of the history, and for each
 * metric and the fitness "best-NAME", the best level's, and "mean-NAME", over the usable levels. */
LwSeries *lw_result_figures(const LwResult *result);
/* "nodes", "edges", "depth", "segments", "set-aside", and how linking went. */
LwSeries *lw_graph_figures(const LwGraph *graph);
/* The last row of @series. */
LwSeries *lw_last_figures(const LwSeries *series);
/* The mean of each column from @first on. */
LwSeries *lw_mean_figures(const LwSeries *series, int first);
/* The mean of each of its curves, "levels" and "finished". */
LwSeries *lw_session_figures(const LwSession *session);
/* "won", "lost", "turns" and the game's stats, as means over the player's plays. */
LwSeries *lw_performance_figures(const LwTrial *trial, int player);

/* The usable entry with the best fitness, or else the best of all; -1 if there is none. */
int lw_result_best(const LwResult *result);
