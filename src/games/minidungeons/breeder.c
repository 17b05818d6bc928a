/* Random levels, the paper's mutation, and its distance from feasibility. */
#include "games/minidungeons/parts.h"

#include <math.h>

static gboolean is_feature(char tile) {
    return tile != '.' && tile != '#';
}

/* Puts @count of @tile on random floor, or on walls once the floor has run out. */
static void scatter(LwGrid *level, char tile, int count, int *n_floor, LwRng *rng) {
    while (count > 0) {
        char *place = &level->tiles[lw_rng_below(rng, level->width * level->height)];
        if (*place != (*n_floor > 0 ? '.' : '#'))
            continue;
        *n_floor -= *place == '.';
        *place = tile;
        count--;
    }
}

static LwGrid *random_level(const LwGame *game, LwRng *rng) {
    const LwMd1 *md1 = lw_md1(game);
    LwGrid *level = lw_grid_new(md1->width, md1->height, '#');
    int n_floor = 0;
    for (int i = 0; i < md1->width * md1->height; i++) {
        gboolean wall = lw_rng_chance(rng, md1->wall_chance);
        level->tiles[i] = wall ? '#' : '.';
        n_floor += !wall;
    }
    const int counts[] = {1, 1, md1->monsters, md1->treasures, md1->potions};
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++)
        scatter(level, "EXmrp"[i], counts[i], &n_floor, rng);
    return level;
}

/* Both of these find one: a level has an entrance and an exit, and so two tiles and features. */
static int random_neighbour(const LwGrid *level, int place, LwRng *rng) {
    for (;;) {
        int direction = lw_rng_below(rng, LW_MD1_DIRECTIONS);
        int x = place % level->width + (direction == 1) - (direction == 3);
        int y = place / level->width + (direction == 2) - (direction == 0);
        if (x >= 0 && x < level->width && y >= 0 && y < level->height)
            return y * level->width + x;
    }
}

static int random_other_feature(const LwGrid *level, int place, LwRng *rng) {
    for (;;) {
        int other = lw_rng_below(rng, level->width * level->height);
        if (other != place && is_feature(level->tiles[other]))
            return other;
    }
}

static void edit(LwGrid *level, LwRng *rng) {
    int place = lw_rng_below(rng, level->width * level->height);
    char tile = level->tiles[place];
    gboolean shift = lw_rng_chance(rng, 0.5);
    if (!shift && !is_feature(tile)) {
        level->tiles[place] = tile == '#' ? '.' : '#';
        return;
    }
    int other =
        shift ? random_neighbour(level, place, rng) : random_other_feature(level, place, rng);
    level->tiles[place] = level->tiles[other];
    level->tiles[other] = tile;
}

static LwGrid *mutate(const LwGame *game, const LwGrid *parent, LwRng *rng) {
    const LwMd1 *md1 = lw_md1(game);
    int area = parent->width * parent->height;
    int edits = lw_rng_between(rng, MAX(1, (int)(md1->min_mutation * area)),
                               MAX(1, (int)(md1->max_mutation * area)));
    LwGrid *child = lw_grid_copy(parent);
    for (int i = 0; i < edits; i++)
        edit(child, rng);
    return child;
}

/* The paper's equation 1. Its worst case has no dice, so the seed is not needed. */
static double violation(const LwGame *game, const LwGrid *level, guint64 seed) {
    const LwMd1 *md1 = lw_md1(game);
    LwMd1Rules worst = md1->rules;
    worst.min_damage = worst.max_damage;
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&worst, level, 0);
    g_autofree int *distances = lw_md1_distances(dungeon, dungeon->hero, 0);
    int cut_off = lw_md1_count_unreached(dungeon, distances, LW_MD1_ITEMS | LW_MD1_EXIT);
    int features = dungeon->n_monsters + dungeon->n_treasures + dungeon->n_potions + 1;
    if (cut_off > 0)
        return 1 + (double)cut_off / features;
    lw_md1_play(&lw_md1_persona(game, md1->baseline)->controller, dungeon, NULL);
    if (!lw_md1_won(dungeon))
        return 1;
    return fmax(0, 0.5 * (1 - (double)dungeon->stats[LW_MD1_EXPLORED] / md1->min_explored));
}

const LwBreeder lw_md1_breeder = {random_level, mutate, violation};
