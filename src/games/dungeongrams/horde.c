#include "games/dungeongrams/horde.h"

#include <stdlib.h>

#define END G_MAXUINT32

enum {
    OFFSET_BITS = 6,
    OFFSET_MASK = (1 << OFFSET_BITS) - 1,
    ACROSS = 8, /* an offset is ACROSS x (dx + sight) + dy + sight */
    HOME = ACROSS * LW_DG_SIGHT + LW_DG_SIGHT,
};

static int cell_of(const LwDgHorde *horde, guint32 post) {
    return horde->maze->homes[post >> OFFSET_BITS] + horde->offsets[post & OFFSET_MASK];
}

/* Goes over every open cell that an enemy sees, last enemy first: to count them, or to @fill each
 * cell's list from its end. */
static void list_watchers(LwDgHorde *horde, gboolean fill) {
    static const int half_heights[] = {0, 2, 2, 3, 2, 2, 0}; /* of the circle of sight */
    G_STATIC_ASSERT(LW_DG_SIGHT == 3);
    const LwDgMaze *maze = horde->maze;
    for (int enemy = maze->n_enemies - 1; enemy >= 0; enemy--) {
        int x = lw_dg_maze_column(maze, maze->homes[enemy]);
        int y = lw_dg_maze_row(maze, maze->homes[enemy]);
        horde->odd_homes[enemy] = (x + y) % 2;
        for (int dx = -MIN(x, LW_DG_SIGHT); dx <= MIN(maze->width - 1 - x, LW_DG_SIGHT); dx++) {
            int half = half_heights[dx + LW_DG_SIGHT];
            for (int dy = -MIN(y, half); dy <= MIN(maze->stride - 2 - y, half); dy++) {
                guint32 post = (guint32)enemy << OFFSET_BITS | (HOME + ACROSS * dx + dy);
                if (fill)
                    horde->watchers[--horde->watched[cell_of(horde, post)]] = post;
                else
                    horde->watched[cell_of(horde, post)]++;
            }
        }
    }
}

void lw_dg_horde_init(LwDgHorde *horde, const LwDgMaze *maze) {
    *horde = (LwDgHorde){maze};
    for (int offset = 0; offset <= OFFSET_MASK; offset++)
        horde->offsets[offset] =
            (offset / ACROSS - LW_DG_SIGHT) * maze->stride + offset % ACROSS - LW_DG_SIGHT;
    horde->occupied = g_malloc0((gsize)maze->n_cells + maze->n_enemies);
    horde->odd_homes = horde->occupied + maze->n_cells;
    for (int enemy = 0; enemy < maze->n_enemies; enemy++)
        horde->occupied[maze->homes[enemy]] = TRUE;
    horde->watched = g_new0(int, maze->n_cells + 1);
    list_watchers(horde, FALSE);
    for (int cell = 0; cell < maze->n_cells; cell++)
        horde->watched[cell + 1] += horde->watched[cell];
    int n_watchers = horde->watched[maze->n_cells];
    horde->watchers = g_new(guint32, (gsize)n_watchers + maze->n_enemies + 1);
    horde->moved = horde->watchers + n_watchers;
    list_watchers(horde, TRUE);
    lw_dg_lists_intern(&horde->formations, (guint32[]){END}, 1);
}

void lw_dg_horde_clear(LwDgHorde *horde) {
    lw_dg_lists_clear(&horde->formations);
    g_free(horde->watched);
    g_free(horde->watchers);
    g_free(horde->occupied);
}

/* Flips the cells in which @formation differs from everyone being at home. */
static void flip(LwDgHorde *horde, int formation) {
    for (const guint32 *post = lw_dg_lists_words(&horde->formations, formation); *post != END;
         post++) {
        horde->occupied[horde->maze->homes[*post >> OFFSET_BITS]] ^= 1;
        horde->occupied[cell_of(horde, *post)] ^= 1;
    }
}

void lw_dg_horde_place(LwDgHorde *horde, int formation) {
    if (formation == horde->placed)
        return;
    flip(horde, horde->placed);
    flip(horde, formation);
    horde->placed = formation;
}

/* A step of 0 is refused too, as the enemy itself is there. */
static gboolean is_free(const LwDgHorde *horde, guint32 post, const guint32 *taken) {
    int cell = cell_of(horde, post), content = horde->maze->cells[cell];
    return !horde->occupied[cell] &&
           (content == LW_DG_OPEN || (content >= 0 && lw_dg_has(taken, content)));
}

static guint32 chase(LwDgHorde *horde, guint32 post, int target, const guint32 *taken) {
    int offset = (int)(post & OFFSET_MASK), x = offset / ACROSS, y = offset % ACROSS;
    int dx = target / ACROSS - x, dy = target % ACROSS - y;
    int even = (horde->odd_homes[post >> OFFSET_BITS] + x + y + 1) % 2;
    int across = ACROSS * ((dx > 0) - (dx < 0)), down = (dy > 0) - (dy < 0);
    gboolean vertical = abs(dy) + even > abs(dx);
    guint32 to = post + (vertical ? down : across);
    if (!is_free(horde, to, taken))
        to = post + (vertical ? across : down);
    if (!is_free(horde, to, taken))
        return post;
    horde->occupied[cell_of(horde, post)] = FALSE;
    horde->occupied[cell_of(horde, to)] = TRUE;
    return to;
}

void lw_dg_horde_advance(LwDgHorde *horde, int player, const guint32 *taken) {
    const guint32 *away = lw_dg_lists_words(&horde->formations, horde->placed);
    const guint32 *watcher = horde->watchers + horde->watched[player];
    const guint32 *last = horde->watchers + horde->watched[player + 1];
    int n_moved = 0;
    gboolean changed = FALSE;
    while (*away != END || watcher < last) {
        guint32 enemy = MIN(*away, watcher < last ? *watcher : END) >> OFFSET_BITS;
        guint32 post = *away >> OFFSET_BITS == enemy ? *away++ : enemy << OFFSET_BITS | HOME;
        gboolean sees = watcher < last && *watcher >> OFFSET_BITS == enemy;
        guint32 to = chase(horde, post, sees ? (int)(*watcher++ & OFFSET_MASK) : HOME, taken);
        changed |= to != post;
        if ((to & OFFSET_MASK) != HOME)
            horde->moved[n_moved++] = to;
    }
    horde->moved[n_moved++] = END;
    if (changed)
        horde->placed = lw_dg_lists_intern(&horde->formations, horde->moved, n_moved);
}
