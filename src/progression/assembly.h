/* A whole level, put together along a walk through a progression. */
#pragma once

#include "progression/link.h"

/* Where a segment lies in the level, in slices. What lies between two segments is their link. */
typedef struct {
    int node;
    int first, length;
} LwPiece;

typedef struct {
    LwRefCount refs;
    LwGrid *level;
    GArray *pieces;    /* LwPiece */
    LwVerdict verdict; /* LW_UNKNOWN if it was not checked */
    int mended;        /* how many links are not the graph's */
} LwAssembly;

LW_DECLARE_SHARED(LwAssembly, lw_assembly)

/* Joins the levels of @nodes, of which at least one must have a level, with the links on the edges
 * between them. */
LwAssembly *lw_assemble(const LwGraph *graph, LwTravel travel, const int *nodes, int n_nodes);

/* The piece in which a player is who got @reached slices into the level, and the @share of it that
 * is behind them. The link after a segment counts as part of it. */
int lw_assembly_locate(const LwAssembly *assembly, double reached, double *share);

/* Checks assembled levels, and changes their links where they can't be won. Any thread may use it.
 */
typedef struct LwMender LwMender;

/* Keeps references to what it needs. */
LwMender *lw_mender_new(const LwLinking *linking, const LwGraph *graph, GError **error);
void lw_mender_free(LwMender *mender);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMender, lw_mender_free)

/* As lw_assemble(), but checked. If no mending helps, it has the graph's links and their verdict.
 */
LwAssembly *lw_mender_assemble(const LwMender *mender, const int *nodes, int n_nodes);
/* The same, giving up on mending once @task is cancelled. */
LwAssembly *lw_mender_assemble_in(const LwMender *mender, const LwTask *task, const int *nodes,
                                  int n_nodes);

/* The test of whole levels in Biemer's chapter 4: random walks of @segments segments. Gives one
 * row: "segments", "walks" (fewer if cancelled), the shares that are usable when "concatenated",
 * "linked" pair by pair and "mended", and the number of "changed-links". */
LwSeries *lw_walk_levels(const LwLinking *linking, const LwGraph *graph, int walks, int segments,
                         GError **error);
