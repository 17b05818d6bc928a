/* Cells and directions. A cell is a place in rows of a fixed length, with rock all round the
 * level, so that no move needs a test for the edge. */
#pragma once

#include <glib.h>
#include <stdlib.h>

enum {
    LW_GR_MAX_SIDE = 60,
    LW_GR_STRIDE = 64,
    LW_GR_CELLS = LW_GR_STRIDE * (LW_GR_MAX_SIDE + 2),
    LW_GR_NOWHERE = 0, /* a cell of the border */
};

/* The directions come first, in the order in which routes prefer them. */
typedef enum {
    LW_GR_WEST,
    LW_GR_NORTH,
    LW_GR_SOUTH,
    LW_GR_EAST,
    LW_GR_IDLE,
    LW_GR_FIRE,
} LwGrAction;

enum {
    LW_GR_ACTIONS = LW_GR_FIRE + 1
};

static inline char lw_gr_letter(int action) {
    return "WNSEIF"[action];
}

static inline int lw_gr_opposite(int direction) {
    return LW_GR_EAST - direction;
}

static inline int lw_gr_ahead(int cell, int direction) {
    static const int offsets[] = {-1, -LW_GR_STRIDE, LW_GR_STRIDE, 1};
    return cell + offsets[direction];
}

static inline int lw_gr_cell(int x, int y) {
    return (y + 1) * LW_GR_STRIDE + x + 1;
}

static inline int lw_gr_x(int cell) {
    return (int)((guint)cell % LW_GR_STRIDE) - 1;
}

static inline int lw_gr_y(int cell) {
    return (int)((guint)cell / LW_GR_STRIDE) - 1;
}

static inline int lw_gr_manhattan(int a, int b) {
    return abs(lw_gr_x(a) - lw_gr_x(b)) + abs(lw_gr_y(a) - lw_gr_y(b));
}

/* How many cells a level of @height rows takes up, with its border. */
static inline int lw_gr_extent(int height) {
    return (height + 2) * LW_GR_STRIDE;
}
