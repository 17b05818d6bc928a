#include "games/grave-rave/scene.h"

#include "games/grave-rave/tiles.h"

#include <glib/gi18n.h>

const LwStat lw_gr_stat_table[] = {
    [LW_GR_STAT_BASE_HEALTH] = {"base-health", LW_GR_BASE_HEALTH},
    [LW_GR_STAT_ENEMIES] = {"enemies-left"},
    [LW_GR_STAT_REWARD] = {"reward"},
    [LW_GR_STAT_HARDCORE] = {"hardcore"},
    [LW_GR_STAT_EASY] = {"easy"},
    [LW_GR_STAT_CLOSE_CALL] = {"close-call"},
    {0},
};

const LwEvent lw_gr_event_table[] = {
    [LW_GR_EVENT_TRAMPLED] = {'G', N_("trampled a grave")},
    [LW_GR_EVENT_ROSE] = {'R', N_("the skeletons rose")},
    [LW_GR_EVENT_KILLED] = {'K', N_("killed a skeleton")},
    [LW_GR_EVENT_FELLED] = {'T', N_("a tree fell")},
    [LW_GR_EVENT_BASE_HIT] = {'H', N_("the base was hit")},
    {0},
};

static char tile_now(const LwGrState *state, char tile, int cell) {
    static const char trees[] = {LW_GR_STUMP, LW_GR_BARE_TREE, LW_GR_HIT_TREE, LW_GR_TREE};
    switch (tile) {
    case LW_GR_TREE:
        return trees[state->ground[cell]];
    case LW_GR_BASE:
        return state->health > 0 ? LW_GR_BASE : LW_GR_RUIN;
    case LW_GR_PLAYER:
        return LW_GR_GRASS;
    case LW_GR_GRAVE:
        for (int i = 0; i < state->setup.n_graves && !lw_gr_risen(state); i++)
            if (state->enemies[i].cell == cell)
                return LW_GR_GRAVE;
        return LW_GR_OPEN_GRAVE;
    default:
        return tile;
    }
}

static LwSprite sprite_at(int cell, char tile, int facing) {
    return (LwSprite){(float)lw_gr_x(cell), (float)lw_gr_y(cell), tile, lw_gr_letter(facing)};
}

static void place_sprites(const LwGrState *state, GArray *sprites) {
    static const char poses[] = {LW_GR_PLAYER_WEST, LW_GR_PLAYER_NORTH, LW_GR_PLAYER,
                                 LW_GR_PLAYER_EAST};
    /* No torch flies for this many steps, so each can keep the place that its step gives it. */
    int n_enemies = state->setup.n_graves, n_torches = MAX(state->width, state->height);
    g_array_set_size(sprites, 1 + n_enemies + n_torches);
    LwSprite *player = &g_array_index(sprites, LwSprite, 0);
    LwSprite *enemies = player + 1, *torches = enemies + n_enemies;
    for (guint i = 0; i < sprites->len; i++)
        player[i] = (LwSprite){0};
    *player = sprite_at(state->player.cell, poses[state->player.facing], state->player.facing);
    player->facing = 0;
    for (int i = 0; i < n_enemies && lw_gr_risen(state); i++)
        if (state->enemies[i].cell != LW_GR_NOWHERE)
            enemies[i] =
                sprite_at(state->enemies[i].cell, LW_GR_SKELETON, state->enemies[i].facing);
    for (int i = 0; i < state->n_torches; i++) {
        const LwGrTorch *torch = &state->torches[i];
        torches[torch->thrown % n_torches] = sprite_at(torch->cell, LW_GR_TORCH, torch->heading);
    }
}

void lw_gr_scene(const LwGrState *state, const LwGrid *level, LwScene *scene) {
    scene->board = lw_grid_new(level->width, level->height, LW_GR_GRASS);
    for (int y = 0; y < level->height; y++)
        for (int x = 0; x < level->width; x++)
            lw_grid_set(scene->board, x, y,
                        tile_now(state, lw_grid_get(level, x, y), lw_gr_cell(x, y)));
    place_sprites(state, scene->sprites);
    lw_gr_stats(state, scene->stats);
    char *letter = scene->events;
    for (int event = 0; lw_gr_event_table[event].letter; event++)
        if (state->events >> event & 1)
            *letter++ = lw_gr_event_table[event].letter;
    *letter = '\0';
}
