/* Threshold proxies: players who judge a segment by its place in the graph, and touch no tile. */
#pragma once

#include "players/player.h"

typedef enum {
    LW_LIKES_HARD,
    LW_LIKES_EASY,
    LW_LIKES_FIRST, /* these two like a high index on that axis, or hardness where there is none */
    LW_LIKES_SECOND,
} LwTaste;

typedef struct {
    double threshold;   /* it beats a segment whose hardness is under this */
    double least, most; /* the range of the share that it completes of any other */
    LwTaste taste;
} LwProxy;

LwPlayer *lw_proxy_new(const LwPlayerSetup *setup, const LwProxy *traits);

/* For each node, from 0 to 1: its `metrics` reward, or 0 for an ending without a cell. */
double *lw_hardness(const LwGraph *graph);
