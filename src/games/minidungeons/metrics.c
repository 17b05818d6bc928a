/* Measurements of a level's layout. */
#include "games/minidungeons/parts.h"

#include <glib/gi18n.h>

enum {
    EXIT_DISTANCE,
    FORCED_FIGHTS,
    GUARDED_TREASURES,
    GUARDED_POTIONS,
    CUT_OFF,
    DEAD_ENDS,
    OWN_METRICS
};

const LwMetric lw_md1_metrics[] = {
    [EXIT_DISTANCE] = {"exit-distance", N_("Moves on the shortest way to the exit; 0 without one"),
                       0, 48, 16},
    [FORCED_FIGHTS] = {"forced-fights",
                       N_("The fewest monsters on any way to the exit; 0 without one"), 0, 8},
    [GUARDED_TREASURES] = {"guarded-treasures",
                           N_("Treasures that can't be reached without a fight"), 0, 7},
    [GUARDED_POTIONS] = {"guarded-potions", N_("Potions that can't be reached without a fight"), 0,
                         4},
    [CUT_OFF] = {"cut-off", N_("Monsters, treasures, potions and exits that walls cut off"), 0, 20},
    [DEAD_ENDS] = {"dead-ends", N_("Reachable tiles with a single way in"), 0, 24, 12},
    {"walls", N_("The share of tiles that are wall"), 0.2, 0.6, 16, LW_METRIC_SHARE, "#"},
    {"monster-count", N_("Monsters in the level"), 0, 16, 0, LW_METRIC_COUNT, "m"},
    {"treasure-count", N_("Treasures in the level"), 0, 14, 0, LW_METRIC_COUNT, "r"},
    {"potion-count", N_("Potions in the level"), 0, 8, 0, LW_METRIC_COUNT, "p"},
    {"solution-length", N_("Moves on the shortest path that wins whatever the dice; 0 without one"),
     0, 60, 15, LW_METRIC_SOLUTION_LENGTH},
    {0},
};

/* Floods all that is free of fights, then all that is one fight further, and so on. */
static int forced_fights(const LwMd1Dungeon *dungeon) {
    g_autofree int *fights = g_new0(int, dungeon->size); /* one more than the count, once seen */
    g_autofree int *deque = g_new(int, 2 * dungeon->size);
    int head = dungeon->size, tail = head;
    deque[tail++] = dungeon->hero;
    fights[dungeon->hero] = 1;
    while (head < tail) {
        int cell = deque[head++];
        for (int direction = 0; direction < LW_MD1_DIRECTIONS; direction++) {
            int next = lw_md1_neighbour(dungeon, cell, direction);
            if (fights[next] || dungeon->cells[next] & LW_MD1_WALL)
                continue;
            gboolean monster = (dungeon->cells[next] & LW_MD1_MONSTER) != 0;
            fights[next] = fights[cell] + monster;
            deque[monster ? tail++ : --head] = next;
        }
    }
    return MAX(fights[dungeon->exit] - 1, 0);
}

static int dead_ends(const LwMd1Dungeon *dungeon, const int *distances) {
    int count = 0;
    for (int cell = 0; cell < dungeon->size; cell++) {
        int ways = 0;
        for (int direction = 0; distances[cell] >= 0 && direction < LW_MD1_DIRECTIONS; direction++)
            ways += lw_md1_is_open(dungeon, cell, direction);
        count += ways == 1;
    }
    return count;
}

void lw_md1_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&lw_md1(game)->rules, level, 0);
    g_autofree int *any = lw_md1_distances(dungeon, dungeon->hero, 0);
    g_autofree int *safe = lw_md1_distances(dungeon, dungeon->hero, LW_MD1_MONSTER | LW_MD1_EXIT);
    const int found[OWN_METRICS] = {
        [EXIT_DISTANCE] = MAX(any[dungeon->exit], 0),
        [FORCED_FIGHTS] = forced_fights(dungeon),
        [GUARDED_TREASURES] = lw_md1_count_unreached(dungeon, safe, LW_MD1_TREASURE),
        [GUARDED_POTIONS] = lw_md1_count_unreached(dungeon, safe, LW_MD1_POTION),
        [CUT_OFF] = lw_md1_count_unreached(dungeon, any, LW_MD1_ITEMS | LW_MD1_EXIT),
        [DEAD_ENDS] = dead_ends(dungeon, any),
    };
    for (int i = 0; i < OWN_METRICS; i++)
        if (wanted & LW_METRIC(i))
            values[i] = found[i];
}
