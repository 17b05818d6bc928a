#include "games/recformer/world.h"

#include "games/recformer/collide.h"

#include <string.h>

LwRecWorld *lw_rec_world_new(const LwRecStage *stage) {
    return lw_rec_world_copy(&(LwRecWorld){(LwRecStage *)stage, stage->bodies, stage->n_bodies});
}

LwRecWorld *lw_rec_world_copy(const LwRecWorld *world) {
    LwRecWorld *copy = g_memdup2(world, sizeof *world);
    copy->stage = lw_rec_stage_ref(world->stage);
    copy->bodies = g_memdup2(world->bodies, sizeof(LwRecBody) * world->n_bodies);
    copy->room = world->n_bodies;
    return copy;
}

void lw_rec_world_free(LwRecWorld *world) {
    lw_rec_stage_unref(world->stage);
    g_free(world->bodies);
    g_free(world);
}

static void note(LwRecWorld *world, char event) {
    if (!strchr(world->events, event))
        world->events[strlen(world->events)] = event;
}

static int free_slot(const LwRecWorld *world) {
    int slot = world->stage->n_bodies;
    g_autofree gboolean *used = g_new0(gboolean, world->n_bodies + 1);
    for (int i = 0; i < world->n_bodies; i++)
        if (world->bodies[i].slot >= slot && world->bodies[i].slot - slot < world->n_bodies)
            used[world->bodies[i].slot - slot] = TRUE;
    int first = 0;
    while (used[first])
        first++;
    return slot + first;
}

static void add_body(LwRecWorld *world, LwRecBody body) {
    body.rank = world->stage->width * LW_REC_ROWS + world->n_made++;
    body.slot = body.kind == LW_REC_BULLET ? free_slot(world) : -1;
    if (world->n_bodies == world->room) {
        world->room += world->room / 4 + 4;
        world->bodies = g_renew(LwRecBody, world->bodies, world->room);
    }
    world->bodies[world->n_bodies++] = body;
}

static void run_laser(LwRecWorld *world, LwRecBody *laser) {
    if (!lw_rec_sees(laser, world->bodies))
        laser->clock = 0;
    if (++laser->clock < LW_REC_LASER_TICKS)
        return;
    laser->clock = 0;
    add_body(world, lw_rec_stage_beam(world->stage, laser));
}

/* Its clock is 0 while it is idle, and 1 in the tick in which it sees the player. */
static void run_turret(LwRecWorld *world, LwRecBody *turret) {
    if (turret->clock == 0 && !lw_rec_sees(turret, world->bodies))
        return;
    if (++turret->clock <= LW_REC_TURRET_TICKS)
        return;
    turret->clock = 0;
    add_body(world, lw_rec_bullet(turret, world->bodies));
}

static void move_bodies(LwRecWorld *world, LwRecAction action) {
    gboolean could_jump = world->bodies->clock == 0;
    lw_rec_move_player(world->bodies, action);
    if (could_jump && world->bodies->clock > 0) {
        world->jumps++;
        note(world, LW_REC_JUMPED);
    }
    for (int i = 1, n = world->n_bodies; i < n; i++) {
        LwRecBody *body = &world->bodies[i];
        if (body->kind == LW_REC_LASER)
            run_laser(world, body);
        else if (body->kind == LW_REC_TURRET)
            run_turret(world, body);
        else
            lw_rec_move(body, world->stage->width);
    }
}

static void remove_dead(LwRecWorld *world) {
    int kept = 1;
    for (int i = 1; i < world->n_bodies; i++) {
        const LwRecBody *body = &world->bodies[i];
        if (body->kind == LW_REC_COIN && body->fate) {
            world->coins++;
            note(world, LW_REC_TOOK_COIN);
        } else if (body->kind == LW_REC_BLUE && body->y == LW_REC_AWAY && body->clock == 0) {
            note(world, LW_REC_TOOK_BLUE);
        }
        if (!body->fate && kept++ != i)
            world->bodies[kept - 1] = *body;
    }
    world->n_bodies = kept;
}

static char death_event(char fate) {
    switch (fate) {
    case LW_REC_GONE:
        return LW_REC_FELL;
    case LW_REC_BEAM:
        return LW_REC_HIT_BEAM;
    case LW_REC_BULLET:
        return LW_REC_WAS_SHOT;
    default:
        return LW_REC_HIT_ENEMY;
    }
}

void lw_rec_world_step(LwRecWorld *world, LwRecAction action) {
    memset(world->events, 0, sizeof world->events);
    world->steps++;
    for (int tick = 0; tick < LW_REC_TICKS_PER_STEP && !world->bodies->fate; tick++) {
        move_bodies(world, action);
        lw_rec_collide(world->stage, world->bodies, world->n_bodies);
        remove_dead(world);
    }
    if (world->bodies->fate)
        note(world, death_event(world->bodies->fate));
}

LwOutcome lw_rec_world_outcome(const LwRecWorld *world) {
    if (world->coins == world->stage->n_coins)
        return LW_WON;
    return world->bodies->fate ? LW_LOST : LW_PLAYING;
}

LwRecAction lw_rec_action(char letter) {
    static const char letters[] = LW_REC_LETTERS;
    return (LwRecAction)(strchr(letters, letter) - letters);
}
