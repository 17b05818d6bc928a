/* The part of tiled.h that reads. */
#include "core/error.h"
#include "core/file.h"
#include "core/json.h"
#include "core/sizes.h"
#include "core/translation.h"
#include "formats/tiled.h"

#include <gio/gio.h>
#include <string.h>

enum {
    MAX_LAYERED_TILES = 1 << 28, /* in all layers; a few bytes can unpack into a whole one */
    ID_MASK = 0x0fffffff,        /* the four bits above say how the tile is flipped and turned */
};

typedef struct {
    const char *path;
    GHashTable *symbols; /* from a tile's id in the map */
    LwGrid *level;
    int n_layers;
} Reading;

static LwJson find_property(LwJson owner, const char *name) {
    LwJson list = lw_json_get(owner, "properties");
    for (int i = 0; i < lw_json_length(list); i++)
        if (g_str_equal(lw_json_text(lw_json_get(lw_json_at(list, i), "name")), name))
            return lw_json_get(lw_json_at(list, i), "value");
    return (LwJson){owner.doc};
}

static void read_symbols(const Reading *reading, LwJson tileset, gint64 first) {
    LwJson tiles = lw_json_get(tileset, "tiles");
    for (int i = 0; i < lw_json_length(tiles); i++) {
        LwJson at = find_property(lw_json_at(tiles, i), "symbol");
        gint64 id = first + lw_json_int(lw_json_get(lw_json_at(tiles, i), "id"), 0, ID_MASK);
        const char *symbol = lw_json_text_or(at, NULL);
        if (symbol && strlen(symbol) != 1)
            lw_json_fault(at, "a tile's symbol must be one plain character");
        else if (symbol)
            g_hash_table_insert(reading->symbols, GINT_TO_POINTER(id), GINT_TO_POINTER(*symbol));
    }
}

static void read_tileset(const Reading *reading, LwJson tileset) {
    gint64 first = lw_json_int(lw_json_get(tileset, "firstgid"), 1, ID_MASK);
    LwJson source = lw_json_get(tileset, "source");
    if (!source.node) {
        read_symbols(reading, tileset, first);
        return;
    }
    const char *name = lw_json_text(source);
    if (!lw_file_has_suffix(name, ".tsj") && !lw_file_has_suffix(name, ".json")) {
        lw_json_fault(source, "embed this tileset in the map, or save it as JSON (.tsj)");
        return;
    }
    g_autofree char *folder = g_path_get_dirname(reading->path);
    g_autofree char *path = g_build_filename(g_path_is_absolute(name) ? "" : folder, name, NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, &error);
    if (doc)
        read_symbols(reading, lw_json_root(doc), first);
    if (!doc || !lw_json_check(doc, &error))
        lw_json_fault(source, "%s", error->message);
}

/* Gives the number of bytes, which is more than @size if there are too many. */
static gsize decode(LwJson layer, guint32 *ids, gsize size) {
    LwJson compression = lw_json_get(layer, "compression"), data = lw_json_get(layer, "data");
    gsize length = 0, got = 0;
    guchar *bytes = g_base64_decode(lw_json_text(data), &length);
    g_autoptr(GInputStream) plain =
        g_memory_input_stream_new_from_data(bytes, (gssize)length, g_free);
    g_autoptr(GInputStream) inflated = NULL;
    if (*lw_json_text_or(compression, "")) {
        g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(
            lw_json_choice(compression, "zlib|gzip") == 0 ? G_ZLIB_COMPRESSOR_FORMAT_ZLIB
                                                          : G_ZLIB_COMPRESSOR_FORMAT_GZIP);
        inflated = g_converter_input_stream_new(plain, G_CONVERTER(zlib));
    }
    if (!g_input_stream_read_all(inflated ? inflated : plain, ids, size + 1, &got, NULL, NULL))
        lw_json_fault(data, "this can't be decompressed");
    return got;
}

static guint32 *read_ids(LwJson layer, int area) {
    LwJson data = lw_json_require(lw_json_get(layer, "data"));
    guint32 *ids = g_new0(guint32, area + 1);
    gboolean listed = lw_json_holds(data, JSON_NODE_ARRAY);
    gsize size = sizeof *ids * area;
    if (listed ? lw_json_length(data) != area : decode(layer, ids, size) != size)
        lw_json_fault(data, "there must be %d tiles, the map's width times its height", area);
    for (int i = 0; i < area && lw_json_ok(data); i++)
        ids[i] = listed ? (guint32)lw_json_int(lw_json_at(data, i), 0, G_MAXUINT32)
                        : GUINT32_FROM_LE(ids[i]);
    return ids;
}

