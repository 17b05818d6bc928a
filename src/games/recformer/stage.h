/* A Recformer level as it is played: padded, and split into what stays and what moves. */
#pragma once

#include "games/recformer/body.h"

/* Never changed once it is made. */
typedef struct {
    LwRefCount refs;
    int width;     /* with the padding */
    LwGrid *board; /* blocks, lasers and turrets */
    /* One word for each column, with a bit for each row. `solids` has lasers and turrets too. */
    guint32 *blocks, *solids;
    /* As they start: the player, then the others column by column, which is nearly the order that
     * collisions need. Each one's slot is its place here. */
    LwRecBody *bodies;
    int n_bodies, n_coins;
} LwRecStage;

LW_DECLARE_SHARED(LwRecStage, lw_rec_stage)

LwRecStage *lw_rec_stage_new(const LwGrid *level);
/* The beam that @laser makes. */
LwRecBody lw_rec_stage_beam(const LwRecStage *stage, const LwRecBody *laser);
/* The share of the padded level that is blocks or lasers. */
double lw_rec_density(const LwGrid *level);

/* Whether a cell, which may be anywhere, is set in the stage's `blocks` or `solids`. */
static inline gboolean lw_rec_stage_has(const LwRecStage *stage, const guint32 *cells, int column,
                                        int row) {
    return (guint)column < (guint)stage->width && (guint)row < LW_REC_ROWS &&
           cells[column] >> row & 1;
}

/* As floor(), which is a call on many processors. */
static inline int lw_rec_cell(double coordinate) {
    int cell = (int)coordinate;
    return cell - (coordinate < cell);
}
