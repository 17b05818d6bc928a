#include "render/path.h"

#include <math.h>

void lw_draw_cross(cairo_t *cr, LwBox box) {
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < 2; i++)
            lw_stroke_line(cr, box.x, box.y + i * box.height, box.x + box.width,
                           box.y + !i * box.height, pass ? LW_LOSS_COLOUR : lw_colour(0xffffff),
                           box.width / 4 + (pass ? 0 : 2));
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
}

const LwSprite *lw_sprite_at(const LwReplay *replay, int step, guint index) {
    const GArray *sprites = lw_replay_scene(replay, step)->sprites;
    return index < sprites->len ? &g_array_index(sprites, LwSprite, index) : NULL;
}

gboolean lw_sprite_glides(const LwSprite *from, const LwSprite *to) {
    return to && fabsf(to->x - from->x) < 2.5F && fabsf(to->y - from->y) < 2.5F;
}

static LwBox tile_box(LwBox corner, double x, double y) {
    return (LwBox){corner.x + x * corner.width, corner.y + y * corner.height, corner.width,
                   corner.height};
}

void lw_draw_path(cairo_t *cr, const LwReplay *replay, LwBox corner) {
    const LwSprite *before = NULL;
    for (int step = 0; step <= replay->end.steps; step++) {
        const LwSprite *player = lw_sprite_at(replay, step, 0);
        if (!player)
            continue;
        LwBox centre = tile_box(corner, player->x + .5, player->y + .5);
        (lw_sprite_glides(player, before) ? cairo_line_to : cairo_move_to)(cr, centre.x, centre.y);
        before = player;
    }
    double width = CLAMP(corner.width / 7, 1.2, 4);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    lw_paint(cr, (LwColour){0, 0, 0, .45});
    cairo_set_line_width(cr, width + 1.6);
    cairo_stroke_preserve(cr);
    lw_paint(cr, LW_PATH_COLOUR);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
    if (before && replay->end.outcome != LW_WON)
        lw_draw_cross(cr, lw_box_inset(tile_box(corner, before->x, before->y), corner.width / 4));
}
