#include "games/recformer/collide.h"

#include <math.h>

/* The tangents of 0.6 and 1.03, between which the player hits a corner. */
#define CORNER_LOW 0.6841368083416923
#define CORNER_HIGH 1.6652439932315126

static inline gboolean overlaps_box(const LwRecBody *body, double x, double y, double width,
                                    double height) {
    return body->x < x + width && body->x + body->width > x && body->y < y + height &&
           body->y + body->height > y;
}

static gboolean meets_circle(const LwRecBody *box, const LwRecBody *circle) {
    double dx = circle->x - CLAMP(circle->x, box->x, box->x + box->width),
           dy = circle->y - CLAMP(circle->y, box->y, box->y + box->height);
    return box->kind != LW_REC_CIRCLE && dx * dx + dy * dy < LW_REC_RADIUS * LW_REC_RADIUS;
}

static gboolean overlap(const LwRecBody *a, const LwRecBody *b) {
    if (a->kind == LW_REC_CIRCLE)
        return meets_circle(b, a);
    if (b->kind == LW_REC_CIRCLE)
        return meets_circle(a, b);
    return overlaps_box(a, b->x, b->y, b->width, b->height);
}

/* The reaction to the solid whose corner is at (@x, @y). */
static inline void hit_solid(LwRecBody *body, double x, double y) {
    double dx = body->x + body->width / 2 - (x + LW_REC_SIDE / 2),
           dy = body->y + body->height / 2 - (y + LW_REC_SIDE / 2);
    double p = fabs(dx / body->width), q = fabs(dy / body->height);
    double beside = dx < 0 ? x - body->width : x + LW_REC_SIDE,
           clear = dy > 0 ? y + LW_REC_SIDE : y - body->height;
    if (body->kind == LW_REC_PLAYER) {
        if (p > q && !(fabs(dy / dx) > CORNER_LOW && fabs(dy / dx) < CORNER_HIGH)) {
            body->x = beside;
            return;
        }
        body->y = clear;
        if (dy <= 0)
            body->vy = body->clock = 0;
    } else if (body->kind == LW_REC_HORIZONTAL && p > q) {
        body->vx = -body->vx;
        body->x = beside;
    } else if (body->kind == LW_REC_VERTICAL && p < q) {
        body->vy = -body->vy;
        body->y = clear;
    } else if (body->kind == LW_REC_BULLET) {
        body->fate = LW_REC_BLOCK;
    }
}

/* The bits of two rows in a column, either of which may be off the stage. */
static inline guint32 cells_at(const LwRecStage *stage, const guint32 *cells, int column,
                               guint32 rows) {
    return (guint)column < (guint)stage->width ? cells[column] & rows : 0;
}

static inline void hit_cell(LwRecBody *body, guint32 is_solid, int column, int row) {
    if (is_solid && overlaps_box(body, column, row, LW_REC_SIDE, LW_REC_SIDE))
        hit_solid(body, column, row);
}

void lw_rec_hit_cells(const LwRecStage *stage, const guint32 *cells, LwRecBody *body) {
    int left = lw_rec_cell(body->x), right = lw_rec_cell(body->x + LW_REC_SIDE),
        top = lw_rec_cell(body->y), bottom = lw_rec_cell(body->y + LW_REC_SIDE);
    guint32 upper = (guint)top < LW_REC_ROWS ? 1U << top : 0,
            lower = (guint)bottom < LW_REC_ROWS ? 1U << bottom : 0;
    guint32 at_left = cells_at(stage, cells, left, upper | lower),
            at_right = cells_at(stage, cells, right, upper | lower);
    if (!(at_left | at_right))
        return;
    hit_cell(body, at_left & upper, left, top);
    hit_cell(body, at_right & upper, right, top);
    hit_cell(body, at_left & lower, left, bottom);
    hit_cell(body, at_right & lower, right, bottom);
}

static gboolean is_enemy(char kind) {
    return kind == LW_REC_HORIZONTAL || kind == LW_REC_VERTICAL || kind == LW_REC_CIRCLE;
}

static void react(LwRecBody *body, const LwRecBody *other) {
    gboolean by_player = other->kind == LW_REC_PLAYER;
    if (lw_rec_is_device(other->kind)) {
        if (body->kind != LW_REC_CIRCLE)
            hit_solid(body, other->x, other->y);
    } else if (body->kind == LW_REC_PLAYER && other->kind == LW_REC_BLUE) {
        body->clock = 0;
        body->vy = MIN(body->vy, 0);
    } else if (body->kind == LW_REC_BLUE && by_player) {
        body->y = LW_REC_AWAY;
        body->clock = 0;
    } else if (body->kind == LW_REC_BULLET || (body->kind == LW_REC_COIN && by_player) ||
               (body->kind == LW_REC_PLAYER && other->kind != LW_REC_COIN) ||
               (is_enemy(body->kind) && other->kind == LW_REC_BULLET)) {
        body->fate = other->kind;
    }
}

/* A body's extent after the move phase. Pushes do not change it. */
typedef struct {
    double left, right;
    LwRecBody *body;
} Extent;

static void sort_extents(LwRecBody *bodies, int n, Extent *extents) {
    for (int i = 0; i < n; i++) {
        LwRecBody *body = &bodies[i];
        double radius = body->kind == LW_REC_CIRCLE ? LW_REC_RADIUS : 0;
        Extent extent = {body->x - radius, body->x + body->width + radius, body};
        int at = i;
        for (; at > 0 && extents[at - 1].left >= extent.left; at--) {
            if (extents[at - 1].left == extent.left && extents[at - 1].body->rank < body->rank)
                break;
            extents[at] = extents[at - 1];
        }
        extents[at] = extent;
    }
}

void lw_rec_collide(const LwRecStage *stage, LwRecBody *bodies, int n) {
    Extent few[128];
    g_autofree Extent *many = n > (int)G_N_ELEMENTS(few) ? g_new(Extent, n) : NULL;
    Extent *extents = many ? many : few;
    sort_extents(bodies, n, extents);
    for (int i = 0; i < n; i++) {
        LwRecBody *body = extents[i].body;
        for (int j = i + 1; j < n && !body->fate && extents[j].left <= extents[i].right; j++) {
            LwRecBody *other = extents[j].body;
            if (!other->fate && overlap(body, other)) {
                react(body, other);
                react(other, body);
            }
        }
        if (body->kind == LW_REC_PLAYER || body->kind == LW_REC_HORIZONTAL ||
            body->kind == LW_REC_VERTICAL || body->kind == LW_REC_BULLET)
            lw_rec_hit_cells(stage, stage->blocks, body);
    }
}
