/* The parametric level generator: rocks and trees grown by cellular automata. */
#pragma once

#include "core/rng.h"
#include "games/metric.h"

enum {
    LW_GR_SIDE = 15,
    LW_GR_GRAVES = 5,
};

/* The four genes of the rocks, and of the trees. */
typedef enum {
    LW_GR_DENSITY,
    LW_GR_RUNS,
    LW_GR_DEPTH,
    LW_GR_NUMBER,
} LwGrGrowthGene;

typedef enum {
    LW_GR_GENE_SEED,
    LW_GR_GENE_FLEE,
    LW_GR_GENE_ROCKS,
    LW_GR_GENE_TREES = LW_GR_GENE_ROCKS + LW_GR_NUMBER + 1,
} LwGrGene;

extern const LwMetric lw_gr_genes[];

/* A set of cells: a bit for each x, in a word for each y. */
typedef struct {
    guint16 rows[LW_GR_SIDE];
} LwGrPatch;

/* One run of the automaton: the cells with at least @number others of @patch in the square of
 * radius @depth, which is 1 or 2, round them. @number is from 1 to 8. */
LwGrPatch lw_gr_patch_refine(const LwGrPatch *patch, int depth, int number);
/* Whether the cells outside @rocks form one region. */
gboolean lw_gr_patch_leaves_one_region(const LwGrPatch *rocks);

/* Each of @genes must be in the range that lw_gr_genes gives it. */
LwGrid *lw_gr_generate(const double *genes);
