#include "render/page.h"

#include "core/error.h"
#include "core/file.h"
#include "core/number.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#define POINTS_PER_UNIT (2. / 3)
#define UNITS_PER_INCH (72 / POINTS_PER_UNIT)

enum {
    DOTS_PER_INCH = 600,
    LEAST_UNITS = 100,
    MOST_UNITS = 6000, /* of a chosen size; also the most pixels that a PNG is scaled up to */
};

struct LwProof {
    cairo_surface_t *surface;
    GByteArray *bytes;
    char *path;
};

gboolean lw_page_resize(LwPage *page, const char *size, GError **error) {
    static const struct {
        const char *ending;
        double units;
    } measures[] = {{"mm", UNITS_PER_INCH / 25.4},
                    {"cm", UNITS_PER_INCH / 2.54},
                    {"in", UNITS_PER_INCH},
                    {"px", 1},
                    {"", 1}};
    g_autoptr(GString) text = g_string_new(size);
    g_string_replace(text, "×", "x", 0);
    g_string_replace(text, " ", "", 0);
    size_t which = 0;
    while (!g_str_has_suffix(text->str, measures[which].ending))
        which++;
    g_string_truncate(text, text->len - strlen(measures[which].ending));
    g_auto(GStrv) sides = g_strsplit(text->str, "x", 2);
    double width, height = 0, units = measures[which].units;
    if (!sides[0] || !lw_number_parse(sides[0], &width) ||
        (sides[1] && !lw_number_parse(sides[1], &height)))
        return lw_fail(
            error, "a picture's size is written like 900x600, 84x60mm or 3.3in, not '%s'", size);
    width *= units;
    height = sides[1] ? height * units
                      : CLAMP(width * page->height / page->width, LEAST_UNITS, MOST_UNITS);
    if (MIN(width, height) < LEAST_UNITS || MAX(width, height) > MOST_UNITS)
        return lw_fail(error, "each side of a picture must be from %s to %s%s",
                       lw_number_short(LEAST_UNITS / units).text,
                       lw_number_short(MOST_UNITS / units).text,
                       *measures[which].ending ? measures[which].ending : "px");
    *page = (LwPage){width, height, units != 1, page->marked};
    return TRUE;
}

static LwTheme theme_of(LwPage page) {
    LwTheme theme = *lw_theme(FALSE);
    theme.unmarked = !page.marked;
    return theme;
}

cairo_surface_t *lw_page_preview(LwFigure *figure, LwPage page, double scale) {
    LwTheme theme = theme_of(page);
    return lw_figure_to_image(figure, page.width, page.height, scale, &theme);
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* A vector surface only takes note of what is drawn, until it is finished. */
static LwProof *draw_proof(LwFigure *figure, LwPage page, const char *format) {
    LwProof *proof = g_new0(LwProof, 1);
    proof->bytes = g_byte_array_new();
    if (!page.printed)
        page = (LwPage){ceil(page.width), ceil(page.height), FALSE, page.marked};
    double longest = MAX(page.width, page.height), scale = page.printed ? POINTS_PER_UNIT : 1;
    if (g_str_equal(format, "png")) {
        scale = page.printed ? MIN(DOTS_PER_INCH / UNITS_PER_INCH, MOST_UNITS / longest)
                : 2 * longest > MOST_UNITS ? 1
                                           : 2;
        proof->surface = lw_page_preview(figure, page, scale);
        return proof;
    }
    gboolean svg = g_str_equal(format, "svg");
    proof->surface =
        (svg ? cairo_svg_surface_create_for_stream : cairo_pdf_surface_create_for_stream)(
            append, proof->bytes, page.width * scale, page.height * scale);
    if (svg)
        cairo_svg_surface_set_document_unit(proof->surface,
                                            page.printed ? CAIRO_SVG_UNIT_PT : CAIRO_SVG_UNIT_PX);
    LwTheme theme = theme_of(page);
    lw_figure_draw_on(figure, proof->surface, page.width, page.height, scale, &theme);
    return proof;
}

static gboolean finish(const LwProof *proof, GError **error) {
    if (cairo_surface_get_type(proof->surface) == CAIRO_SURFACE_TYPE_IMAGE)
        cairo_surface_write_to_png_stream(proof->surface, append, proof->bytes);
    cairo_surface_finish(proof->surface);
    cairo_status_t status = cairo_surface_status(proof->surface);
    return status == CAIRO_STATUS_SUCCESS ||
           lw_fail(error, "can't draw the picture: %s", cairo_status_to_string(status));
}

LwProof *lw_proof_new(LwFigure *figure, LwPage page, const char *path, GError **error) {
    static const char *const endings[] = {".svg", ".pdf", ".png"};
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
        if (lw_file_has_suffix(path, endings[i])) {
            LwProof *proof = draw_proof(figure, page, endings[i] + 1);
            proof->path = g_strdup(path);
            return proof;
        }
    lw_fail(error, "%s: a picture's name must end in .svg, .pdf or .png", path);
    return NULL;
}

void lw_proof_free(LwProof *proof) {
    cairo_surface_destroy(proof->surface);
    g_byte_array_unref(proof->bytes);
    g_free(proof->path);
    g_free(proof);
}

gboolean lw_proof_write(LwProof *proof, GError **error) {
    return finish(proof, error) &&
           lw_file_write(proof->path, (char *)proof->bytes->data, proof->bytes->len, error);
}

GBytes *lw_figure_encode(LwFigure *figure, const char *format, GError **error) {
    g_autoptr(LwProof) proof = draw_proof(figure, lw_page_of(figure), format);
    return finish(proof, error) ? g_bytes_new(proof->bytes->data, proof->bytes->len) : NULL;
}
