#include "games/recformer/sim.h"

#include "games/recformer/collide.h"

#include <string.h>

/* An actor's mark is 0, or else a tick:
 *   coin, enemy   in which it died
 *   blue block    in which it was last taken
 *   beam          in which it was last made
 *   turret        in which it began to load
 *   laser         in which it is next to fire, if it keeps the player in sight */

/* A solid pushes an enemy by less than this, so what is further apart can't meet in that tick. */
#define CLOSE 0.125
/* Once something is that close, the player may be pushed too: all this near takes part. */
#define AROUND 3.0

LwRecMoment lw_rec_sim_init(LwRecSim *sim, const LwRecStage *stage) {
    *sim = (LwRecSim){.marks = g_array_sized_new(FALSE, FALSE, sizeof(int), 256),
                      .bullets = g_array_new(FALSE, FALSE, sizeof(LwRecBody)),
                      .near = g_new(LwRecBody, 12),
                      .room = 12};
    lw_rec_cast_init(&sim->cast, stage);
    g_array_set_size(sim->marks, sim->cast.n_actors);
    for (int i = 0; i < sim->cast.n_actors; i++)
        g_array_index(sim->marks, int, i) =
            sim->cast.actors[i].start.kind == LW_REC_LASER ? LW_REC_LASER_TICKS : 0;
    sim->near[0] = stage->bodies[0];
    return (LwRecMoment){sim->near->x, sim->near->y};
}

void lw_rec_sim_clear(LwRecSim *sim) {
    lw_rec_cast_clear(&sim->cast);
    g_array_unref(sim->marks);
    g_array_unref(sim->bullets);
    g_free(sim->near);
}

void lw_rec_sim_forget(LwRecSim *sim) {
    if (sim->marks->len != sim->marks_before)
        g_array_set_size(sim->marks, sim->marks_before);
    if (sim->bullets->len != sim->bullets_before)
        g_array_set_size(sim->bullets, sim->bullets_before);
}

static inline int get_mark(const LwRecSim *sim, const LwRecMoment *moment, int index) {
    return g_array_index(sim->marks, int, moment->marks + index);
}

static void set_mark(LwRecSim *sim, LwRecMoment *moment, int index, int mark) {
    if (moment->marks != sim->marks_before) {
        int n = sim->cast.n_actors;
        g_array_set_size(sim->marks, sim->marks_before + n);
        memcpy(&g_array_index(sim->marks, int, sim->marks_before),
               &g_array_index(sim->marks, int, moment->marks), sizeof(int) * n);
        moment->marks = sim->marks_before;
        sim->chores += 8 * (gint64)n;
    }
    g_array_index(sim->marks, int, moment->marks + index) = mark;
}

static LwRecBody *add_near(LwRecSim *sim, const LwRecBody *body) {
    if (sim->n_near == sim->room) {
        sim->room *= 2;
        sim->near = g_renew(LwRecBody, sim->near, sim->room);
    }
    sim->near[sim->n_near] = *body;
    return &sim->near[sim->n_near++];
}

static void run_laser(LwRecSim *sim, LwRecMoment *moment, int index, int mark, gboolean sees) {
    if (!sees) {
        if (mark)
            set_mark(sim, moment, index, 0);
    } else if (!mark) {
        /* Its timer stood at one tick while the player was out of sight. */
        set_mark(sim, moment, index, moment->tick + LW_REC_LASER_TICKS - 2);
    } else if (mark == moment->tick) {
        set_mark(sim, moment, index, mark + LW_REC_LASER_TICKS);
        set_mark(sim, moment, index + 1, mark);
    }
}

static void run_devices(LwRecSim *sim, LwRecMoment *moment) {
    for (int i = 0; i < sim->cast.n_devices; i++) {
        int index = sim->cast.devices[i], mark = get_mark(sim, moment, index);
        const LwRecBody *device = &sim->cast.actors[index].start;
        if (device->kind == LW_REC_LASER) {
            run_laser(sim, moment, index, mark, lw_rec_sees(device, sim->near));
        } else if (!mark && lw_rec_sees(device, sim->near)) {
            set_mark(sim, moment, index, moment->tick);
        } else if (mark && moment->tick == mark + LW_REC_TURRET_TICKS) {
            set_mark(sim, moment, index, 0);
            LwRecBody bullet = lw_rec_bullet(device, sim->near);
            bullet.rank = G_MAXINT / 2 + moment->tick;
            add_near(sim, &bullet);
        }
    }
    sim->chores += sim->cast.n_devices;
}

/* Where an actor is after this tick's move phase. Returns FALSE if it is not there. */
static inline gboolean locate(LwRecSim *sim, const LwRecMoment *moment, LwRecActor *actor,
                              LwRecPoint *point) {
    int mark = get_mark(sim, moment, actor->start.slot);
    char kind = actor->start.kind;
    if (kind == LW_REC_BEAM || lw_rec_is_device(kind)) {
        *point = (LwRecPoint){actor->start.x, actor->start.y};
        return kind != LW_REC_BEAM || (mark && moment->tick - mark < LW_REC_BEAM_TICKS);
    }
    if (mark && kind != LW_REC_BLUE)
        return FALSE;
    *point =
        lw_rec_track_at(&sim->cast, mark ? &actor->comeback : &actor->track, moment->tick - mark);
    return TRUE;
}

