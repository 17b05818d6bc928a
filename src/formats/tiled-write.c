/* The part of tiled.h that writes. */
#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "formats/tiled.h"
#include "render/tileset.h"

#include <string.h>

enum {
    TILE_PIXELS = 32,
    COLUMNS = 8
};

/* The tiles that a level may hold, in the order of their ids. */
static GString *list_symbols(const LwGame *game) {
    GString *symbols = g_string_new(NULL);
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        if (!tile->in_play_only)
            g_string_append_c(symbols, tile->symbol);
    return symbols;
}

static int count_columns(const GString *symbols) {
    return MIN((int)symbols->len, COLUMNS);
}

static int count_rows(const GString *symbols) {
    return ((int)symbols->len + COLUMNS - 1) / COLUMNS;
}

static void write_property(LwWriter *writer, const char *name, const char *value) {
    lw_write_object(writer, NULL);
    lw_write_text(writer, "name", name);
    lw_write_text(writer, "type", "string");
    lw_write_text(writer, "value", value);
    lw_write_end(writer);
}

static void write_tile_size(LwWriter *writer) {
    lw_write_int(writer, "tilewidth", TILE_PIXELS);
    lw_write_int(writer, "tileheight", TILE_PIXELS);
}

static void write_layer(LwWriter *writer, const LwGrid *level, const GString *symbols) {
    lw_write_object(writer, NULL);
    lw_write_int(writer, "id", 1);
    lw_write_text(writer, "name", "level");
    lw_write_text(writer, "type", "tilelayer");
    lw_write_int(writer, "x", 0);
    lw_write_int(writer, "y", 0);
    lw_write_int(writer, "width", level->width);
    lw_write_int(writer, "height", level->height);
    lw_write_int(writer, "opacity", 1);
    lw_write_bool(writer, "visible", TRUE);
    lw_write_list(writer, "data");
    for (const char *tile = level->tiles; *tile; tile++)
        lw_write_int(writer, NULL, 1 + (strchr(symbols->str, *tile) - symbols->str));
    lw_write_end(writer);
    lw_write_end(writer);
}

static void write_tileset(LwWriter *writer, const LwGame *game, const GString *symbols,
                          const char *image_name) {
    lw_write_object(writer, NULL);
    lw_write_int(writer, "firstgid", 1);
    lw_write_text(writer, "name", game->name);
    lw_write_text(writer, "image", image_name);
    lw_write_int(writer, "imagewidth", (gint64)count_columns(symbols) * TILE_PIXELS);
    lw_write_int(writer, "imageheight", (gint64)count_rows(symbols) * TILE_PIXELS);
    write_tile_size(writer);
    lw_write_int(writer, "tilecount", (gint64)count_columns(symbols) * count_rows(symbols));
    lw_write_int(writer, "columns", count_columns(symbols));
    lw_write_int(writer, "margin", 0);
    lw_write_int(writer, "spacing", 0);
    lw_write_list(writer, "tiles");
    for (int i = 0; symbols->str[i]; i++) {
        lw_write_object(writer, NULL);
        lw_write_int(writer, "id", i);
        lw_write_text(writer, "type", lw_game_tile(game, symbols->str[i])->name);
        lw_write_list(writer, "properties");
        write_property(writer, "symbol", (char[]){symbols->str[i], 0});
        lw_write_end(writer);
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_end(writer);
}

char *lw_tiled_text(const LwGrid *level, const LwGame *game, const char *image_name) {
    g_autoptr(GString) symbols = list_symbols(game);
    g_autoptr(LwWriter) writer = lw_writer_new(3);
    lw_write_object(writer, NULL);
    lw_write_text(writer, "type", "map");
    lw_write_text(writer, "version", "1.10");
    lw_write_text(writer, "orientation", "orthogonal");
    lw_write_text(writer, "renderorder", "right-down");
    lw_write_bool(writer, "infinite", FALSE);
    lw_write_int(writer, "width", level->width);
    lw_write_int(writer, "height", level->height);
    write_tile_size(writer);
    lw_write_int(writer, "nextlayerid", 2);
    lw_write_int(writer, "nextobjectid", 1);
    lw_write_list(writer, "properties");
    write_property(writer, "game", game->name);
    if (level->notes)
        write_property(writer, "notes", level->notes);
    lw_write_end(writer);
    lw_write_list(writer, "layers");
    write_layer(writer, level, symbols);
    lw_write_end(writer);
    lw_write_list(writer, "tilesets");
    write_tileset(writer, game, symbols, image_name);
    return g_strdup(lw_writer_finish(writer));
}

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

gboolean lw_tiled_save_tileset(const LwGame *game, const char *path, GError **error) {
    g_autoptr(GString) symbols = list_symbols(game);
    g_autoptr(LwTileset) tileset = lw_tileset_new(game);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, count_columns(symbols) * TILE_PIXELS,
                                   count_rows(symbols) * TILE_PIXELS);
    cairo_t *cr = cairo_create(image);
    for (int i = 0; symbols->str[i]; i++) {
        g_autoptr(LwGrid) tile = lw_grid_new(1, 1, symbols->str[i]);
        int left = i % COLUMNS * TILE_PIXELS, top = i / COLUMNS * TILE_PIXELS;
        lw_tileset_draw_grid(tileset, cr, tile, left, top, TILE_PIXELS);
    }
    cairo_destroy(cr);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_status_t status = cairo_surface_write_to_png_stream(image, collect, bytes);
    cairo_surface_destroy(image);
    return status == CAIRO_STATUS_SUCCESS
               ? lw_file_write(path, (const char *)bytes->data, bytes->len, error)
               : lw_fail(error, "%s: %s", path, cairo_status_to_string(status));
}
