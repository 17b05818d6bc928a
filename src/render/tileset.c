#include "render/tileset.h"

#include "core/art.h"

#include <math.h>
#include <string.h>

enum {
    UNITS = 16,
    SYMBOLS = 128,
    SMALLEST_ART = 4, /* pixels; below this a tile is its average colour */
    KEPT_SIZES = 6,
};

typedef struct {
    int pixels;
    guint32 *tiles[SYMBOLS];
} Raster;

struct LwTileset {
    LwRefCount refs;
    LwGame *game;
    GArray *art[SYMBOLS];
    Raster rasters[KEPT_SIZES];
    int oldest;
};

static void clear_raster(Raster *raster) {
    for (int i = 0; i < SYMBOLS; i++)
        g_clear_pointer(&raster->tiles[i], g_free);
}

static void clear_tileset(LwTileset *tileset) {
    for (int i = 0; i < SYMBOLS; i++)
        g_clear_pointer(&tileset->art[i], g_array_unref);
    for (int i = 0; i < KEPT_SIZES; i++)
        clear_raster(&tileset->rasters[i]);
    lw_game_unref(tileset->game);
}

LW_DEFINE_SHARED(LwTileset, lw_tileset, clear_tileset)

LwTileset *lw_tileset_new(const LwGame *game) {
    LwTileset *tileset = g_new0(LwTileset, 1);
    tileset->game = lw_game_ref(game);
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        if (tile->art && !tileset->art[tile->symbol & 127])
            tileset->art[tile->symbol & 127] = lw_art_parse(tile->art, NULL);
    return tileset;
}

const LwGame *lw_tileset_game(const LwTileset *tileset) {
    return tileset->game;
}

static void trace_ellipse(cairo_t *cr, double x, double y, double across, double down) {
    if (across <= 0 || down <= 0)
        return;
    cairo_save(cr);
    cairo_translate(cr, x, y);
    cairo_scale(cr, across, down);
    cairo_new_sub_path(cr);
    cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
    cairo_close_path(cr);
    cairo_restore(cr);
}

static void trace_step(cairo_t *cr, const LwArtStep *step) {
    const double *v = step->numbers;
    double x, y;
    cairo_get_current_point(cr, &x, &y);
    switch (step->command) {
    case 'M':
        cairo_move_to(cr, v[0], v[1]);
        break;
    case 'L':
        cairo_line_to(cr, v[0], v[1]);
        break;
    case 'H':
        cairo_line_to(cr, v[0], y);
        break;
    case 'V':
        cairo_line_to(cr, x, v[0]);
        break;
    case 'Q':
        cairo_curve_to(cr, (x + 2 * v[0]) / 3, (y + 2 * v[1]) / 3, (v[2] + 2 * v[0]) / 3,
                       (v[3] + 2 * v[1]) / 3, v[2], v[3]);
        break;
    case 'C':
        cairo_curve_to(cr, v[0], v[1], v[2], v[3], v[4], v[5]);
        break;
    case 'R':
        if (step->n == 5)
            lw_trace_rounded(cr, (LwBox){v[0], v[1], v[2], v[3]}, v[4]);
        else
            cairo_rectangle(cr, v[0], v[1], v[2], v[3]);
        break;
    case 'O':
        trace_ellipse(cr, v[0], v[1], v[2], v[step->n - 1]);
        break;
    default:
        cairo_close_path(cr);
    }
}

static void draw_art(cairo_t *cr, const GArray *art) {
    if (!art->len)
        return;
    const LwArtStep *step = (gconstpointer)art->data, *end = step + art->len;
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    while (step < end) {
        const double *paint = step++->numbers;
        for (; step < end && step->command != '#'; step++)
            trace_step(cr, step);
        lw_paint(cr, lw_colour_fade(lw_colour((guint32)paint[0]), paint[1]));
        cairo_set_line_width(cr, paint[2]);
        (paint[2] > 0 ? cairo_stroke : cairo_fill)(cr);
    }
}

/* Hues a golden angle apart stay distinct however many tiles there are. */
static void draw_character(const LwTileset *tileset, cairo_t *cr, char symbol) {
    if (symbol == tileset->game->floor) {
        lw_fill_box(cr, (LwBox){0, 0, UNITS, UNITS}, lw_colour(0xe4e9f0));
        return;
    }
    const LwTile *tile = lw_game_tile(tileset->game, symbol);
    double hue = 2.39996 * (tile ? (double)(tile - tileset->game->tiles) : symbol);
    LwColour colour = {.52 + .3 * cos(hue), .52 + .3 * cos(hue - 2.094),
                       .52 + .3 * cos(hue + 2.094), 1};
    lw_fill_box(cr, (LwBox){0, 0, UNITS, UNITS}, colour);
    lw_text(cr, UNITS / 2., UNITS / 2., (char[]){symbol, '\0'},
            (LwTextStyle){11, lw_colour_on(colour), .5, .5, .bold = TRUE});
}

void lw_tileset_draw_sprite(LwTileset *tileset, cairo_t *cr, char tile, char facing, LwBox box) {
    if (!(box.width > 0 && box.height > 0))
        return;
    cairo_save(cr);
    cairo_translate(cr, box.x + box.width / 2, box.y + box.height / 2);
    cairo_scale(cr, (facing == 'W' ? -1 : 1) * box.width / UNITS, box.height / UNITS);
    if (facing == 'N' || facing == 'S')
        cairo_rotate(cr, facing == 'S' ? G_PI / 2 : -G_PI / 2);
    cairo_translate(cr, -UNITS / 2., -UNITS / 2.);
    if (tileset->art[tile & 127])
        draw_art(cr, tileset->art[tile & 127]);
    else
        draw_character(tileset, cr, tile);
    cairo_restore(cr);
}

