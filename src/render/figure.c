#include "render/figure.h"

#include <math.h>

static void clear_figure(LwFigure *figure) {
    figure->class->clear(figure);
}

LW_DEFINE_SHARED(LwFigure, lw_figure, clear_figure)

gpointer lw_figure_new(gsize size, const LwFigureClass *class, double width, double height) {
    LwFigure *figure = g_malloc0(size);
    figure->class = class;
    figure->width = width;
    figure->height = height;
    return figure;
}

void lw_figure_draw_on(LwFigure *figure, cairo_surface_t *surface, double width, double height,
                       double scale, const LwTheme *theme) {
    cairo_t *cr = cairo_create(surface);
    lw_paint(cr, theme->paper);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    figure->class->draw(figure, cr, (LwBox){0, 0, width, height}, theme);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
}

cairo_surface_t *lw_figure_to_image(LwFigure *figure, double width, double height, double scale,
                                    const LwTheme *theme) {
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)ceil(width * scale), (int)ceil(height * scale));
    lw_figure_draw_on(figure, image, width, height, scale, theme);
    return image;
}
