#include "games/recformer/scene.h"

enum {
    STAT_COINS,
    STAT_COINS_LEFT,
    STAT_JUMPS,
    AIM_TICKS = 30, /* a turret shows for this long that it is about to fire */
};

const LwStat lw_rec_stats[] = {
    [STAT_COINS] = {"coins-taken"},
    [STAT_COINS_LEFT] = {"coins-left"},
    [STAT_JUMPS] = {"jumps"},
    {0},
};

static void paint_beam(LwGrid *board, const LwRecBody *beam, char tile) {
    for (int row = MAX((int)beam->y, 0); row < (int)(beam->y + beam->height); row++) {
        char old = lw_grid_get(board, (int)beam->x, row);
        if (old == LW_REC_EMPTY || old == LW_REC_WARNING)
            lw_grid_set(board, (int)beam->x, row, tile);
    }
}

static char device_tile(const LwRecBody *device) {
    if (device->kind == LW_REC_TURRET && device->clock > 0)
        return device->clock > LW_REC_TURRET_TICKS - AIM_TICKS ? LW_REC_AIMING_TURRET
                                                               : LW_REC_LOADING_TURRET;
    if (device->clock >= LW_REC_CHARGE_TICK)
        return device->clock >= LW_REC_WARN_TICK ? LW_REC_WARNING_LASER : LW_REC_CHARGING_LASER;
    return device->kind;
}

static void paint_device(const LwRecStage *stage, LwGrid *board, const LwRecBody *device) {
    char tile = device_tile(device);
    lw_grid_set(board, (int)device->x, (int)device->y, tile);
    if (tile == LW_REC_WARNING_LASER) {
        LwRecBody beam = lw_rec_stage_beam(stage, device);
        paint_beam(board, &beam, LW_REC_WARNING);
    }
}

static void grow(GArray *sprites, guint length) {
    while (sprites->len < length)
        g_array_append_vals(sprites, &(LwSprite){0}, 1);
}

/* A sprite is a tile whose middle is that of the body. */
static void place_sprite(GArray *sprites, const LwRecBody *body) {
    grow(sprites, body->slot + 1);
    g_array_index(sprites, LwSprite, body->slot) = (LwSprite){
        (float)(body->x + body->width / 2 - 0.5), (float)(body->y + body->height / 2 - 0.5),
        body->kind, body->kind == LW_REC_PLAYER && body->vx < 0 ? 'W' : 0};
}

void lw_rec_scene(const LwRecWorld *world, LwScene *scene) {
    scene->board = lw_grid_copy(world->stage->board);
    scene->left = LW_REC_PADDING;
    grow(scene->sprites, world->stage->n_bodies);
    for (const LwRecBody *body = world->bodies; body < world->bodies + world->n_bodies; body++) {
        if (lw_rec_is_device(body->kind))
            paint_device(world->stage, scene->board, body);
        else if (body->kind == LW_REC_BEAM)
            paint_beam(scene->board, body, LW_REC_BEAM);
        else if (body->y < LW_REC_AWAY / 2)
            place_sprite(scene->sprites, body);
    }
    scene->stats[STAT_COINS] = world->coins;
    scene->stats[STAT_COINS_LEFT] = world->stage->n_coins - world->coins;
    scene->stats[STAT_JUMPS] = world->jumps;
    g_strlcpy(scene->events, world->events, sizeof scene->events);
}
