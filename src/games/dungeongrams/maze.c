#include "games/dungeongrams/maze.h"

#include "games/dungeongrams/tiles.h"

#include <string.h>

enum {
    DISTANCES_PER_STATE = 16, /* for the budget: what takes as much memory */
    DISTANCES_FOR_FREE = 1 << 16,
};

/* Closed cells are 0 in the blank field, so a walk takes them for visited. */
static void spread(const LwDgMaze *maze, int n_sources, int *restrict field) {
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
}

/* The least distance in @field of any cell in @column. */
static int least_in_column(const LwDgMaze *maze, int column, const int *field) {
    int least = LW_DG_FAR;
    for (int y = 0; y < maze->stride - 1; y++)
        least = MIN(least, field[lw_dg_maze_cell(maze, column, y)]);
    return least;
}

static int haven_in(const LwDgMaze *maze, int column) {
    return maze->cells[lw_dg_maze_cell(maze, column, 0)];
}

/* Fills @field from the first @n_sources cells of the queue. */
static void walk(const LwDgMaze *maze, int n_sources, int *field) {
    spread(maze, n_sources, field);
    for (int haven = maze->first_haven; haven < maze->n_items; haven++)
        field[maze->items[haven]] = LW_DG_FAR;
    for (int i = 0; i < maze->n_haven_columns; i++) {
        int *least = &field[maze->items[haven_in(maze, maze->haven_columns[i])]];
        *least = MIN(*least, least_in_column(maze, maze->haven_columns[i], field));
    }
}

/* No plan goes straight from a haven to a haven, so plans can't go round in circles. */
static void walk_to_item(const LwDgMaze *maze, int item, int *field) {
    if (item < maze->first_haven) {
        lw_dg_maze_walk_to_cell(maze, maze->items[item], field);
        return;
    }
    int n_sources = 0;
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (maze->cells[cell] == item)
            maze->queue[n_sources++] = cell;
    spread(maze, n_sources, field);
    for (int haven = maze->first_haven; haven < maze->n_items; haven++)
        field[maze->items[haven]] = LW_DG_FAR;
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

/* Leaves each item's tile in its cell, negated, for list_items(). */
static void read_tiles(LwDgMaze *maze, const LwGrid *board) {
    for (int cell = 0; cell < maze->n_cells; cell++) {
        maze->cells[cell] = LW_DG_CLOSED;
        maze->blank[cell] = 0;
    }
    for (int y = 0; y < board->height; y++)
        for (int x = 0; x < board->width; x++) {
            char tile = lw_grid_get(board, x, y);
            int cell = lw_dg_maze_cell(maze, x, y);
            if (lw_dg_is_portal(tile))
                maze->portal = cell;
            if (lw_dg_is_solid(tile) || tile == LW_DG_SPIKE || lw_dg_is_portal(tile))
                continue;
            gboolean is_item = tile == LW_DG_SWITCH || tile == LW_DG_FOOD || tile == LW_DG_HAVEN;
            maze->cells[cell] = is_item ? -tile : LW_DG_OPEN;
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
    for (int x = 0; x < maze->width; x++)
        if (haven_in(maze, x) == -LW_DG_HAVEN)
            maze->haven_columns[maze->n_haven_columns++] = x;
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (maze->cells[cell] == -LW_DG_SWITCH)
            maze->items[maze->n_items++] = cell;
    maze->n_switches = maze->n_items;
    for (int cell = 0; cell < maze->n_cells; cell++)
        if (maze->cells[cell] == -LW_DG_FOOD)
            maze->items[maze->n_items++] = cell;
    for (int item = 0; item < maze->n_items; item++)
        maze->cells[maze->items[item]] = item;
    maze->first_haven = maze->n_items;
}

/* Two havens count as one if the player can walk between them. */
static void list_havens(LwDgMaze *maze) {
    g_autofree int *field = maze->n_haven_columns == 2 ? g_new(int, maze->n_cells) : NULL;
    for (int i = 0; i < maze->n_haven_columns; i++) {
        int column = maze->haven_columns[i];
        if (i > 0)
            walk_to_item(maze, maze->first_haven, field);
        if (i == 0 || least_in_column(maze, column, field) > maze->options.stamina)
            maze->items[maze->n_items++] = i;
        for (int y = 0; y < maze->stride - 1; y++)
            maze->cells[lw_dg_maze_cell(maze, column, y)] = maze->n_items - 1;
    }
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
    list_havens(maze);
}

gboolean lw_dg_maze_survey(LwDgMaze *maze) {
    gsize size = (gsize)maze->n_items * maze->n_cells;
    if (maze->distances)
        return TRUE;
    if (size > (gsize)maze->options.budget * DISTANCES_PER_STATE + DISTANCES_FOR_FREE)
        return FALSE;
    maze->distances = g_new(int, size + 1);
    for (int item = 0; item < maze->n_items; item++)
        walk_to_item(maze, item, maze->distances + (gsize)item * maze->n_cells);
    return TRUE;
}

void lw_dg_maze_clear(LwDgMaze *maze) {
    g_free(maze->cells);
    g_free(maze->distances);
}
