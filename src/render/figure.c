#include "render/figure.h"

#include "core/error.h"
#include "core/file.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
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

static void draw_on(cairo_surface_t *surface, LwFigure *figure, LwBox box, double scale,
                    const LwTheme *theme) {
    cairo_t *cr = cairo_create(surface);
    lw_paint(cr, theme->paper);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    figure->class->draw(figure, cr, box, theme);
    cairo_destroy(cr);
    cairo_surface_flush(surface);
}

cairo_surface_t *lw_figure_to_image(LwFigure *figure, double width, double height, double scale,
                                    const LwTheme *theme) {
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)ceil(width * scale), (int)ceil(height * scale));
    draw_on(image, figure, (LwBox){0, 0, width, height}, scale, theme);
    return image;
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

GBytes *lw_figure_encode(LwFigure *figure, const char *format, GError **error) {
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    LwBox box = {0, 0, ceil(figure->width), ceil(figure->height)};
    cairo_surface_t *surface;
    if (g_str_equal(format, "png")) {
        double scale = MAX(box.width, box.height) > 3000 ? 1 : 2;
        surface = lw_figure_to_image(figure, box.width, box.height, scale, lw_theme(FALSE));
        cairo_surface_write_to_png_stream(surface, append, bytes);
    } else {
        if (g_str_equal(format, "pdf")) {
            surface = cairo_pdf_surface_create_for_stream(append, bytes, box.width, box.height);
        } else {
            surface = cairo_svg_surface_create_for_stream(append, bytes, box.width, box.height);
            cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
        }
        draw_on(surface, figure, box, 1, lw_theme(FALSE));
        cairo_surface_finish(surface);
    }
    cairo_status_t status = cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
    lw_fail(error, "can't draw the picture: %s", cairo_status_to_string(status));
    return NULL;
}

gboolean lw_figure_save(LwFigure *figure, const char *path, GError **error) {
    static const char *const endings[] = {".svg", ".pdf", ".png"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (lw_file_has_suffix(path, endings[i])) {
            g_autoptr(GBytes) bytes = lw_figure_encode(figure, endings[i] + 1, error);
            return bytes && lw_file_write(path, g_bytes_get_data(bytes, NULL),
                                          (gssize)g_bytes_get_size(bytes), error);
        }
    return lw_fail(error, "%s: a picture's name must end in .svg, .pdf or .png", path);
}
