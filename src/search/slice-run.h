/* What the two files behind lw_slice_search() share: slice-search.c has the loop, and slice-run.c
 * fills the archive a batch at a time. */
#pragma once

#include "search/archive.h"
#include "search/region.h"
#include "search/slice-search.h"
#include "search/verdicts.h"

enum {
    BATCH = 256 /* pairs of children bred from one state of the archive */
};

/* What the archive keeps of a segment. */
typedef struct {
    LwVerdict verdict;
    double values[]; /* one for each axis, and then the slices */
} Genome;

typedef enum {
    LOCATED,
    UNPLAYABLE, /* the game refuses it */
    NOT_FINITE, /* one of its values */
} Standing;

typedef struct {
    LwGrid *level;          /* drawn over for each child */
    const LwEntry *earlier; /* the entry that it carries over, if any */
    double cost;            /* infinite if the child can't get in; NaN until it is assessed */
    guint64 identity;
    int cell; /* -1 if it is new */
    Standing standing;
    /* Then the genome, and then the cell's indices. */
} Child;

typedef struct {
    const LwSearch *search;
    const LwSliceOperators *operators;
    LwSliceModel model;
    LwResult *result; /* without entries until the end */
    double mutation_rate;
    LwArchive *archive;
    LwRegion region;
    GArray *parents;    /* the cells to breed from, with a region */
    int sampled;        /* of the first population */
    int done, recorded; /* iterations, and the last of them in the history */

    char *children;
    gsize genome_size, child_size;
    int n_children;    /* in this batch */
    gboolean sampling; /* this batch has no parents */
    LwVerdicts *verdicts;
} Run;

static inline Child *child_at(const Run *run, int index) {
    return (gpointer)(run->children + index * run->child_size);
}

static inline Genome *genome_of(Child *child) {
    return (gpointer)(child + 1);
}

static inline LwSlice *slices_of(const Run *run, const Genome *genome) {
    return (gpointer)(genome->values + run->result->axes.n);
}

static inline int count_cells(const Run *run) {
    return lw_cells_count(lw_archive_cells(run->archive));
}

static inline int *indices_of(const Run *run, Child *child) {
    return (gpointer)((char *)(child + 1) + run->genome_size);
}

/* A batch that is cancelled is dropped whole, so a stopped run is a prefix of the full one. */
gboolean lw_slice_run_batch(Run *run, int n_children, gboolean sampling, GError **error);
/* Offers an earlier result's levels, worst first so that ties keep their order. */
gboolean lw_slice_run_carry_over(Run *run, const LwResult *earlier, GError **error);
