#include "render/paint.h"

#include <math.h>
#include <pango/pangocairo.h>

const LwTheme *lw_theme(gboolean dark) {
    static const LwTheme themes[] = {
        {{1, 1, 1, 1},
         {.14, .15, .17, 1},
         {.40, .42, .46, 1},
         {.86, .87, .89, 1},
         {.95, .955, .965, 1},
         {.11, .44, .85, 1}},
        {{.118, .118, .118, 1},
         {.93, .93, .94, 1},
         {.66, .67, .70, 1},
         {.27, .27, .29, 1},
         {.17, .17, .18, 1},
         {.47, .68, .93, 1}},
    };
    return &themes[dark != FALSE];
}

LwColour lw_colour(guint32 rgb) {
    return (LwColour){(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

LwColour lw_colour_fade(LwColour colour, double alpha) {
    colour.a *= alpha;
    return colour;
}

LwColour lw_colour_mix(LwColour from, LwColour to, double share) {
    return (LwColour){from.r + (to.r - from.r) * share, from.g + (to.g - from.g) * share,
                      from.b + (to.b - from.b) * share, from.a + (to.a - from.a) * share};
}

LwColour lw_colour_on(LwColour ground) {
    return lw_colour(.3 * ground.r + .59 * ground.g + .11 * ground.b > .55 ? 0x111111 : 0xffffff);
}

static LwColour along(const guint32 *stops, int n, double share) {
    double place = (isnan(share) ? 0 : CLAMP(share, 0, 1)) * (n - 1);
    int stop = MIN((int)place, n - 2);
    return lw_colour_mix(lw_colour(stops[stop]), lw_colour(stops[stop + 1]), place - stop);
}

LwColour lw_viridis(double share) {
    static const guint32 stops[] = {0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                    0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
    return along(stops, G_N_ELEMENTS(stops), share);
}

LwColour lw_diverging(double share) {
    static const guint32 stops[] = {0xb2481b, 0xe8a068, 0xd9d6d2, 0x74a9d8, 0x1f5fa8};
    return along(stops, G_N_ELEMENTS(stops), share);
}

LwColour lw_series_colour(int index) {
    static const guint32 colours[] = {0x2f86d6, 0xe8871a, 0x12a57f, 0xcc6fae,
                                      0x8a6fe0, 0xd6483a, 0x56b4e9, 0x99912b};
    return lw_colour(colours[index % G_N_ELEMENTS(colours)]);
}

void lw_paint(cairo_t *cr, LwColour colour) {
    cairo_set_source_rgba(cr, colour.r, colour.g, colour.b, colour.a);
}

void lw_fill_box(cairo_t *cr, LwBox box, LwColour colour) {
    lw_paint(cr, colour);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_fill(cr);
}

void lw_stroke_box(cairo_t *cr, LwBox box, LwColour colour, double width) {
    lw_paint(cr, colour);
    cairo_set_line_width(cr, width);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_stroke(cr);
}

void lw_stroke_line(cairo_t *cr, double x1, double y1, double x2, double y2, LwColour colour,
                    double width) {
    lw_paint(cr, colour);
    cairo_set_line_width(cr, width);
    cairo_move_to(cr, x1, y1);
    cairo_line_to(cr, x2, y2);
    cairo_stroke(cr);
}

void lw_trace_rounded(cairo_t *cr, LwBox box, double radius) {
    radius = MAX(0, MIN(radius, MIN(box.width, box.height) / 2));
    LwBox inner = lw_box_inset(box, radius);
    cairo_new_sub_path(cr);
    cairo_arc(cr, inner.x + inner.width, inner.y, radius, -G_PI / 2, 0);
    cairo_arc(cr, inner.x + inner.width, inner.y + inner.height, radius, 0, G_PI / 2);
    cairo_arc(cr, inner.x, inner.y + inner.height, radius, G_PI / 2, G_PI);
    cairo_arc(cr, inner.x, inner.y, radius, G_PI, 3 * G_PI / 2);
    cairo_close_path(cr);
}

void lw_mark_box(cairo_t *cr, LwBox box, LwColour colour) {
    lw_stroke_box(cr, lw_box_inset(box, -1), lw_colour(0xffffff), 4);
    lw_stroke_box(cr, lw_box_inset(box, -1), colour, 2);
}

static PangoLayout *lay_out(cairo_t *cr, const char *text, LwTextStyle style) {
    PangoLayout *layout = pango_cairo_create_layout(cr);
    /* Hinted widths would close the gaps between small words, and differ between screen and file.
     */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    pango_cairo_context_set_font_options(pango_layout_get_context(layout), options);
    pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
    cairo_font_options_destroy(options);
    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, "Cantarell,Sans");
    pango_font_description_set_absolute_size(font, style.size * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    pango_layout_set_text(layout, valid, -1);
    if (style.room > 0) {
        pango_layout_set_width(layout, (int)(style.room * PANGO_SCALE));
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

double lw_text(cairo_t *cr, double x, double y, const char *text, LwTextStyle style) {
    cairo_save(cr);
    cairo_translate(cr, round(x), round(y));
    if (style.upright)
        cairo_rotate(cr, -G_PI / 2);
    g_autoptr(PangoLayout) layout = lay_out(cr, text, style);
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cr, round(-width * style.across), round(-height * style.down));
    lw_paint(cr, style.colour);
    pango_cairo_show_layout(cr, layout);
    cairo_restore(cr);
    cairo_new_path(cr);
    return width;
}

double lw_text_width(cairo_t *cr, const char *text, double size) {
    g_autoptr(PangoLayout) layout = lay_out(cr, text, (LwTextStyle){size});
    int width;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

double lw_tick_step(double range, double most) {
    double least = range / MAX(most, 1);
    if (!(least > 0) || !isfinite(least))
        return 1;
    double unit = pow(10, floor(log10(least))), ratio = least / unit - 1e-9;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

double lw_pixel_scale(cairo_t *cr) {
    if (cairo_surface_get_type(cairo_get_target(cr)) != CAIRO_SURFACE_TYPE_IMAGE)
        return 0;
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    return matrix.xx;
}
