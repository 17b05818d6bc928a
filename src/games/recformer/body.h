/* Recformer's bodies and how each moves. Units are tiles and seconds, and y grows downward. Every
 * timer of the game starts from 0 and grows by one tick at a time, so all are counts of ticks. */
#pragma once

#include "games/recformer/tiles.h"

#define LW_REC_TICK 0.01666
#define LW_REC_SIDE 0.96875 /* of a solid */
#define LW_REC_PLAYER_WIDTH 0.625
#define LW_REC_PLAYER_HEIGHT 0.9375
#define LW_REC_RADIUS 0.3125
#define LW_REC_AWAY 1000.0 /* the y of a blue block that was just taken */

enum {
    LW_REC_ROWS = 15,
    LW_REC_PADDING = 2,
    LW_REC_TICKS_PER_STEP = 3,
    /* Ticks of holding jump that push, and that count at all. */
    LW_REC_PUSH_TICKS = 13,
    LW_REC_JUMP_TICKS = 25,
    /* A laser charges, warns and fires this far into its cycle. */
    LW_REC_CHARGE_TICK = 37,
    LW_REC_WARN_TICK = 128,
    LW_REC_LASER_TICKS = 159,
    LW_REC_BEAM_TICKS = 37,
    /* From the tick in which a turret sees the player to the one in which it fires. */
    LW_REC_TURRET_TICKS = 152,
    /* A fate besides the kinds that kill: it left the level for good, or its time is up. */
    LW_REC_GONE = '_',
};

/* In the order in which the reference agent tries them. It never waits. */
typedef enum {
    LW_REC_RIGHT,
    LW_REC_LEFT,
    LW_REC_JUMP,
    LW_REC_JUMP_RIGHT,
    LW_REC_JUMP_LEFT,
    LW_REC_WAIT,
    LW_REC_ACTIONS,
} LwRecAction;

#define LW_REC_LETTERS "RLJrl."

typedef struct {
    double x, y; /* the top left corner, or the centre of a circle */
    double vx, vy;
    double width, height;
    double home; /* the y it started at; for a circle, its angle */
    int clock;   /* its timer; the player's is the jump timer */
    int rank;    /* its place in the original's list, which settles ties in collisions */
    int slot;    /* for its owner's use */
    char kind;
    char fate; /* 0 while it lives; then the kind of what ended it, or LW_REC_GONE */
} LwRecBody;

static inline gboolean lw_rec_jumps(LwRecAction action) {
    return action >= LW_REC_JUMP && action <= LW_REC_JUMP_LEFT;
}

static inline gboolean lw_rec_is_device(char kind) {
    return kind == LW_REC_LASER || kind == LW_REC_TURRET;
}

static inline double lw_rec_distance_squared(const LwRecBody *a, const LwRecBody *b) {
    return (a->x - b->x) * (a->x - b->x) + (a->y - b->y) * (a->y - b->y);
}

static inline gboolean lw_rec_sees(const LwRecBody *device, const LwRecBody *player) {
    return lw_rec_distance_squared(device, player) <= 150;
}

/* The body that a tile makes in a cell of the padded level. */
LwRecBody lw_rec_body(char kind, int column, int row);
LwRecBody lw_rec_beam(const LwRecBody *laser, int length);
LwRecBody lw_rec_bullet(const LwRecBody *turret, const LwRecBody *player);

/* One tick of the player's motion. */
static inline void lw_rec_move_player(LwRecBody *player, LwRecAction action) {
    static const double speeds[LW_REC_ACTIONS] = {6, -6, 0, 6, -6, 0};
    if (player->y > 17) {
        player->fate = LW_REC_GONE;
    } else {
        player->vx = speeds[action];
        if (lw_rec_jumps(action) && player->clock < LW_REC_JUMP_TICKS) {
            if (player->clock == 0)
                player->vy = -15;
            else if (player->clock < LW_REC_PUSH_TICKS)
                player->vy = MAX(player->vy - 2, -20);
            player->clock++;
        }
    }
    player->vy = MIN(player->vy + 100 * LW_REC_TICK, 30);
    player->x += player->vx * LW_REC_TICK;
    player->y += player->vy * LW_REC_TICK;
}

/* One tick of a body that pays no heed to the player: any but the player, a laser or a turret.
 * @width is that of the padded level. */
void lw_rec_move(LwRecBody *body, int width);
