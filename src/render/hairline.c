#include "render/hairline.h"

#include <math.h>

gboolean lw_line_clip(LwLine *line, LwBox box) {
    double dx = line->x2 - line->x1, dy = line->y2 - line->y1, enter = 0, leave = 1;
    const double speeds[] = {-dx, dx, -dy, dy},
                 rooms[] = {line->x1 - box.x, box.x + box.width - line->x1, line->y1 - box.y,
                            box.y + box.height - line->y1};
    for (int side = 0; side < 4; side++) {
        if (speeds[side] < 0)
            enter = MAX(enter, rooms[side] / speeds[side]);
        else if (speeds[side] > 0)
            leave = MIN(leave, rooms[side] / speeds[side]);
        else if (rooms[side] < 0)
            return FALSE;
    }
    *line = (LwLine){line->x1 + enter * dx, line->y1 + enter * dy, line->x1 + leave * dx,
                     line->y1 + leave * dy};
    return enter < leave;
}

typedef struct {
    guint32 *pixels;
    int width, height, stride;
    guint32 colour;
    double alpha;
} Target;

/* @alpha is out of 256. Red and blue are blended together, and so are alpha and green. */
static inline void blend(guint32 *pixel, guint32 colour, guint32 alpha) {
    const guint32 mask = 0x00ff00ff;
    guint32 low = (*pixel & mask) * (256 - alpha) + (colour & mask) * alpha + 0x00800080;
    guint32 high = (*pixel >> 8 & mask) * (256 - alpha) + (colour >> 8 & mask) * alpha + 0x00800080;
    *pixel = (low >> 8 & mask) | (high & ~mask);
}

/* Steps along the longer direction, sharing the colour between the two nearest pixels. */
static void draw_line(const Target *target, LwLine line) {
    gboolean steep = fabs(line.y2 - line.y1) > fabs(line.x2 - line.x1);
    if (steep)
        line = (LwLine){line.y1, line.x1, line.y2, line.x2};
    if (line.x1 > line.x2)
        line = (LwLine){line.x2, line.y2, line.x1, line.y1};
    int length = steep ? target->height : target->width,
        breadth = steep ? target->width : target->height;
    int along = steep ? target->stride : 1, across = steep ? 1 : target->stride;
    int first = MAX(0, (int)lround(line.x1)), last = MIN(length, (int)lround(line.x2));
    if (first >= last)
        return;
    double slope = (line.y2 - line.y1) / (line.x2 - line.x1);
    gint64 place = llround((line.y1 + slope * (first + .5 - line.x1) - .5) * 65536),
           step = llround(slope * 65536);
    guint32 alpha = (guint32)MIN(256, 256 * target->alpha * hypot(1, slope));
    for (int i = first; i < last; i++, place += step) {
        if (place < 0 || place >> 16 >= breadth - 1)
            continue;
        guint32 *pixel = target->pixels + i * along + (place >> 16) * across;
        guint32 far = (guint32)(place & 0xffff) * alpha >> 16;
        blend(pixel, target->colour, alpha - far);
        blend(pixel + across, target->colour, far);
    }
}

void lw_draw_hairlines(cairo_t *cr, const LwLine *lines, int n, LwColour colour) {
    double scale = lw_pixel_scale(cr);
    cairo_surface_t *image = cairo_get_target(cr);
    if (scale == 0 || !cairo_image_surface_get_data(image)) {
        for (const LwLine *line = lines; line < lines + n; line++)
            lw_stroke_line(cr, line->x1, line->y1, line->x2, line->y2, colour, 1);
        return;
    }
    cairo_surface_flush(image);
    Target target = {(gpointer)cairo_image_surface_get_data(image),
                     cairo_image_surface_get_width(image),
                     cairo_image_surface_get_height(image),
                     cairo_image_surface_get_stride(image) / 4,
                     0xff000000 | (guint32)(colour.r * 255) << 16 | (guint32)(colour.g * 255) << 8 |
                         (guint32)(colour.b * 255),
                     colour.a * scale};
    for (int i = 0; i < n; i++) {
        LwLine line = lines[i];
        cairo_user_to_device(cr, &line.x1, &line.y1);
        cairo_user_to_device(cr, &line.x2, &line.y2);
        draw_line(&target, line);
    }
    cairo_surface_mark_dirty(image);
}

void lw_fill_pixels(cairo_t *cr, LwBox box, LwColour colour) {
    lw_fill_box(cr, (LwBox){round(box.x), round(box.y), round(box.width), round(box.height)},
                colour);
}