static void read_tile_layer(Reading *reading, LwJson layer) {
    LwGrid *level = reading->level;
    if ((gint64)++reading->n_layers * level->width * level->height > MAX_LAYERED_TILES)
        lw_json_fault(layer, "the layers have more than the limit of %d tiles", MAX_LAYERED_TILES);
    if (!lw_json_ok(layer))
        return;
    g_autofree guint32 *ids = read_ids(layer, level->width * level->height);
    for (int i = 0; i < level->width * level->height && lw_json_ok(layer); i++) {
        guint id = ids[i] & ID_MASK;
        gpointer symbol = g_hash_table_lookup(reading->symbols, GUINT_TO_POINTER(id));
        if (symbol)
            level->tiles[i] = (char)GPOINTER_TO_INT(symbol);
        else if (id)
            lw_json_fault(layer,
                          "tile %u, at x %d, y %d, has no `symbol`; in its tileset, give it a "
                          "string property of that name, holding the game's character",
                          id, i % level->width, i / level->width);
    }
}

/* The depth is bounded by that of the JSON. */
static void read_layers(Reading *reading, LwJson layers) { /* NOLINT(misc-no-recursion) */
    for (int i = 0; i < lw_json_length(layers); i++) {
        LwJson layer = lw_json_at(layers, i);
        if (!lw_json_bool_or(lw_json_get(layer, "visible"), TRUE))
            continue;
        if (g_str_equal(lw_json_text(lw_json_get(layer, "type")), "tilelayer"))
            read_tile_layer(reading, layer);
        read_layers(reading, lw_json_get(layer, "layers"));
    }
}

static LwGrid *new_level(LwJson root, const LwGame *game) {
    if (lw_json_bool_or(lw_json_get(root, "infinite"), FALSE))
        lw_json_fault(root, "an infinite map has no size; turn that off in the map's properties");
    lw_json_choice(lw_json_get(root, "orientation"), "orthogonal");
    gint64 width = lw_json_int(lw_json_get(root, "width"), 1, LW_MAX_LEVEL_TILES),
           height = lw_json_int(lw_json_get(root, "height"), 1, LW_MAX_LEVEL_TILES);
    if (width * height > LW_MAX_LEVEL_TILES)
        lw_json_fault(root, "the level is larger than the limit of %d tiles", LW_MAX_LEVEL_TILES);
    if (!lw_json_ok(root))
        return NULL;
    LwGrid *level = lw_grid_new((int)width, (int)height, game->floor);
    level->notes = g_strdup(lw_json_text_or(find_property(root, "notes"), NULL));
    return level;
}

LwGrid *lw_tiled_load(const char *path, const LwGame *game, GError **error) {
    if (lw_file_has_suffix(path, ".tmx")) {
        lw_fail(error, "%s: maps are read as JSON; in Tiled, save this one as .tmj", path);
        return NULL;
    }
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), tilesets = lw_json_get(root, "tilesets");
    g_autoptr(GHashTable) symbols = g_hash_table_new(NULL, NULL);
    g_autoptr(LwGrid) level = new_level(root, game);
    Reading reading = {path, symbols, level};
    for (int i = 0; i < lw_json_few(tilesets) && lw_json_ok(root); i++)
        read_tileset(&reading, lw_json_at(tilesets, i));
    if (level)
        read_layers(&reading, lw_json_get(root, "layers"));
    if (reading.n_layers == 0)
        lw_json_fault(root, "the map has no visible tile layer");
    int x, y;
    if (!lw_json_check(doc, error))
        return NULL;
    if (lw_game_check_level(game, level, &x, &y, error))
        return g_steal_pointer(&level);
    if (x >= 0)
        g_prefix_error(error, LW_("at x %d, y %d: "), x, y);
    g_prefix_error(error, "%s: ", path);
    return NULL;
}

gboolean lw_tiled_is_map(const char *path) {
    g_autofree char *text = lw_file_has_suffix(path, ".json") && !lw_file_is_stream(path)
                                ? lw_file_read_text(path, NULL)
                                : NULL;
    return text ? strstr(text, "\"tilesets\"") && strstr(text, "\"layers\"")
                : lw_file_has_suffix(path, ".tmj") || lw_file_has_suffix(path, ".tmx");
}

const char *lw_tiled_game(const char *path) {
    g_auto(GStrv) maps = lw_file_is_folder(path) ? lw_file_list(path, ".tmj", NULL) : NULL;
    const char *map = maps ? maps[0] : path;
    g_autoptr(LwJsonDoc) doc = map && lw_tiled_is_map(map) ? lw_json_load(map, NULL) : NULL;
    return doc ? g_intern_string(lw_json_text_or(find_property(lw_json_root(doc), "game"), NULL))
               : NULL;
}
