#include "games/minidungeons2/scene.h"

static char hero_look(const LwMd2State *state) {
    if (state->hero.health <= 0)
        return LW_MD2_FALLEN_HERO;
    return state->javelin == LW_MD2_IN_HAND ? LW_MD2_HERO : LW_MD2_UNARMED_HERO;
}

/* The dead stay in view, because the javelin can still be thrown at them. */
static char monster_look(char kind, const LwMd2Creature *monster) {
    if (monster->health <= 0)
        return LW_MD2_CORPSE;
    if (lw_md2_is_stunned(kind, monster))
        return LW_MD2_STUNNED_MINITAUR;
    if (kind == LW_MD2_BLOB && monster->health > 1)
        return monster->health == 2 ? LW_MD2_BIG_BLOB : LW_MD2_HUGE_BLOB;
    return kind == LW_MD2_OGRE && monster->health == 1 ? LW_MD2_WOUNDED_OGRE : kind;
}

static gboolean is_occupied(const LwMd2Dungeon *dungeon, const LwMd2State *state, int tile) {
    for (int i = 0; i < dungeon->n_monsters; i++)
        if (state->monsters[i].tile == tile && state->monsters[i].health > 0)
            return TRUE;
    return FALSE;
}

static void add_sprite(const LwMd2Dungeon *dungeon, LwScene *scene, int tile, char look) {
    LwSprite sprite = {dungeon->paths.spots[tile].x, dungeon->paths.spots[tile].y, look};
    g_array_append_val(scene->sprites, sprite);
}

void lw_md2_draw(const LwMd2Dungeon *dungeon, const LwMd2State *state, LwScene *scene) {
    scene->board = lw_grid_copy(dungeon->level);
    for (int item = 0; item < dungeon->potions.end; item++)
        if (lw_md2_is_gone(dungeon, state, item))
            scene->board->tiles[dungeon->item_tiles[item]] = LW_MD2_FLOOR;

    scene->board->tiles[dungeon->hero] = LW_MD2_FLOOR;
    add_sprite(dungeon, scene, state->hero.tile, hero_look(state));
    for (int i = 0; i < dungeon->n_monsters; i++) {
        scene->board->tiles[dungeon->homes[i]] = LW_MD2_FLOOR;
        const LwMd2Creature *monster = &state->monsters[i];
        gboolean covered = monster->health <= 0 && is_occupied(dungeon, state, monster->tile);
        add_sprite(dungeon, scene, monster->tile,
                   covered ? 0 : monster_look(dungeon->kinds[i], monster));
    }
    /* While it is held it keeps to the hero's tile, so that a throw is seen to start there. */
    if (state->javelin == LW_MD2_IN_HAND)
        add_sprite(dungeon, scene, state->hero.tile, 0);
    else
        add_sprite(dungeon, scene, state->javelin, LW_MD2_JAVELIN);
}
