#include "games/minidungeons2/dungeon.h"

#include "core/error.h"

typedef struct {
    int heroes, exits, portals, monsters;
} Census;

static gboolean check_tile(char tile, gboolean on_border, Census *census, GError **error) {
    if (on_border && tile != LW_MD2_WALL)
        return lw_fail(error, "the border of a level must be wall ('X')");
    if (tile == LW_MD2_HERO && ++census->heroes > 1)
        return lw_fail(error, "a second hero ('H'); a level needs exactly one");
    if (tile == LW_MD2_EXIT && ++census->exits > 1)
        return lw_fail(error, "a second exit ('e'); a level needs exactly one");
    if (tile == LW_MD2_PORTAL && ++census->portals > 2)
        return lw_fail(error, "a third portal ('p'); a level has two portals or none");
    if (lw_md2_is_monster(tile) && ++census->monsters > LW_MD2_MAX_MONSTERS)
        return lw_fail(error, "too many monsters; a level can have at most %d",
                       LW_MD2_MAX_MONSTERS);
    return TRUE;
}

gboolean lw_md2_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    if (level->width * level->height > LW_MD2_MAX_TILES)
        return lw_fail(error, "the level is %d by %d; a MiniDungeons 2 level has at most %d tiles",
                       level->width, level->height, LW_MD2_MAX_TILES);
    Census census = {0};
    int portal_x = -1, portal_y = -1;
    for (*y = 0; *y < level->height; ++*y)
        for (*x = 0; *x < level->width; ++*x) {
            char tile = lw_grid_get(level, *x, *y);
            gboolean on_border =
                *x == 0 || *y == 0 || *x == level->width - 1 || *y == level->height - 1;
            if (!check_tile(tile, on_border, &census, error))
                return FALSE;
            if (tile == LW_MD2_PORTAL) {
                portal_x = *x;
                portal_y = *y;
            }
        }
    *x = *y = -1;
    if (census.heroes == 0)
        return lw_fail(error, "the level has no hero ('H'); it needs exactly one");
    if (census.exits == 0)
        return lw_fail(error, "the level has no exit ('e'); it needs exactly one");
    if (census.portals != 1)
        return TRUE;
    *x = portal_x;
    *y = portal_y;
    return lw_fail(error, "a lone portal ('p'); a level has two portals or none");
}

static LwMd2Items number_items(LwMd2Dungeon *dungeon, char kind, int first) {
    LwMd2Items items = {first, first};
    for (int tile = 0; tile < dungeon->paths.n_tiles; tile++)
        if (dungeon->level->tiles[tile] == kind) {
            dungeon->item_tiles[items.end] = tile;
            dungeon->item_at[tile] = items.end++;
        }
    return items;
}

LwMd2Dungeon *lw_md2_dungeon_new(const LwMd2Options *options, const LwGrid *level) {
    LwMd2Dungeon *dungeon = g_new0(LwMd2Dungeon, 1);
    dungeon->options = options;
    dungeon->level = lw_grid_ref(level);
    lw_md2_paths_init(&dungeon->paths, level);
    for (int tile = 0; tile < dungeon->paths.n_tiles; tile++) {
        char kind = level->tiles[tile];
        if (kind == LW_MD2_HERO) {
            dungeon->hero = tile;
        } else if (kind == LW_MD2_EXIT) {
            dungeon->exit = tile;
        } else if (kind == LW_MD2_PORTAL) {
            dungeon->portals[dungeon->n_portals++] = tile;
        } else if (lw_md2_is_monster(kind)) {
            dungeon->homes[dungeon->n_monsters] = tile;
            dungeon->kinds[dungeon->n_monsters++] = kind;
            dungeon->n_minitaurs += kind == LW_MD2_MINITAUR;
        }
    }
    dungeon->item_tiles = g_new(guint16, dungeon->paths.n_tiles);
    dungeon->item_at = g_new(guint16, dungeon->paths.n_tiles);
    dungeon->treasures = number_items(dungeon, LW_MD2_TREASURE, 0);
    dungeon->potions = number_items(dungeon, LW_MD2_POTION, dungeon->treasures.end);
    return dungeon;
}

void lw_md2_dungeon_free(LwMd2Dungeon *dungeon) {
    if (!dungeon)
        return;
    lw_md2_paths_clear(&dungeon->paths);
    lw_grid_unref(dungeon->level);
    g_free(dungeon->item_tiles);
    g_free(dungeon->item_at);
    g_free(dungeon);
}

int lw_md2_fewest_moves(LwMd2Dungeon *dungeon, int tile) {
    const guint16 *to_exit = lw_md2_distances(&dungeon->paths, dungeon->exit);
    int fewest = to_exit[tile];
    for (int i = 0; i < dungeon->n_portals; i++) {
        int through = lw_md2_distances(&dungeon->paths, dungeon->portals[i])[tile] +
                      to_exit[dungeon->portals[1 - i]];
        fewest = MIN(fewest, through);
    }
    return fewest;
}
