/* Scavenger's rules, on a state that is small enough for searches to copy at every step. Cells are
 * numbered in reading order, and a set of cells has a bit for each. */
#pragma once

#include "games/game.h"

enum {
    LW_SCAV_SIDE = 8,
    LW_SCAV_CELLS = LW_SCAV_SIDE * LW_SCAV_SIDE,
    LW_SCAV_START = LW_SCAV_CELLS - LW_SCAV_SIDE,
    LW_SCAV_EXIT = LW_SCAV_SIDE - 1,
    LW_SCAV_SHORTEST = 2 * (LW_SCAV_SIDE - 1), /* actions from the start to the exit */
    LW_SCAV_FOOD_POINTS = 20,
    LW_SCAV_ATTACK_POINTS = 20,
};

/* In the order that breaks ties between plans. */
typedef enum {
    LW_SCAV_UP,
    LW_SCAV_DOWN,
    LW_SCAV_LEFT,
    LW_SCAV_RIGHT,
    LW_SCAV_MOVES
} LwScavMove;

#define LW_SCAV_MOVE_LETTERS "UDLR"

typedef struct {
    guint64 food;
    guint64 walls[3]; /* the cells of walls with more than 0, 1 and 2 health */
    guint64 occupied; /* by enemies */
    gint16 points;
    guint8 player, n_enemies;
    guint8 resting;                /* the enemies will not answer the next action */
    guint8 outcome;                /* an LwOutcome */
    guint8 enemies[LW_SCAV_CELLS]; /* their cells, in the order in which they act; then zeros */
} LwScavState;

/* What one action led to. */
typedef struct {
    guint8 wall_health; /* of the wall that it hit, before the hit; 1 means that the wall broke */
    guint8 ate, attacks;
} LwScavTurn;

LwScavState lw_scav_start(const LwGrid *level, int points);
/* Plays one action of a game that is not over. */
LwScavTurn lw_scav_step(LwScavState *state, LwScavMove move);
/* A hash of everything but the points and the outcome. */
guint64 lw_scav_hash(const LwScavState *state);

static inline gboolean lw_scav_has(guint64 cells, int cell) {
    return (gboolean)(cells >> cell & 1);
}

static inline int lw_scav_wall_health(const LwScavState *state, int cell) {
    return lw_scav_has(state->walls[0], cell) + lw_scav_has(state->walls[1], cell) +
           lw_scav_has(state->walls[2], cell);
}

/* The cell that @move leads to, which at the edge is @cell itself. */
static inline int lw_scav_neighbour(int cell, LwScavMove move) {
    switch (move) {
    case LW_SCAV_UP:
        return cell >= LW_SCAV_SIDE ? cell - LW_SCAV_SIDE : cell;
    case LW_SCAV_DOWN:
        return cell < LW_SCAV_START ? cell + LW_SCAV_SIDE : cell;
    case LW_SCAV_LEFT:
        return cell % LW_SCAV_SIDE > 0 ? cell - 1 : cell;
    default:
        return cell % LW_SCAV_SIDE < LW_SCAV_SIDE - 1 ? cell + 1 : cell;
    }
}

/* The actions from @cell to the exit on an empty board. */
static inline int lw_scav_distance(int cell) {
    return cell / LW_SCAV_SIDE + LW_SCAV_SIDE - 1 - cell % LW_SCAV_SIDE;
}
