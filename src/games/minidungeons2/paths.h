/* What the walls of a level decide: distances, sight and the steps of monsters. Each answer is
 * worked out when it is first asked for and then kept, so one thread must own the whole. Tiles are
 * named by their place in the level's `tiles`, and the level's border must be wall. */
#pragma once

#include "core/grid.h"

#include <stdlib.h>

enum {
    LW_MD2_NO_WAY = G_MAXUINT16
};

typedef struct {
    guint16 x, y;
    /* Each is NULL, or has an item for every tile. */
    guint16 *distance;
    guint8 *seen;  /* from here: 0 if not known yet, or else 1 + whether it is */
    guint16 *step; /* from here towards the tile: 0 if not known yet */
} LwMd2Spot;

typedef struct {
    const LwGrid *level; /* borrowed */
    int n_tiles;
    LwMd2Spot *spots;
} LwMd2Paths;

void lw_md2_paths_init(LwMd2Paths *paths, const LwGrid *level);
void lw_md2_paths_clear(LwMd2Paths *paths);

/* These three keep nothing. The first sets the distance of every tile from @origin, and returns how
 * many tiles it reached. The last needs a way between two different tiles. */
int lw_md2_flood(const LwGrid *level, int origin, guint16 *distance);
gboolean lw_md2_trace_sight(const LwGrid *level, int viewer, int target);
int lw_md2_search_step(const LwMd2Paths *paths, int from, int to);

/* The slow halves of the functions below. */
const guint16 *lw_md2_learn_distances(LwMd2Paths *paths, int origin);
gboolean lw_md2_learn_sight(LwMd2Paths *paths, int viewer, int target);
int lw_md2_learn_step(LwMd2Paths *paths, int from, int to);

/* The length of the shortest way to each tile, or LW_MD2_NO_WAY. */
static inline const guint16 *lw_md2_distances(LwMd2Paths *paths, int origin) {
    const guint16 *known = paths->spots[origin].distance;
    return known ? known : lw_md2_learn_distances(paths, origin);
}

static inline gboolean lw_md2_sees(LwMd2Paths *paths, int viewer, int target) {
    const guint8 *seen = paths->spots[viewer].seen;
    return seen && seen[target] ? seen[target] - 1 : lw_md2_learn_sight(paths, viewer, target);
}

/* The tile that a monster tries next on its way: @from itself if it is there or there is no way. */
static inline int lw_md2_step_towards(LwMd2Paths *paths, int from, int to) {
    const guint16 *step = paths->spots[from].step;
    return step && step[to] ? step[to] : lw_md2_learn_step(paths, from, to);
}

static inline int lw_md2_manhattan(const LwMd2Paths *paths, int a, int b) {
    return abs(paths->spots[a].x - paths->spots[b].x) + abs(paths->spots[a].y - paths->spots[b].y);
}
