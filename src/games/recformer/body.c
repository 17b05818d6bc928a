#include "games/recformer/body.h"

#include <math.h>

enum {
    BLUE_AWAY_TICKS = 121,
    /* Nothing else gets this far from the level, so a bullet that does can hit nothing. */
    BULLET_MARGIN = 20,
};

LwRecBody lw_rec_body(char kind, int column, int row) {
    static const LwRecBody models[128] = {
        [LW_REC_PLAYER] = {0, 0, 0, 0, LW_REC_PLAYER_WIDTH, LW_REC_PLAYER_HEIGHT},
        [LW_REC_COIN] = {0.25, 0, 0, 0.1, 0.5, 0.5},
        [LW_REC_BLUE] = {0.25, 0.25, 0, 0.25, 0.5, 0.5},
        [LW_REC_HORIZONTAL] = {0.25, 0.25, 3, 0, 0.78125, 0.46875},
        [LW_REC_VERTICAL] = {0.25, 0.1, 0, 3, 0.46875, 0.78125},
        [LW_REC_LASER] = {0, 0, 0, 0, LW_REC_SIDE, LW_REC_SIDE},
        [LW_REC_TURRET] = {0, 0, 0, 0, LW_REC_SIDE, LW_REC_SIDE},
        [LW_REC_BULLET] = {0, 0, 0, 0, 0.5, 0.5},
    };
    LwRecBody body = models[kind & 127];
    body.kind = kind;
    body.x += column;
    body.y += row;
    body.home = kind == LW_REC_CIRCLE ? 0 : body.y;
    return body;
}

LwRecBody lw_rec_beam(const LwRecBody *laser, int length) {
    return (LwRecBody){.x = laser->x + 0.423828125,
                       .y = laser->y - length,
                       .width = 0.12109375,
                       .height = length,
                       .kind = LW_REC_BEAM};
}

/* Sets (@dx, @dy) to the unit vector from @from to @to, or to the right if they coincide. */
static void aim(const LwRecBody *from, const LwRecBody *to, double *dx, double *dy) {
    double distance = sqrt(lw_rec_distance_squared(from, to));
    *dx = distance > 0 ? (to->x - from->x) / distance : 1;
    *dy = distance > 0 ? (to->y - from->y) / distance : 0;
}

LwRecBody lw_rec_bullet(const LwRecBody *turret, const LwRecBody *player) {
    LwRecBody bullet = lw_rec_body(LW_REC_BULLET, 0, 0);
    double dx, dy;
    aim(turret, player, &dx, &dy);
    bullet.x = turret->x + 1.46875 * dx;
    bullet.y = turret->y + 1.46875 * dy;
    aim(&bullet, player, &dx, &dy);
    bullet.vx = 10 * dx;
    bullet.vy = 10 * dy;
    return bullet;
}

static void bob(LwRecBody *body, double speed) {
    if (body->y >= body->home + 0.3)
        body->vy = -speed;
    else if (body->y <= body->home + 0.15)
        body->vy = speed;
}

static void steer_blue(LwRecBody *blue) {
    if (blue->y <= 100) {
        bob(blue, 0.25);
    } else if (++blue->clock >= BLUE_AWAY_TICKS) {
        blue->y = blue->home + 0.3;
        blue->vy = -0.25;
    }
}

static gboolean is_lost(const LwRecBody *bullet, int width) {
    return bullet->x < -BULLET_MARGIN || bullet->x > width + BULLET_MARGIN ||
           bullet->y < -BULLET_MARGIN || bullet->y > LW_REC_ROWS + BULLET_MARGIN;
}

void lw_rec_move(LwRecBody *body, int width) {
    switch (body->kind) {
    case LW_REC_COIN:
        bob(body, 0.1);
        break;
    case LW_REC_BLUE:
        steer_blue(body);
        break;
    case LW_REC_HORIZONTAL:
        if (body->x < 0 || body->x > width)
            body->vx = -body->vx;
        break;
    case LW_REC_VERTICAL:
        if (body->y <= 0 || body->y > LW_REC_ROWS)
            body->vy = -body->vy;
        break;
    case LW_REC_CIRCLE:
        body->home += LW_REC_TICK;
        body->vx = 5 * cos(body->home);
        body->vy = 2.5 * sin(body->home);
        break;
    case LW_REC_BEAM:
        if (++body->clock >= LW_REC_BEAM_TICKS)
            body->fate = LW_REC_GONE;
        break;
    default:
        if (is_lost(body, width))
            body->fate = LW_REC_GONE;
    }
    body->x += body->vx * LW_REC_TICK;
    body->y += body->vy * LW_REC_TICK;
}