static inline gboolean is_within(LwRecSim *sim, const LwRecMoment *moment, LwRecActor *actor,
                                 const LwRecBody *mover, double margin, LwRecPoint *point) {
    double left = mover->x - margin, right = mover->x + mover->width + margin,
           top = mover->y - margin, bottom = mover->y + mover->height + margin;
    if (actor->top > bottom || actor->bottom < top || actor->left > right || actor->right < left ||
        !locate(sim, moment, actor, point))
        return FALSE;
    double radius = actor->start.kind == LW_REC_CIRCLE ? LW_REC_RADIUS : 0;
    return point->x - radius <= right && point->x + actor->start.width + radius >= left &&
           point->y - radius <= bottom && point->y + actor->start.height + radius >= top;
}

static inline gboolean is_close_to_any(LwRecSim *sim, const LwRecMoment *moment,
                                       const LwRecBody *mover) {
    const LwRecCast *cast = &sim->cast;
    const int *first = &cast->firsts[lw_rec_cast_zone(cast, mover->x)];
    LwRecPoint point;
    sim->chores += first[1] - first[0];
    for (int i = first[0]; i < first[1]; i++)
        if (is_within(sim, moment, &cast->actors[cast->members[i]], mover, CLOSE, &point))
            return TRUE;
    return FALSE;
}

static void gather(LwRecSim *sim, const LwRecMoment *moment) {
    int n_movers = sim->n_near;
    for (int i = 0; i < sim->cast.n_actors; i++)
        for (int mover = 0; mover < n_movers; mover++) {
            LwRecPoint point;
            if (is_within(sim, moment, &sim->cast.actors[i], &sim->near[mover], AROUND, &point)) {
                LwRecBody *body = add_near(sim, &sim->cast.actors[i].start);
                body->x = point.x;
                body->y = point.y;
                break;
            }
        }
    sim->chores += (gint64)sim->cast.n_actors * n_movers;
}

/* Marks what happened to the actors that took part, and keeps the bullets that live. */
static void settle(LwRecSim *sim, LwRecMoment *moment, int n_movers) {
    for (const LwRecBody *body = sim->near + n_movers; body < sim->near + sim->n_near; body++)
        if (body->fate || body->y == LW_REC_AWAY) {
            set_mark(sim, moment, body->slot, moment->tick);
            moment->coins += body->kind == LW_REC_COIN;
        }
    sim->n_near = 1;
    for (int i = 1; i < n_movers; i++)
        if (!sim->near[i].fate)
            sim->near[sim->n_near++] = sim->near[i];
}

static inline void run_tick(LwRecSim *sim, LwRecMoment *moment, LwRecAction action) {
    const LwRecStage *stage = sim->cast.stage;
    moment->tick++;
    lw_rec_move_player(sim->near, action);
    for (int i = 1; i < sim->n_near; i++)
        lw_rec_move(&sim->near[i], stage->width);
    run_devices(sim, moment);
    int n_movers = sim->n_near;
    for (int i = 0; i < n_movers; i++)
        if (is_close_to_any(sim, moment, &sim->near[i])) {
            gather(sim, moment);
            break;
        }
    if (sim->n_near == 1) {
        lw_rec_hit_cells(stage, stage->blocks, sim->near);
        return;
    }
    sim->chores += 4 * (gint64)sim->n_near;
    lw_rec_collide(stage, sim->near, sim->n_near);
    settle(sim, moment, n_movers);
}

gboolean lw_rec_sim_step(LwRecSim *sim, LwRecMoment *moment, LwRecAction action) {
    sim->steps++;
    sim->marks_before = sim->marks->len;
    sim->bullets_before = sim->bullets->len;
    sim->near->x = moment->x;
    sim->near->y = moment->y;
    sim->near->vy = moment->vy;
    sim->near->clock = moment->jump;
    sim->near->fate = 0;
    sim->n_near = 1;
    for (guint i = 0; i < moment->n_bullets; i++)
        add_near(sim, &g_array_index(sim->bullets, LwRecBody, moment->bullets + i));
    for (int tick = 0; tick < LW_REC_TICKS_PER_STEP; tick++) {
        run_tick(sim, moment, action);
        if (sim->near->fate)
            return FALSE;
    }
    moment->x = sim->near->x;
    moment->y = sim->near->y;
    moment->vy = sim->near->vy;
    moment->jump = sim->near->clock;
    moment->bullets = sim->bullets->len;
    moment->n_bullets = sim->n_near - 1;
    if (moment->n_bullets) {
        g_array_append_vals(sim->bullets, sim->near + 1, moment->n_bullets);
        sim->chores += 128 * (gint64)moment->n_bullets;
    }
    return TRUE;
}
