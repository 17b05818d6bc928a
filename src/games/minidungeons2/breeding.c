#include "games/minidungeons2/breeding.h"

#include "games/minidungeons2/dungeon.h"

#include <string.h>

/* All tiles but the hero, the exit and the entrance. The authors' mutation draws from the first
 * few, and repair never draws the last, the portal. */
static const char palette[] = " XbtTPMRomp";

enum {
    N_PALETTE = sizeof palette - 1,
    N_ORIGINAL = 7,
};

static int find(const LwGrid *level, char tile) {
    const char *place = strchr(level->tiles, tile);
    return place ? (int)(place - level->tiles) : -1;
}

static char draw_mutation(const LwMd2Options *options, LwRng *rng, gboolean portals) {
    if (lw_rng_chance(rng, options->erase_rate))
        return LW_MD2_FLOOR;
    return palette[lw_rng_below(rng, options->mutate_to_any ? N_PALETTE - !portals : N_ORIGINAL)];
}

static char draw_initial(const LwMd2Options *options, LwRng *rng) {
    if (lw_rng_chance(rng, options->floor_rate))
        return LW_MD2_FLOOR;
    if (lw_rng_chance(rng, options->wall_rate))
        return LW_MD2_WALL;
    return palette[lw_rng_below(rng, N_PALETTE)];
}

static void place_if_missing(LwGrid *level, char tile, LwRng *rng) {
    if (find(level, tile) >= 0)
        return;
    int x = lw_rng_between(rng, 1, level->width - 2);
    lw_grid_set(level, x, lw_rng_between(rng, 1, level->height - 2), tile);
}

/* The exit may land on the hero, which leaves a level to be dropped. */
static void repair(const LwMd2Options *options, LwGrid *level, LwRng *rng) {
    place_if_missing(level, LW_MD2_HERO, rng);
    place_if_missing(level, LW_MD2_EXIT, rng);
    guint16 portals[LW_MD2_MAX_TILES];
    int n = 0;
    for (int tile = 0; level->tiles[tile]; tile++)
        if (level->tiles[tile] == LW_MD2_PORTAL)
            portals[n++] = tile;
    while (n == 1 || n > 2) {
        int spare = lw_rng_below(rng, n);
        level->tiles[portals[spare]] = draw_mutation(options, rng, FALSE);
        portals[spare] = portals[--n];
    }
}

static gboolean is_playable(const LwGame *game, const LwGrid *level) {
    int x, y;
    if (!lw_md2_check(game, level, &x, &y, NULL))
        return FALSE;
    guint16 distance[LW_MD2_MAX_TILES];
    lw_md2_flood(level, find(level, LW_MD2_HERO), distance);
    return distance[find(level, LW_MD2_EXIT)] != LW_MD2_NO_WAY;
}

static LwGrid *mutate(const LwGame *game, const LwGrid *parent, LwRng *rng) {
    const LwMd2Options *options = lw_md2_options(game);
    g_autoptr(LwGrid) child = lw_grid_copy(parent);
    for (int y = 1; y < child->height - 1; y++)
        for (int x = 1; x < child->width - 1; x++)
            if (lw_rng_chance(rng, options->mutation_rate))
                lw_grid_set(child, x, y, draw_mutation(options, rng, TRUE));
    repair(options, child, rng);
    return is_playable(game, child) ? g_steal_pointer(&child) : NULL;
}

/* As in the authors' code, a new level is mutated once before anything judges it. */
static LwGrid *random_level(const LwGame *game, LwRng *rng) {
    const LwMd2Options *options = lw_md2_options(game);
    g_autoptr(LwGrid) level = lw_grid_new(options->width, options->height, LW_MD2_WALL);
    for (int y = 1; y < level->height - 1; y++)
        for (int x = 1; x < level->width - 1; x++)
            lw_grid_set(level, x, y, draw_initial(options, rng));
    repair(options, level, rng);
    return mutate(game, level, rng);
}

double lw_md2_connectivity(const LwGrid *level) {
    guint16 distance[LW_MD2_MAX_TILES];
    int open = 0;
    for (const char *tile = level->tiles; *tile; tile++)
        open += *tile != LW_MD2_WALL;
    return (double)lw_md2_flood(level, find(level, LW_MD2_HERO), distance) / open;
}

static double violation(const LwGame *game, const LwGrid *level, guint64 seed) {
    return 1 - lw_md2_connectivity(level);
}

const LwBreeder lw_md2_breeder = {random_level, mutate, violation};
