/* The way through a stage's coins from left to right, by the terrain alone. It steers searches. */
#pragma once

#include "games/recformer/field.h"

typedef struct {
    const LwRecBody *coin; /* the stage's */
    LwRecField *field;
    double head_start; /* the way to it from the first coin, and a bonus for each coin before */
} LwRecStop;

/* For one thread, since each stop is worked out when it is first needed. */
typedef struct {
    const LwRecStage *stage; /* borrowed */
    LwRecStop *stops;
    int n_stops, n_ready;
} LwRecTour;

/* With @reach, from lw_rec_reach(), it leaves out the coins that can't be touched. */
void lw_rec_tour_init(LwRecTour *tour, const LwRecStage *stage, const guint32 *reach);
void lw_rec_tour_clear(LwRecTour *tour);
const LwRecStop *lw_rec_tour_stop(LwRecTour *tour, int index);
