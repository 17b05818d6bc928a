#include "games/dungeongrams/rules.h"

#include "core/error.h"
#include "core/translation.h"
#include "games/dungeongrams/dungeongrams.h"
#include "games/dungeongrams/state.h"
#include "games/dungeongrams/tiles.h"

#include <stdlib.h>
#include <string.h>

LwGrid *lw_dg_pad(const LwGrid *level) {
    if (strchr(level->tiles, LW_DG_PLAYER))
        return lw_grid_copy(level);
    LwGrid *board = lw_grid_new(level->width + 2 * LW_DG_PADDING, level->height, LW_DG_FLOOR);
    for (gsize y = 0; y < (gsize)level->height; y++)
        memcpy(&board->tiles[y * board->width + LW_DG_PADDING], &level->tiles[y * level->width],
               level->width);
    lw_grid_set(board, 0, 0, LW_DG_PLAYER);
    lw_grid_set(board, board->width - 1, board->height - 1, LW_DG_PORTAL);
    return board;
}

gpointer lw_dg_start(const LwGame *game, const LwGrid *level, guint64 seed) {
    const LwDgOptions *options = game->data;
    State *state = g_new0(State, 1);
    LwGrid *board = state->board = lw_dg_pad(level);
    state->left = (board->width - level->width) / 2;
    state->stamina = options->stamina;
    GArray *enemies = g_array_new(FALSE, FALSE, sizeof(Enemy));
    for (int i = 0; board->tiles[i]; i++) {
        char tile = board->tiles[i];
        Point at = {i % board->width, i / board->width};
        state->switches_left += tile == LW_DG_SWITCH;
        if (tile == LW_DG_PLAYER)
            state->player = at;
        if (tile == LW_DG_ENEMY)
            g_array_append_vals(enemies, &(Enemy){at, at}, 1);
        if (tile == LW_DG_PLAYER || tile == LW_DG_ENEMY)
            board->tiles[i] = LW_DG_FLOOR;
    }
    state->n_enemies = (int)enemies->len;
    state->enemies = (gpointer)g_array_free(enemies, FALSE);
    return state;
}

gpointer lw_dg_copy(const LwGame *game, gconstpointer data) {
    State *state = g_memdup2(data, sizeof(State));
    state->board = lw_grid_copy(state->board);
    state->enemies = g_memdup2(state->enemies, state->n_enemies * sizeof(Enemy));
    return state;
}

void lw_dg_free_state(gpointer data) {
    State *state = data;
    lw_grid_unref(state->board);
    g_free(state->enemies);
    g_free(state);
}

int lw_dg_actions(const LwGame *game, gconstpointer data, int actions[LW_MAX_ACTIONS]) {
    for (int action = 0; action < LW_DG_ACTIONS; action++)
        actions[action] = action;
    return LW_DG_ACTIONS;
}

/* Beyond the edge there is wall. */
static char tile_at(const State *state, Point at) {
    if (at.x < 0 || at.y < 0 || at.x >= state->board->width || at.y >= state->board->height)
        return 'X';
    return lw_grid_get(state->board, at.x, at.y);
}

static gboolean has_enemy(const State *state, Point at) {
    for (int i = 0; i < state->n_enemies; i++)
        if (state->enemies[i].at.x == at.x && state->enemies[i].at.y == at.y)
            return TRUE;
    return FALSE;
}

static void note(State *state, char event) {
    state->events[strlen(state->events)] = event;
}

static void end(State *state, LwOutcome outcome, char event) {
    state->outcome = outcome;
    note(state, event);
}

static void move_player(State *state, int action) {
    Point to = {state->player.x + (action == LW_DG_RIGHT) - (action == LW_DG_LEFT),
                state->player.y + (action == LW_DG_DOWN) - (action == LW_DG_UP)};
    char tile = tile_at(state, to);
    if (!lw_dg_is_solid(tile) && !(lw_dg_is_portal(tile) && state->switches_left > 0))
        state->player = to;
}

static void meet_tile(State *state, const LwDgOptions *options) {
    char tile = tile_at(state, state->player);
    if (tile == LW_DG_SPIKE) {
        end(state, LW_LOST, LW_DG_SPIKED);
    } else if (has_enemy(state, state->player)) {
        end(state, LW_LOST, LW_DG_CAUGHT);
    } else if (lw_dg_is_portal(tile)) {
        end(state, LW_WON, LW_DG_ESCAPED);
    } else if (tile == LW_DG_SWITCH) {
        lw_grid_set(state->board, state->player.x, state->player.y, LW_DG_TAKEN_SWITCH);
        note(state, LW_DG_SWITCHED);
        if (--state->switches_left == 0)
            note(state, LW_DG_OPENED);
    } else if (tile == LW_DG_FOOD) {
        lw_grid_set(state->board, state->player.x, state->player.y, LW_DG_FLOOR);
        state->stamina = MIN(state->stamina + options->food, options->stamina);
        state->food_eaten++;
        note(state, LW_DG_ATE);
    }
}

