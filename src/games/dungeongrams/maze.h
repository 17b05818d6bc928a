/* A level as the solver sees it: what never moves, and walking distances that ignore enemies. */
#pragma once

#include "games/dungeongrams/rules.h"

enum {
    LW_DG_FAR = 1 << 28, /* the distance to what can't be reached */
    /* A cell holds one of these, or else the number of an item. */
    LW_DG_OPEN = -1,
    LW_DG_CLOSED = -2, /* a solid, a spike, the border, the portal, or an item out of reach */
};

/* Cells are numbered column by column, with a closed border around the level. */
typedef struct {
    LwDgOptions options;
    int width, stride, n_cells;
    int moves[LW_DG_ACTIONS]; /* what each action adds to a cell */
    int *cells;
    int start, portal;
    int *homes, n_enemies; /* in reading order */
    /* Items are the switches that can be walked to, then such food, and then any havens. A haven
     * has many cells, so a cell of the border stands for it, and holds its least distances. */
    int *items, n_items, n_switches;
    int first_haven;
    int haven_columns[2], n_haven_columns;
    int all_switches; /* with those out of reach */
    gboolean portal_in_reach;
    int last_column; /* the furthest that can be walked to */
    int *distances;  /* for each item, from every cell; NULL until lw_dg_maze_survey() */
    int *blank;      /* a field of distances before any walk */
    int *queue;
} LwDgMaze;

void lw_dg_maze_init(LwDgMaze *maze, const LwGrid *level, const LwDgOptions *options);
void lw_dg_maze_clear(LwDgMaze *maze);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwDgMaze, lw_dg_maze_clear)

/* Finds the distances to the items, once. Fails if the budget does not allow for them. */
gboolean lw_dg_maze_survey(LwDgMaze *maze);
/* Fill @field with each open cell's distance to @cell, or to any cell of @column. */
void lw_dg_maze_walk_to_cell(const LwDgMaze *maze, int cell, int *field);
void lw_dg_maze_walk_to_column(const LwDgMaze *maze, int column, int *field);

static inline int lw_dg_maze_column(const LwDgMaze *maze, int cell) {
    return cell / maze->stride - 1;
}

static inline int lw_dg_maze_row(const LwDgMaze *maze, int cell) {
    return cell % maze->stride - 1;
}

static inline int lw_dg_maze_cell(const LwDgMaze *maze, int x, int y) {
    return (x + 1) * maze->stride + y + 1;
}

static inline int lw_dg_maze_distance(const LwDgMaze *maze, int cell, int item) {
    return maze->distances[(gsize)item * maze->n_cells + cell];
}
