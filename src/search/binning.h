/* A result's entries sorted into the cells of any axes. */
#pragma once

#include "search/cells.h"
#include "search/result.h"

/* Which entries to take. All zero takes them all. */
typedef struct {
    guint32 tags; /* entries must have all of these */
    gboolean usable_only;
    /* Entries must lie in the cell `at` of each of these axes. */
    LwAxes pinned;
    int at[LW_MAX_AXES];
} LwFilter;

/* Whether a level with these @values lies in the pinned cells. */
gboolean lw_filter_holds(const LwFilter *filter, const double *values);

typedef struct {
    const int *indices; /* one for each axis */
    const int *entries; /* usable ones first, and then by fitness */
    int count, usable;
    gint64 hits;
} LwBin;

/* Bins are in order of their indices. Entries that lack a value for an axis are left out. */
typedef struct {
    LwAxes axes;
    LwCells *cells;
    LwBin *bins;
    int *order;  /* what the bins' entries point into */
    int *bin_of; /* for each entry, or -1 */
    int usable_cells;
} LwBinning;

/* @filter may be NULL. */
LwBinning *lw_binning_new(const LwResult *result, const LwAxes *axes, const LwFilter *filter);
void lw_binning_free(LwBinning *binning);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwBinning, lw_binning_free)

static inline int lw_binning_count(const LwBinning *binning) {
    return lw_cells_count(binning->cells);
}

/* The bin at @indices, or NULL. */
const LwBin *lw_binning_find(const LwBinning *binning, const int *indices);
/* The name of an entry that has a bin: its cell and its rank there, as in "3_0-1". */
char *lw_binning_name(const LwBinning *binning, int entry);
