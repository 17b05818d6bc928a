#include "games/scavenger/playing.h"

#include "games/event-model.h"

#include <string.h>

const LwStat lw_scav_stats[] = {{"points"}, {"food-eaten"}, {"attacks"}, {"walls-broken"}, {0}};

LwScavPlaying lw_scav_playing_start(const LwGrid *level, int points) {
    LwScavState state = lw_scav_start(level, points);
    return (LwScavPlaying){state, state.walls[0]};
}

void lw_scav_playing_step(LwScavPlaying *playing, int action) {
    LwScavTurn turn = {0};
    if (action == LW_SCAV_DECLINE)
        playing->state.outcome = LW_LOST;
    else
        turn = lw_scav_step(&playing->state, action);
    gboolean broke = turn.wall_health == 1;
    playing->actions++;
    playing->meals += turn.ate;
    playing->attacks += turn.attacks;
    playing->walls_broken += broke;

    char *event = playing->events;
    if (turn.ate || broke)
        *event++ = broke ? 'X' : 'F';
    for (int i = 0; i < turn.attacks; i++)
        *event++ = 'E';
    if (playing->state.outcome != LW_PLAYING)
        *event++ = playing->state.outcome == LW_WON ? LW_EVENT_WON : LW_EVENT_LOST;
    *event = '\0';
}

static char ground_tile(const LwScavPlaying *playing, int cell) {
    if (cell == LW_SCAV_START || cell == LW_SCAV_EXIT)
        return cell == LW_SCAV_START ? 'S' : 'G';
    if (lw_scav_has(playing->first_walls, cell))
        return ",123"[lw_scav_wall_health(&playing->state, cell)];
    return lw_scav_has(playing->state.food, cell) ? 'F' : '-';
}

static void add_sprite(LwScene *scene, int cell, char tile) {
    int x = cell % LW_SCAV_SIDE, y = cell / LW_SCAV_SIDE;
    LwSprite sprite = {(float)x, (float)y, tile};
    g_array_append_val(scene->sprites, sprite);
}

void lw_scav_playing_scene(const LwScavPlaying *playing, LwScene *scene) {
    const LwScavState *state = &playing->state;
    scene->board = lw_grid_new(LW_SCAV_SIDE, LW_SCAV_SIDE, '-');
    for (int cell = 0; cell < LW_SCAV_CELLS; cell++)
        scene->board->tiles[cell] = ground_tile(playing, cell);
    add_sprite(scene, state->player, '@');
    for (int i = 0; i < state->n_enemies; i++)
        add_sprite(scene, state->enemies[i], 'E');
    const double stats[] = {state->points, playing->meals, playing->attacks, playing->walls_broken};
    memcpy(scene->stats, stats, sizeof stats);
    g_strlcpy(scene->events, playing->events, sizeof scene->events);
}
