/* The standard figures of results, sessions and trials, for the window, `render` and reports. */
#pragma once

#include "players/session.h"
#include "players/trial.h"
#include "render/chart.h"
#include "render/level-figure.h"
#include "search/corpus-report.h"

/* Coverage over a search, and its fitness. Either is NULL if the history has no such columns. */
LwChart *lw_plot_coverage(const LwResult *result);
LwChart *lw_plot_fitness(const LwResult *result);
/* Whichever of those two there are, side by side, or NULL. */
LwFigure *lw_plot_history(const LwResult *result);

/* Completion and hardness; and the reward, which can be on quite another scale. */
LwChart *lw_plot_session(const LwSession *session);
LwChart *lw_plot_reward(const LwSession *session);
/* @assembly, which is the attempt's level, with the player's whole path if it took one. */
LwLevelFigure *lw_plot_attempt(LwTileset *tileset, const LwAttempt *attempt,
                               const LwAssembly *assembly);
LwChart *lw_plot_copying(const LwCorpusReport *report);
/* The corpus's distinct slices side by side, most used first, with the dropped ones marked. */
LwLevelFigure *lw_plot_slices(LwTileset *tileset, const LwCorpusReport *report);

/* One of a trial's players on the level; with @heat, all its plays in place of the first's path. */
LwLevelFigure *lw_plot_performance(LwTileset *tileset, const LwTrial *trial, int player,
                                   gboolean heat);
/* The game's first gauge, such as health, over each player's replay. NULL if it has none. */
LwChart *lw_plot_gauge(const LwTrial *trial);
