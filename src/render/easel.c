#include "render/easel.h"

#include "progression/variants.h"
#include "render/path.h"

#include <math.h>

static LwBox tile_box(const LwEasel *self, int x, int y) {
    return (LwBox){self->x + x * self->size, self->y + y * self->size, self->size, self->size};
}

static void draw_lines(const LwEasel *self, cairo_t *cr) {
    LwBox end = tile_box(self, self->level->width, self->level->height);
    LwColour colour = {.5, .5, .5, .28};
    for (int x = 1; x < self->level->width; x++)
        lw_fill_box(cr, (LwBox){tile_box(self, x, 0).x, self->y, 1, end.y - self->y}, colour);
    for (int y = 1; y < self->level->height; y++)
        lw_fill_box(cr, (LwBox){self->x, tile_box(self, 0, y).y, end.x - self->x, 1}, colour);
}

static void draw_locks(const LwEasel *self, cairo_t *cr) {
    for (int y = 0; y < self->locks->height; y++)
        for (int x = 0; x < self->locks->width; x++)
            if (lw_grid_get(self->locks, x, y) == LW_LOCKED) {
                lw_fill_box(cr, tile_box(self, x, y), lw_colour_fade(lw_colour(0x62c6ff), .35));
                lw_stroke_box(cr, lw_box_inset(tile_box(self, x, y), 1.5), lw_colour(0x62c6ff), 1);
            }
}

static void place(LwEasel *self, LwBox box) {
    double fitting = MIN(
        MIN((box.width - 16) / self->level->width, (box.height - 16) / self->level->height), 56);
    self->zoom = CLAMP(self->zoom, 1, MAX(1, 96 / fitting));
    self->size = fitting * self->zoom >= 4 ? floor(fitting * self->zoom) : fitting * self->zoom;
    double width = self->size * self->level->width, height = self->size * self->level->height;
    double spare_x = MAX(0, (width - box.width) / 2 + 8),
           spare_y = MAX(0, (height - box.height) / 2 + 8);
    self->pan_x = CLAMP(self->pan_x, -spare_x, spare_x);
    self->pan_y = CLAMP(self->pan_y, -spare_y, spare_y);
    self->x = floor(box.x + (box.width - width) / 2 + self->pan_x);
    self->y = floor(box.y + (box.height - height) / 2 + self->pan_y);
}

static void draw_easel(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwEasel *self = (LwEasel *)figure;
    if (!self->level || box.width <= 16 || box.height <= 16)
        return;
    place(self, box);
    lw_tileset_draw_grid(self->tileset, cr, self->level, self->x, self->y, self->size);
    if (self->size >= 10)
        draw_lines(self, cr);
    if (self->locks)
        draw_locks(self, cr);
    if (self->replay) {
        const LwScene *scene = lw_replay_scene(self->replay, 0);
        cairo_save(cr);
        cairo_rectangle(cr, self->x, self->y, self->size * self->level->width,
                        self->size * self->level->height);
        cairo_clip(cr);
        lw_draw_path(cr, self->replay, tile_box(self, -scene->left, -scene->top));
        cairo_restore(cr);
    }
    if (lw_grid_holds(self->level, self->cursor))
        lw_mark_box(cr, lw_box_inset(tile_box(self, self->cursor.x, self->cursor.y), 1),
                    lw_colour(0x1c71d8));
}

LwSpot lw_easel_find(const LwEasel *easel, double x, double y) {
    if (!(easel->size > 0))
        return (LwSpot){-1, -1};
    return (LwSpot){(int)floor((x - easel->x) / easel->size),
                    (int)floor((y - easel->y) / easel->size)};
}

void lw_easel_zoom(LwEasel *easel, double factor, double x, double y) {
    if (!easel->level)
        return;
    factor = CLAMP(factor, 1 / easel->zoom, MAX(1, 96 / easel->size));
    easel->pan_x -= (x - easel->x - easel->size * easel->level->width / 2) * (factor - 1);
    easel->pan_y -= (y - easel->y - easel->size * easel->level->height / 2) * (factor - 1);
    easel->zoom *= factor;
}

static void clear_easel(LwFigure *figure) {
    LwEasel *self = (LwEasel *)figure;
    lw_tileset_unref(self->tileset);
    lw_grid_unref(self->level);
    lw_grid_unref(self->locks);
    lw_replay_unref(self->replay);
}

LwEasel *lw_easel_new(void) {
    static const LwFigureClass class = {draw_easel, NULL, clear_easel};
    LwEasel *self = lw_figure_new(sizeof *self, &class, 720, 540);
    self->zoom = 1;
    self->cursor.x = -1;
    return self;
}
