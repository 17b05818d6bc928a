#include "games/recformer/track.h"

#include "games/recformer/collide.h"

enum {
    /* An enemy may roam the whole level, so the number of zones has a limit. */
    MAX_ZONES = 256
};

void lw_rec_track_extend(LwRecCast *cast, LwRecTrack *track, int tick) {
    LwRecBody *body = &track->body;
    if (tick >= track->room) {
        track->room = 2 * tick + 64;
        track->points = g_renew(LwRecPoint, track->points, track->room);
    }
    cast->n_points += tick + 1 - track->length;
    for (; track->length <= tick; track->length++) {
        if (track->length > 0)
            lw_rec_move(body, cast->stage->width);
        track->points[track->length] = (LwRecPoint){body->x, body->y};
        /* An enemy is too small to touch two solids at once, so their order does not matter. */
        if (track->length > 0 && (body->kind == LW_REC_HORIZONTAL || body->kind == LW_REC_VERTICAL))
            lw_rec_hit_cells(cast->stage, cast->stage->solids, body);
    }
}

/* The last cell before a solid or the stage's edge, going by (@dx, @dy). */
static float corridor_end(const LwRecStage *stage, const LwRecBody *body, int dx, int dy) {
    int column = (int)body->x, row = (int)body->y;
    while (column >= 0 && column <= stage->width && row >= 0 && row <= LW_REC_ROWS &&
           !lw_rec_stage_has(stage, stage->solids, column + dx, row + dy)) {
        column += dx;
        row += dy;
    }
    return (float)(dx ? column : row);
}

static void find_bounds(const LwRecStage *stage, LwRecActor *actor) {
    const LwRecBody *body = &actor->start;
    actor->left = (float)body->x;
    actor->right = (float)(body->x + body->width);
    actor->top = (float)body->y;
    actor->bottom = (float)(body->y + body->height);
    if (body->kind == LW_REC_HORIZONTAL) {
        actor->left = corridor_end(stage, body, -1, 0) - 0.25F;
        actor->right = corridor_end(stage, body, 1, 0) + 1.25F;
    } else if (body->kind == LW_REC_VERTICAL) {
        actor->top = corridor_end(stage, body, 0, -1) - 0.25F;
        actor->bottom = corridor_end(stage, body, 0, 1) + 1.25F;
    } else if (body->kind == LW_REC_CIRCLE) {
        actor->left -= 5.5F;
        actor->right += 5.5F;
        actor->top -= 0.5F;
        actor->bottom += 5.5F;
    } else if (body->kind == LW_REC_COIN || body->kind == LW_REC_BLUE) {
        actor->bottom += 0.35F;
    }
}

static void add_actor(LwRecCast *cast, LwRecBody body) {
    if (lw_rec_is_device(body.kind))
        cast->devices[cast->n_devices++] = cast->n_actors;
    body.slot = cast->n_actors++;
    LwRecActor *actor = &cast->actors[body.slot];
    *actor = (LwRecActor){.start = body, .track = {body}, .comeback = {body}};
    actor->comeback.body.y = LW_REC_AWAY;
    find_bounds(cast->stage, actor);
}

/* Counts each zone's members, or with @fill stores them while counting back down. */
static void visit_zones(LwRecCast *cast, gboolean fill) {
    for (int i = cast->n_actors; i-- > 0;) {
        int last = lw_rec_cast_zone(cast, cast->actors[i].right + 0.25);
        for (int zone = lw_rec_cast_zone(cast, cast->actors[i].left - 1); zone <= last; zone++)
            if (fill)
                cast->members[--cast->firsts[zone]] = i;
            else
                cast->firsts[zone]++;
    }
}

static void make_zones(LwRecCast *cast) {
    while (cast->stage->width >> cast->zone_shift >= MAX_ZONES)
        cast->zone_shift++;
    int n_zones = (cast->stage->width >> cast->zone_shift) + 1;
    cast->firsts = g_new0(int, n_zones + 1);
    visit_zones(cast, FALSE);
    for (int zone = 0; zone < n_zones; zone++)
        cast->firsts[zone + 1] += cast->firsts[zone];
    cast->members = g_new(int, cast->firsts[n_zones]);
    visit_zones(cast, TRUE);
}

void lw_rec_cast_init(LwRecCast *cast, const LwRecStage *stage) {
    *cast = (LwRecCast){.stage = stage,
                        .actors = g_new(LwRecActor, 2 * (gsize)stage->n_bodies),
                        .devices = g_new(int, stage->n_bodies)};
    for (int i = 1; i < stage->n_bodies; i++) {
        add_actor(cast, stage->bodies[i]);
        if (stage->bodies[i].kind == LW_REC_LASER) {
            LwRecBody beam = lw_rec_stage_beam(stage, &stage->bodies[i]);
            beam.rank = stage->width * LW_REC_ROWS + i;
            add_actor(cast, beam);
        }
    }
    make_zones(cast);
}

void lw_rec_cast_clear(LwRecCast *cast) {
    for (int i = 0; i < cast->n_actors; i++) {
        g_free(cast->actors[i].track.points);
        g_free(cast->actors[i].comeback.points);
    }
    g_free(cast->actors);
    g_free(cast->devices);
    g_free(cast->firsts);
    g_free(cast->members);
}