static gboolean try_enemy_step(const State *state, Enemy *enemy, Point step) {
    Point to = {enemy->at.x + step.x, enemy->at.y + step.y};
    char tile = tile_at(state, to);
    if ((!step.x && !step.y) || (tile != LW_DG_FLOOR && tile != LW_DG_TAKEN_SWITCH) ||
        has_enemy(state, to))
        return FALSE;
    enemy->at = to;
    return TRUE;
}

static void move_enemy(const State *state, Enemy *enemy) {
    gint64 far_x = state->player.x - enemy->home.x, far_y = state->player.y - enemy->home.y;
    gboolean sees = far_x * far_x + far_y * far_y <= (gint64)LW_DG_SIGHT * LW_DG_SIGHT;
    Point target = sees ? state->player : enemy->home;
    int dx = target.x - enemy->at.x, dy = target.y - enemy->at.y;
    Point across = {(dx > 0) - (dx < 0), 0}, down = {0, (dy > 0) - (dy < 0)};
    gboolean vertical =
        abs(dx) == abs(dy) ? (enemy->at.x + enemy->at.y) % 2 == 0 : abs(dy) > abs(dx);
    if (!try_enemy_step(state, enemy, vertical ? down : across))
        try_enemy_step(state, enemy, vertical ? across : down);
}

void lw_dg_step(const LwGame *game, gpointer data, int action) {
    State *state = data;
    memset(state->events, 0, sizeof state->events);
    move_player(state, action);
    meet_tile(state, game->data);
    if (state->outcome != LW_PLAYING)
        return;
    if (++state->turn % 2 == 0)
        for (int i = 0; i < state->n_enemies; i++)
            move_enemy(state, &state->enemies[i]);
    if (has_enemy(state, state->player))
        end(state, LW_LOST, LW_DG_CAUGHT);
    else if (--state->stamina == 0)
        end(state, LW_LOST, LW_DG_TIRED);
}

LwOutcome lw_dg_outcome(const LwGame *game, gconstpointer data) {
    return ((const State *)data)->outcome;
}

int lw_dg_player_cell(gconstpointer data) {
    const State *state = data;
    return state->player.y * state->board->width + state->player.x;
}

int lw_dg_stamina(gconstpointer data) {
    return ((const State *)data)->stamina;
}

static void add_sprite(LwScene *scene, Point at, char tile) {
    g_array_append_vals(scene->sprites, &(LwSprite){(float)at.x, (float)at.y, tile}, 1);
}

void lw_dg_scene(const LwGame *game, gconstpointer data, LwScene *scene) {
    const State *state = data;
    scene->board = lw_grid_copy(state->board);
    scene->left = state->left;
    if (state->switches_left > 0)
        for (char *tile = scene->board->tiles; *tile; tile++)
            if (lw_dg_is_portal(*tile))
                *tile = LW_DG_SHUT_PORTAL;
    add_sprite(scene, state->player, LW_DG_PLAYER);
    for (int i = 0; i < state->n_enemies; i++)
        add_sprite(scene, state->enemies[i].at, LW_DG_ENEMY);
    scene->stats[LW_DG_STAT_STAMINA] = state->stamina;
    scene->stats[LW_DG_STAT_SWITCHES_LEFT] = state->switches_left;
    scene->stats[LW_DG_STAT_FOOD_EATEN] = state->food_eaten;
    g_strlcpy(scene->events, state->events, sizeof scene->events);
}

void lw_dg_spell(const LwGame *game, int action, GString *text) {
    g_string_append_c(text, LW_DG_LETTERS[action]);
}

gboolean lw_dg_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    const char *player = strchr(level->tiles, LW_DG_PLAYER), *portal = strpbrk(level->tiles, "Oo");
    const char *blamed, *fault;
    if (!player && !portal)
        return TRUE;
    if (!player) {
        blamed = portal;
        fault = LW_("the level has a portal but no player '@'; a segment has neither, and a whole "
                    "level has both");
    } else if (!portal) {
        blamed = player;
        fault = LW_("the level has a player but no portal 'O'; a segment has neither, and a whole "
                    "level has both");
    } else if (strchr(player + 1, LW_DG_PLAYER)) {
        blamed = strchr(player + 1, LW_DG_PLAYER);
        fault = LW_("the level has a second player '@'");
    } else if (strpbrk(portal + 1, "Oo")) {
        blamed = strpbrk(portal + 1, "Oo");
        fault = LW_("the level has a second portal");
    } else {
        return TRUE;
    }
    *x = (int)(blamed - level->tiles) % level->width;
    *y = (int)(blamed - level->tiles) / level->width;
    return lw_fail(error, "%s", fault);
}
