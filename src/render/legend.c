#include "core/translation.h"
#include "render/level-figure.h"

#include <math.h>

enum {
    SWATCH = 18,
    ROW = 22,
    COLUMN = 124,
};

typedef struct {
    LwFigure figure;
    LwTileset *tileset;
    GPtrArray *tiles; /* the first of each name */
} Legend;

static int count_columns(double width) {
    return MAX(1, (int)(width / COLUMN));
}

static void draw_legend(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    const Legend *legend = (Legend *)figure;
    int columns = count_columns(box.width);
    double width = floor(box.width / columns);
    for (int i = 0; i < (int)legend->tiles->len; i++) {
        const LwTile *tile = legend->tiles->pdata[i];
        int row = i / columns;
        double x = box.x + 6 + width * (i % columns), y = box.y + 3 + ROW * row;
        g_autoptr(LwGrid) swatch = lw_grid_new(1, 1, tile->symbol);
        lw_tileset_draw_grid(legend->tileset, cr, swatch, x, y, SWATCH);
        lw_text(cr, x + SWATCH + 6, y + SWATCH / 2., lw_translate(tile->name),
                (LwTextStyle){12, theme->ink, 0, .5, width - SWATCH - 12});
    }
}

static void clear_legend(LwFigure *figure) {
    Legend *legend = (Legend *)figure;
    g_ptr_array_unref(legend->tiles);
    lw_tileset_unref(legend->tileset);
}

static double legend_height(const LwFigure *legend, double width) {
    return ceil((double)((const Legend *)legend)->tiles->len / count_columns(width)) * ROW + 4;
}

static gboolean same_name(gconstpointer a, gconstpointer b) {
    return g_str_equal(((const LwTile *)a)->name, ((const LwTile *)b)->name);
}

LwFigure *lw_legend_new(LwTileset *tileset) {
    static const LwFigureClass class = {draw_legend, NULL, clear_legend, legend_height};
    Legend *legend = lw_figure_new(sizeof *legend, &class, 4 * COLUMN, 0);
    legend->tileset = lw_tileset_ref(tileset);
    legend->tiles = g_ptr_array_new();
    for (const LwTile *tile = lw_tileset_game(tileset)->tiles; tile->symbol; tile++)
        if (!g_ptr_array_find_with_equal_func(legend->tiles, tile, same_name, NULL))
            g_ptr_array_add(legend->tiles, (gpointer)tile);
    legend->figure.height = legend_height(&legend->figure, legend->figure.width);
    return &legend->figure;
}

static void draw_swatch(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    const Legend *legend = (Legend *)figure;
    g_autoptr(LwGrid) swatch = lw_grid_new(1, 1, ((const LwTile *)legend->tiles->pdata[0])->symbol);
    lw_tileset_draw_grid(legend->tileset, cr, swatch, box.x, box.y, MIN(box.width, box.height));
}

LwFigure *lw_swatch_new(LwTileset *tileset, char tile) {
    static const LwFigureClass class = {draw_swatch, NULL, clear_legend};
    Legend *legend = lw_figure_new(sizeof *legend, &class, SWATCH, SWATCH);
    legend->tileset = lw_tileset_ref(tileset);
    legend->tiles = g_ptr_array_new();
    g_ptr_array_add(legend->tiles, (gpointer)lw_game_tile(lw_tileset_game(tileset), tile));
    return &legend->figure;
}
