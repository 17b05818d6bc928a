#include "games/minidungeons/dungeon.h"

#include "core/error.h"
#include "core/rng.h"
#include "core/translation.h"

#include <string.h>

#include <glib/gi18n.h>

static const guint8 contents[128] = {
    ['#'] = LW_MD1_WALL,   ['m'] = LW_MD1_MONSTER, ['r'] = LW_MD1_TREASURE,
    ['p'] = LW_MD1_POTION, ['X'] = LW_MD1_EXIT,    ['E'] = LW_MD1_ENTRANCE | LW_MD1_VISITED,
};

static gboolean check_single(const LwGrid *level, char tile, const char *missing,
                             const char *surplus, int *x, int *y, GError **error) {
    const char *first = strchr(level->tiles, tile);
    if (!first)
        return lw_fail(error, "%s", lw_translate(missing));
    const char *second = strchr(first + 1, tile);
    if (!second)
        return TRUE;
    *x = (int)(second - level->tiles) % level->width;
    *y = (int)(second - level->tiles) / level->width;
    return lw_fail(error, "%s", lw_translate(surplus));
}

gboolean lw_md1_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    if (level->width > LW_MD1_MAX_SIDE || level->height > LW_MD1_MAX_SIDE)
        return lw_fail(error, "the level is %d by %d tiles, and the limit is %d by %d",
                       level->width, level->height, LW_MD1_MAX_SIDE, LW_MD1_MAX_SIDE);
    return check_single(
               level, 'E', N_("the level has no entrance for the hero ('E'); it needs exactly one"),
               N_("this is a second entrance for the hero ('E'); a level needs exactly one"), x, y,
               error) &&
           check_single(level, 'X', N_("the level has no exit ('X'); it needs exactly one"),
                        N_("this is a second exit ('X'); a level needs exactly one"), x, y, error);
}

LwMd1Dungeon *lw_md1_dungeon_new(const LwMd1Rules *rules, const LwGrid *level, guint64 seed) {
    int stride = level->width + 2, size = stride * (level->height + 2);
    LwMd1Dungeon *dungeon = g_malloc(sizeof *dungeon + size);
    *dungeon = (LwMd1Dungeon){
        .rules = *rules,
        .width = level->width,
        .height = level->height,
        .stride = stride,
        .size = size,
        .seed = seed,
        .layout = lw_grid_hash(level),
        .stats = {[LW_MD1_HEALTH] = rules->health, [LW_MD1_EXPLORED] = 1},
    };
    memset(dungeon->cells, LW_MD1_WALL, size);
    for (int y = 0; y < level->height; y++)
        for (int x = 0; x < level->width; x++) {
            int cell = lw_md1_cell(dungeon, x, y);
            guint8 content = dungeon->cells[cell] = contents[(guchar)lw_grid_get(level, x, y)];
            dungeon->n_monsters += content == LW_MD1_MONSTER;
            dungeon->n_treasures += content == LW_MD1_TREASURE;
            dungeon->n_potions += content == LW_MD1_POTION;
            if (content & LW_MD1_ENTRANCE)
                dungeon->hero = cell;
            if (content & LW_MD1_EXIT)
                dungeon->exit = cell;
        }
    return dungeon;
}

LwMd1Dungeon *lw_md1_dungeon_copy(const LwMd1Dungeon *dungeon) {
    return g_memdup2(dungeon, sizeof *dungeon + dungeon->size);
}

/* Each monster has its own stream, so two personas with one seed meet the same monsters, in
 * whatever order they fight them. */
static void fight(LwMd1Dungeon *dungeon) {
    LwRng rng = lw_rng_stream(dungeon->seed, dungeon->hero);
    int blow = lw_rng_between(&rng, dungeon->rules.min_damage, dungeon->rules.max_damage);
    int lost = MIN(blow, dungeon->stats[LW_MD1_HEALTH]);
    dungeon->stats[LW_MD1_HEALTH] -= lost;
    dungeon->stats[LW_MD1_DAMAGE] += lost;
    dungeon->stats[LW_MD1_KILLS]++;
    dungeon->cells[dungeon->hero] |= LW_MD1_BONES;
}

static void use_item(LwMd1Dungeon *dungeon) {
    int *stats = dungeon->stats;
    dungeon->cells[dungeon->hero] &= ~LW_MD1_ITEMS;
    dungeon->layout ^= lw_seed_split(1, dungeon->hero);
    if (dungeon->met & LW_MD1_MONSTER) {
        fight(dungeon);
    } else if (dungeon->met & LW_MD1_TREASURE) {
        stats[LW_MD1_TREASURES]++;
    } else {
        stats[LW_MD1_POTIONS]++;
        stats[LW_MD1_HEALTH] =
            MIN(stats[LW_MD1_HEALTH] + dungeon->rules.healing, dungeon->rules.health);
    }
}

void lw_md1_move(LwMd1Dungeon *dungeon, int direction) {
    dungeon->hero = lw_md1_neighbour(dungeon, dungeon->hero, direction);
    dungeon->met = dungeon->cells[dungeon->hero];
    dungeon->cells[dungeon->hero] |= LW_MD1_VISITED;
    dungeon->stats[LW_MD1_ACTIONS]++;
    dungeon->stats[LW_MD1_EXPLORED] += !(dungeon->met & LW_MD1_VISITED);
    if (dungeon->met & LW_MD1_ITEMS)
        use_item(dungeon);
}

int *lw_md1_distances(const LwMd1Dungeon *dungeon, int source, guint8 blockers) {
    int *distances = g_new(int, dungeon->size);
    g_autofree int *queue = g_new(int, dungeon->size);
    memset(distances, -1, dungeon->size * sizeof *distances);
    distances[source] = 0;
    queue[0] = source;
    for (int head = 0, tail = 1; head < tail; head++)
        for (int direction = 0; direction < LW_MD1_DIRECTIONS; direction++) {
            int next = lw_md1_neighbour(dungeon, queue[head], direction);
            if (distances[next] >= 0 || dungeon->cells[next] & (blockers | LW_MD1_WALL))
                continue;
            distances[next] = distances[queue[head]] + 1;
            queue[tail++] = next;
        }
    return distances;
}

int lw_md1_count_unreached(const LwMd1Dungeon *dungeon, const int *distances, guint8 kinds) {
    int count = 0;
    for (int cell = 0; cell < dungeon->size; cell++)
        count += dungeon->cells[cell] & kinds && distances[cell] < 0;
    return count;
}
