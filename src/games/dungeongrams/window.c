#include "games/dungeongrams/window.h"

#include "games/dungeongrams/tiles.h"

#include <stdlib.h>

static int find_leader(int *leaders, int enemy) {
    while (leaders[enemy] != enemy)
        enemy = leaders[enemy] = leaders[leaders[enemy]];
    return enemy;
}

/* Marks the cells where @enemy might ever stand, and joins it to whoever marked one before. */
static void mark_range(const LwDgMaze *maze, int enemy, int *marks, int *leaders) {
    int home = maze->homes[enemy], length = 0;
    maze->queue[length++] = home;
    for (int i = 0; i < length; i++)
        for (int action = 0; action < LW_DG_ACTIONS; action++) {
            int cell = maze->queue[i] + maze->moves[action];
            if (maze->cells[cell] == LW_DG_CLOSED || marks[cell] == enemy + 1 ||
                abs(lw_dg_maze_column(maze, cell) - lw_dg_maze_column(maze, home)) > LW_DG_SIGHT ||
                abs(lw_dg_maze_row(maze, cell) - lw_dg_maze_row(maze, home)) > LW_DG_SIGHT)
                continue;
            if (marks[cell])
                leaders[find_leader(leaders, marks[cell] - 1)] = enemy;
            marks[cell] = enemy + 1;
            maze->queue[length++] = cell;
        }
}

LwDgPack *lw_dg_find_packs(const LwDgMaze *maze) {
    g_autofree int *marks = g_new0(int, maze->n_cells);
    g_autofree int *leaders = g_new0(int, maze->n_enemies);
    LwDgPack *packs = g_new0(LwDgPack, maze->n_enemies);
    for (int enemy = 0; enemy < maze->n_enemies; enemy++) {
        leaders[enemy] = enemy;
        packs[enemy] = (LwDgPack){maze->width, 0};
        mark_range(maze, enemy, marks, leaders);
    }
    for (int enemy = 0; enemy < maze->n_enemies; enemy++) {
        LwDgPack *pack = &packs[find_leader(leaders, enemy)];
        pack->first = MIN(pack->first, lw_dg_maze_column(maze, maze->homes[enemy]));
        pack->last = MAX(pack->last, lw_dg_maze_column(maze, maze->homes[enemy]));
    }
    for (int enemy = 0; enemy < maze->n_enemies; enemy++)
        packs[enemy] = packs[find_leader(leaders, enemy)];
    return packs;
}

static char tile_of(const LwDgMaze *maze, int cell) {
    int content = maze->cells[cell];
    if (content < 0)
        return content == LW_DG_OPEN ? LW_DG_FLOOR : 'X';
    return content < maze->n_switches ? LW_DG_SWITCH : LW_DG_FOOD;
}

LwGrid *lw_dg_window(const LwDgMaze *maze, const LwDgPack *packs, int first, int last) {
    /* Enemies break ties by the parity of their column, so the shift is even. */
    int shift = 2 - first + first % 2, height = MAX(maze->stride - 1, 2);
    gboolean cut_left = first > 0, cut_right = last < maze->width - 1;
    LwGrid *window = lw_grid_new(last + shift + 3, height, 'X');
    for (int y = 0; y < height; y++) {
        for (int x = first; x <= last; x++)
            lw_grid_set(window, x + shift, y, tile_of(maze, lw_dg_maze_cell(maze, x, y)));
        if (cut_left)
            lw_grid_set(window, first + shift - 1, y, LW_DG_HAVEN);
        if (cut_right)
            lw_grid_set(window, last + shift + 1, y, LW_DG_HAVEN);
    }
    for (int enemy = 0; enemy < maze->n_enemies; enemy++)
        if ((!cut_left || packs[enemy].first - LW_DG_SIGHT >= first) &&
            (!cut_right || packs[enemy].last + LW_DG_SIGHT <= last))
            lw_grid_set(window, lw_dg_maze_column(maze, maze->homes[enemy]) + shift,
                        lw_dg_maze_row(maze, maze->homes[enemy]), LW_DG_ENEMY);
    /* A player or portal that is outside goes just beyond the haven on its side. */
    for (int i = 0; i < 2; i++) {
        int cell = i ? maze->portal : maze->start, x = lw_dg_maze_column(maze, cell);
        int y = lw_dg_maze_row(maze, cell);
        if (x < first || x > last) {
            x = x < first ? first - 2 : last + 2;
            y = i;
        }
        lw_grid_set(window, x + shift, y, i ? LW_DG_PORTAL : LW_DG_PLAYER);
    }
    return window;
}
