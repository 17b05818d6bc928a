/* Numbers the cells that are in use, in the order they were first met. It is what keeps archives
 * of many axes sparse: a cell that was never met takes no room. */
#pragma once

#include <glib.h>

typedef struct LwCells LwCells;

LwCells *lw_cells_new(int n_axes);
void lw_cells_free(LwCells *cells);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwCells, lw_cells_free)

/* The number of the cell with one index for each axis, or -1. */
int lw_cells_find(const LwCells *cells, const int *indices);
/* The same, giving a new cell the next number. */
int lw_cells_add(LwCells *cells, const int *indices);
int lw_cells_count(const LwCells *cells);
/* Valid until the next cell is added. */
const int *lw_cells_indices(const LwCells *cells, int cell);
