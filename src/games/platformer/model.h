/* What a game file says, with one of its physics chosen. This is the `data` of a platformer. */
#pragma once

#include "games/game.h"

enum {
    LW_MAX_JUMPS = 32,
    LW_MAX_JUMP_STEPS = 63,
    LW_MAX_FALLS = 16,
    LW_MAX_STEP = 16, /* tiles that one step may cover along either axis */
    LW_MAX_PADDING = 16,
};

/* How a tile treats the player: two independent bits. */
typedef enum {
    LW_AIR = 0,
    LW_CLOSED = 1,   /* can't be entered */
    LW_SUPPORTS = 2, /* can be stood on, and can't be entered by a downward step */
    LW_HAZARD = LW_CLOSED,
    LW_PLATFORM = LW_SUPPORTS,
    LW_SOLID = LW_CLOSED | LW_SUPPORTS,
} LwFooting;

/* As on screen: y grows downward. */
typedef struct {
    int dx, dy;
} LwStep;

typedef struct {
    int number; /* its place in the game file, from 1 */
    gboolean mirrored;
    int n_steps;
    LwStep steps[LW_MAX_JUMP_STEPS];
} LwJump;

/* The lists hold the mirror images too. */
typedef struct {
    guint8 footing[256]; /* LwFooting, by tile */
    int n_jumps, n_falls;
    LwJump jumps[2 * LW_MAX_JUMPS];
    LwStep falls[2 * LW_MAX_FALLS];
} LwPhysics;

/* A slice of padding, for levels of any span. */
typedef struct {
    char fill;                /* 0 to repeat the level's nearest slice */
    const char *first, *last; /* the tiles at its two ends; interned */
} LwPad;

typedef struct {
    int n;
    LwPad slices[LW_MAX_PADDING]; /* in the order of play */
} LwPadding;

/* The metrics that the game computes itself. */
typedef enum {
    LW_MEASURE_NOTHING,
    LW_MEASURE_SLICES_AND_GAPS,
    LW_MEASURE_LINEARITY,
    LW_MEASURE_SOLUTION_LENGTH,
    LW_MEASURE_JUMPS,
} LwMeasure;

typedef struct {
    LwTile tiles[128];
    char player; /* the sprite's symbol */
    LwPhysics physics;
    gboolean wraps; /* left to right; only if the travel is up */
    LwPadding before, after;
    int start_column, start_row; /* on the padded level, from its bottom left */
    LwSlicing slicing;
    char **structures, **link_slices;
    LwMeasure measures[LW_MAX_METRICS]; /* by the metric's place */
} LwPlatformer;
