/* A result as a table, for CSV. */
#pragma once

#include "core/table.h"
#include "search/result.h"

/* A row for each entry, in order of cells: its name, verdict, fitness, metrics, tags and level. */
LwTable *lw_result_table(const LwResult *result);
/* The best usable entry of each cell, in the columns of a pyribs archive. A solution is the level's
 * tiles, row by row, each as its place in the game's list. */
LwTable *lw_pyribs_table(const LwResult *result, const LwGame *game, GError **error);
