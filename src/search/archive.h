/* The MAP-Elites archive: for each cell in use, the few best solutions, without duplicates. It
 * may have any number of axes. Many threads may read it while none writes. */
#pragma once

#include "core/state.h"
#include "search/cells.h"

typedef struct LwArchive LwArchive;

typedef struct {
    double cost;      /* lower is better */
    guint64 identity; /* equal just for equal solutions */
    _Alignas(8) char solution[];
} LwElite;

/* Each cell keeps up to @capacity solutions, each of @solution_size bytes. */
LwArchive *lw_archive_new(int n_axes, int capacity, gsize solution_size);
void lw_archive_free(LwArchive *archive);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwArchive, lw_archive_free)

const LwCells *lw_archive_cells(const LwArchive *archive);
/* The number of the cell at @indices, which is made if it is new. Offer it something next. */
int lw_archive_open(LwArchive *archive, const int *indices);
/* Copies the solution in unless the cell has it, or is full of better ones. Ties go to the new. */
gboolean lw_archive_offer(LwArchive *archive, int cell, double cost, guint64 identity,
                          gconstpointer solution);
void lw_archive_add_hits(LwArchive *archive, int cell, gint64 hits);

gint64 lw_archive_hits(const LwArchive *archive, int cell);
int lw_archive_count(const LwArchive *archive, int cell);
/* Best first. */
const LwElite *lw_archive_elite(const LwArchive *archive, int cell, int rank);
/* These two take -1 for a cell that is not in use. The bar is the highest cost to get in. */
double lw_archive_bar(const LwArchive *archive, int cell);
const LwElite *lw_archive_find(const LwArchive *archive, int cell, guint64 identity);

/* For a checkpoint. Reading replaces all that the archive holds. */
void lw_archive_name_state(LwArchive *archive, LwState *state,
                           void (*name_solution)(LwState *state, gpointer solution, gpointer data),
                           gpointer data);
