#include "games/dungeongrams/maze.h"

#include "games/dungeongrams/tiles.h"

#include <string.h>

enum {
    DISTANCES_PER_STATE = 16, /* for the budget */
    DISTANCES_FOR_FREE = 1 << 16,
};

/* Closed cells are 0 in the blank field, so a walk takes them for visited. */
static int walk(const LwDgMaze *maze, int n_sources, int *restrict field) {
    int *restrict queue = maze->queue, length = n_sources, stride = maze->stride;
    memcpy(field, maze->blank, maze->n_cells * sizeof *field);
    for (int i = 0; i < n_sources; i++)
        field[queue[i]] = 0;
    for (int i = 0; i < length; i++) {
        int cell = queue[i], distance = field[cell] + 1;
        int around[] = {cell - stride, cell - 1, cell + 1, cell + stride};
        for (int side = 0; side < 4; side++) {
            int known = field[around[side]];
            queue[length] = around[side];
            length += known > distance;
            field[around[side]] = MIN(known, distance);
        }
    }
    return length;
}

void lw_dg_maze_walk_to_cell(const LwDgMaze *maze, int cell, int *field) {
    maze->queue[0] = cell;
    walk(maze, 1, field);
}

void lw_dg_maze_walk_to_column(const LwDgMaze *maze, int column, int *field) {
    int n_sources = 0;
    for (int cell = (column + 1) * maze->stride; cell < maze->n_cells; cell++)
        if (maze->cells[cell] != LW_DG_CLOSED)
            maze->queue[n_sources++] = cell;
    walk(maze, n_sources, field);
}

/* Leaves each item's tile in its cell, for list_items(). */
static void read_tiles(LwDgMaze *maze, const LwGrid *board) {
    for (int cell = 0; cell < maze->n_cells; cell++) {
        maze->cells[cell] = LW_DG_CLOSED;
        maze->blank[cell] = 0;
    }
    for (int y = 0; y < board->height; y++)
        for (int x = 0; x < board->width; x++) {
            char tile = lw_grid_get(board, x, y);
            int cell = (x + 1) * maze->stride + y + 1;
            if (lw_dg_is_portal(tile))
                maze->portal = cell;
            if (lw_dg_is_solid(tile) || tile == LW_DG_SPIKE || lw_dg_is_portal(tile))
                continue;
            maze->cells[cell] = tile == LW_DG_SWITCH || tile == LW_DG_FOOD ? tile : LW_DG_OPEN;
            maze->blank[cell] = LW_DG_FAR;
            maze->all_switches += tile == LW_DG_SWITCH;
            if (tile == LW_DG_PLAYER)
                maze->start = cell;
            if (tile == LW_DG_ENEMY)
                maze->homes[maze->n_enemies++] = cell;
        }
}

/* Closes whatever can't be walked to, as no enemy there can get out either. */
static void close_pockets(LwDgMaze *maze) {
    int *field = maze->items, n_enemies = 0;
    lw_dg_maze_walk_to_cell(maze, maze->start, field);
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (field[cell] == LW_DG_FAR) {
            maze->cells[cell] = LW_DG_CLOSED;
            maze->blank[cell] = 0;
        }
    for (int i = 0; i < maze->n_enemies; i++)
        if (maze->cells[maze->homes[i]] != LW_DG_CLOSED)
            maze->homes[n_enemies++] = maze->homes[i];
    maze->n_enemies = n_enemies;
    for (int action = 0; action < LW_DG_ACTIONS; action++)
        maze->portal_in_reach |= maze->cells[maze->portal + maze->moves[action]] != LW_DG_CLOSED;
    int last = maze->n_cells - 1;
    while (maze->cells[last] == LW_DG_CLOSED)
        last--;
    maze->last_column = lw_dg_maze_column(maze, last);
}

static void list_items(LwDgMaze *maze) {
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (maze->cells[cell] == LW_DG_SWITCH)
            maze->items[maze->n_items++] = cell;
    maze->n_switches = maze->n_items;
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (maze->cells[cell] == LW_DG_FOOD)
            maze->items[maze->n_items++] = cell;
    for (int item = 0; item < maze->n_items; item++)
        maze->cells[maze->items[item]] = item;
}

void lw_dg_maze_init(LwDgMaze *maze, const LwGrid *level, const LwDgOptions *options) {
    g_autoptr(LwGrid) board = lw_dg_pad(level);
    int stride = board->height + 1, n_cells = (board->width + 2) * stride;
    *maze = (LwDgMaze){*options, board->width, stride, n_cells, {0, -1, -stride, 1, stride}};
    maze->cells = g_new(int, 5 * (gsize)n_cells);
    maze->blank = maze->cells + n_cells;
    maze->queue = maze->blank + n_cells;
    maze->homes = maze->queue + n_cells;
    maze->items = maze->homes + n_cells;
    read_tiles(maze, board);
    close_pockets(maze);
    list_items(maze);
}

gboolean lw_dg_maze_survey(LwDgMaze *maze) {
    gsize size = (gsize)maze->n_items * maze->n_cells;
    if (maze->distances)
        return TRUE;
    if (size > (gsize)maze->options.budget * DISTANCES_PER_STATE + DISTANCES_FOR_FREE)
        return FALSE;
    maze->distances = g_new(int, size + 1);
    for (int item = 0; item < maze->n_items; item++)
        lw_dg_maze_walk_to_cell(maze, maze->items[item],
                                maze->distances + (gsize)item * maze->n_cells);
    return TRUE;
}

void lw_dg_maze_clear(LwDgMaze *maze) {
    g_free(maze->cells);
    g_free(maze->distances);
}