static void draw_tile(LwTileset *tileset, cairo_t *cr, char tile, LwBox box) {
    lw_tileset_draw_sprite(tileset, cr, tileset->game->floor, 0, box);
    if (tile != tileset->game->floor)
        lw_tileset_draw_sprite(tileset, cr, tile, 0, box);
}

static guint32 *paint_pixels(LwTileset *tileset, char tile, int side) {
    guint32 *pixels = g_new0(guint32, side * side);
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (guchar *)pixels, CAIRO_FORMAT_ARGB32, side, side, side * 4);
    cairo_t *cr = cairo_create(image);
    draw_tile(tileset, cr, tile, (LwBox){0, 0, side, side});
    cairo_destroy(cr);
    cairo_surface_finish(image);
    cairo_surface_destroy(image);
    return pixels;
}

static guint32 *average_pixel(LwTileset *tileset, char tile) {
    g_autofree guint32 *pixels = paint_pixels(tileset, tile, UNITS);
    guint32 *average = g_new0(guint32, 1);
    for (int shift = 0; shift < 32; shift += 8) {
        guint32 sum = 0;
        for (int i = 0; i < UNITS * UNITS; i++)
            sum += pixels[i] >> shift & 255;
        *average |= sum / (UNITS * UNITS) << shift;
    }
    return average;
}

static Raster *find_raster(LwTileset *tileset, int pixels) {
    for (int i = 0; i < KEPT_SIZES; i++)
        if (tileset->rasters[i].pixels == pixels)
            return &tileset->rasters[i];
    Raster *raster = &tileset->rasters[tileset->oldest];
    tileset->oldest = (tileset->oldest + 1) % KEPT_SIZES;
    clear_raster(raster);
    raster->pixels = pixels;
    return raster;
}

/* Copies the tiles' pixels into one image, which is far quicker than drawing each. */
static cairo_surface_t *compose(LwTileset *tileset, const LwGrid *grid, cairo_rectangle_int_t part,
                                int side) {
    Raster *raster = find_raster(tileset, side);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, part.width * side, part.height * side);
    guchar *data = cairo_image_surface_get_data(image);
    gsize stride = cairo_image_surface_get_stride(image), row_bytes = sizeof(guint32) * side;
    for (int y = 0; data && y < part.height; y++)
        for (int x = 0; x < part.width; x++) {
            char tile = lw_grid_get(grid, part.x + x, part.y + y);
            guint32 **pixels = &raster->tiles[tile & 127];
            if (!*pixels)
                *pixels =
                    side == 1 ? average_pixel(tileset, tile) : paint_pixels(tileset, tile, side);
            for (int row = 0; row < side; row++)
                memcpy(data + stride * (y * side + row) + row_bytes * x, *pixels + row * side,
                       row_bytes);
        }
    cairo_surface_mark_dirty(image);
    return image;
}

static void draw_shapes(LwTileset *tileset, cairo_t *cr, const LwGrid *grid,
                        cairo_rectangle_int_t part) {
    /* Viewers show the paper in the seams between shapes, unless something lies under them. */
    g_autofree guint32 *ground = average_pixel(tileset, tileset->game->floor);
    lw_fill_box(cr, (LwBox){0, 0, part.width, part.height}, lw_colour(*ground));
    for (int y = 0; y < part.height; y++)
        for (int x = 0; x < part.width; x++)
            draw_tile(tileset, cr, lw_grid_get(grid, part.x + x, part.y + y), (LwBox){x, y, 1, 1});
}

void lw_tileset_draw_grid(LwTileset *tileset, cairo_t *cr, const LwGrid *grid, double x, double y,
                          double size) {
    double left, top, right, bottom;
    cairo_clip_extents(cr, &left, &top, &right, &bottom);
    if (!(size > 0))
        return;
    cairo_rectangle_int_t part = {(int)CLAMP((left - x) / size, 0, grid->width),
                                  (int)CLAMP((top - y) / size, 0, grid->height)};
    part.width = (int)CLAMP(ceil((right - x) / size), 0, grid->width) - part.x;
    part.height = (int)CLAMP(ceil((bottom - y) / size), 0, grid->height) - part.y;
    if (part.width <= 0 || part.height <= 0)
        return;
    double scale = lw_pixel_scale(cr);
    int side = (int)lround(size * (scale > 0 ? scale : 1));
    cairo_save(cr);
    cairo_translate(cr, x + part.x * size, y + part.y * size);
    cairo_scale(cr, size, size);
    if (scale == 0 && side >= SMALLEST_ART) {
        draw_shapes(tileset, cr, grid, part);
    } else {
        side = side < SMALLEST_ART ? 1 : side;
        cairo_surface_t *image = compose(tileset, grid, part, side);
        cairo_scale(cr, 1.0 / side, 1.0 / side);
        cairo_set_source_surface(cr, image, 0, 0);
        cairo_pattern_set_filter(cairo_get_source(cr), side == 1 || fabs(size * scale - side) < 1e-6
                                                           ? CAIRO_FILTER_NEAREST
                                                           : CAIRO_FILTER_BILINEAR);
        cairo_paint(cr);
        cairo_surface_destroy(image);
    }
    cairo_restore(cr);
}
