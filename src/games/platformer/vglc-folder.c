#include "games/platformer/vglc-folder.h"

#include "core/error.h"
#include "core/file.h"
#include "core/sizes.h"
#include "games/platformer/game-file.h"

#include <string.h>

void lw_vglc_folder_clear(LwVglcFolder *folder) {
    lw_json_doc_free(folder->legend);
    lw_json_doc_free(folder->physics);
    g_free(folder->corpus);
    lw_game_unref(folder->model);
}

static gboolean has_key(LwJsonDoc *doc, const char *key) {
    LwJson root = lw_json_root(doc);
    return lw_json_holds(root, JSON_NODE_OBJECT) && lw_json_get(root, key).node;
}

/* Sets @found to the one JSON file in @path that has @key, if there is one. */
static gboolean find_file(const char *path, const char *key, LwJsonDoc **found, GError **error) {
    g_auto(GStrv) files = lw_file_list(path, ".json", error);
    const char *first = NULL;
    for (int i = 0; files && files[i]; i++) {
        g_autoptr(LwJsonDoc) doc = lw_json_load(files[i], error);
        if (!doc)
            return FALSE;
        if (!has_key(doc, key) || has_key(doc, "format"))
            continue;
        if (first)
            return lw_fail(error, "%s and %s both have \"%s\"; a folder may describe only one game",
                           first, files[i], key);
        first = files[i];
        *found = g_steal_pointer(&doc);
    }
    return files != NULL;
}

static gboolean find_files(LwVglcFolder *folder, const char *path, GError **error) {
    g_autofree char *legends = g_build_filename(path, "legends", NULL);
    if (!find_file(path, "jumps", &folder->physics, error) ||
        !find_file(path, "tiles", &folder->legend, error) ||
        (!folder->legend && lw_file_is_folder(legends) &&
         !find_file(legends, "tiles", &folder->legend, error)))
        return FALSE;
    if (!folder->legend && !folder->physics)
        return lw_fail(error,
                       "%s: a game's folder needs a VGLC legend (a JSON file with \"tiles\") or "
                       "physics (one with \"jumps\" and \"solid\"). A game file is given by its "
                       "own path",
                       path);
    g_autofree char *processed = g_build_filename(path, "Processed", NULL);
    folder->corpus = g_canonicalize_filename(lw_file_is_folder(processed) ? processed : path, NULL);
    return TRUE;
}

/* Notes the size and tiles of a file's first level. Faults are for the corpus's reader to report,
 * so whatever is not a grid is passed over. */
static void survey_level(LwVglcFolder *folder, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", LW_MAX_LEVEL_TILES);
    g_autoptr(GString) tiles = g_string_new(NULL);
    int width = 0, height = 0;
    for (int i = 0; lines[i] && !g_str_equal(g_strstrip(lines[i]), "&"); i++) {
        if (!*lines[i] || g_str_has_prefix(lines[i], "META "))
            continue;
        if ((height++ && (int)strlen(lines[i]) != width) || strchr(lines[i], ' '))
            return;
        width = (int)strlen(lines[i]);
        g_string_append(tiles, lines[i]);
    }
    if (height < 2)
        return;
    folder->narrowest = folder->widest ? MIN(folder->narrowest, width) : width;
    folder->shortest = folder->tallest ? MIN(folder->shortest, height) : height;
    folder->widest = MAX(folder->widest, width);
    folder->tallest = MAX(folder->tallest, height);
    for (const char *tile = tiles->str; !folder->legend && *tile; tile++)
        if (g_ascii_isgraph(*tile))
            folder->tiles[(int)*tile].name = "passable";
}

static void survey_levels(LwVglcFolder *folder) {
    static const char *const suffixes[] = {".txt", ".lvl"};
    for (size_t s = 0; s < G_N_ELEMENTS(suffixes); s++) {
        g_auto(GStrv) files = lw_file_list(folder->corpus, suffixes[s], NULL);
        for (int i = 0; files && files[i]; i++) {
            g_autofree char *text = lw_file_read_text(files[i], NULL);
            if (text)
                survey_level(folder, text);
        }
    }
}

/* Slices are of one size, so levels differ only along the travel. */
gboolean lw_vglc_travels_up(const LwVglcFolder *folder) {
    gboolean one_width = folder->widest == folder->narrowest;
    gboolean one_height = folder->tallest == folder->shortest;
    return one_width == one_height ? folder->tallest > folder->widest : one_width;
}

static LwVglcTile read_tags(LwJson at) {
    static const char *const general[] = {"solid",  "solidtop", "passable", "damaging",
                                          "hazard", "moving",   NULL};
    int n = lw_json_length(at);
    g_autofree const char **tags = g_new0(const char *, n + 1);
    LwVglcTile tile = {0};
    for (int i = 0; i < n; i++) {
        tags[i] = lw_json_text(lw_json_at(at, i));
        if (!tile.name && !g_strv_contains(general, tags[i]))
            tile.name = tags[i];
    }
    if (!tile.name)
        tile.name = n ? tags[n - 1] : "passable";
    tile.enemy = g_strv_contains(tags, "enemy");
    tile.empty = g_strv_contains(tags, "empty");
    if (!tile.enemy && g_strv_contains(tags, "hazard"))
        tile.footing = LW_HAZARD;
    else if (g_strv_contains(tags, "solidtop"))
        tile.footing = LW_PLATFORM;
    else if (g_strv_contains(tags, "solid"))
        tile.footing = LW_SOLID;
    return tile;
}

static gboolean read_legend(LwVglcFolder *folder, GError **error) {
    LwJson table = lw_json_get(lw_json_root(folder->legend), "tiles");
    g_autofree const char **keys = lw_json_keys(table);
    for (int i = 0; keys[i] && lw_read_symbol(table, keys[i]); i++)
        folder->tiles[(int)*keys[i]] = read_tags(lw_json_get(table, keys[i]));
    return lw_json_check(folder->legend, error);
}

/* What the physics calls solid is solid, whatever else the legend says of it. */
static gboolean read_solids(LwVglcFolder *folder, GError **error) {
    LwJson list = lw_json_get(lw_json_root(folder->physics), "solid");
    for (int i = 0; i < lw_json_length(list); i++) {
        LwJson at = lw_json_at(list, i);
        LwVglcTile *tile = &folder->tiles[(int)lw_read_symbol(at, lw_json_text(at))];
        tile->footing = LW_SOLID;
        if (!tile->name || !folder->legend)
            tile->name = "solid";
    }
    return lw_json_check(folder->physics, error);
}

gboolean lw_vglc_folder_read(LwVglcFolder *folder, const char *path, GError **error) {
    if (!find_files(folder, path, error))
        return FALSE;
    survey_levels(folder);
    return (!folder->legend || read_legend(folder, error)) &&
           (!folder->physics || read_solids(folder, error));
}

gboolean lw_vglc_has_corpus(const LwVglcFolder *folder) {
    g_auto(GStrv) files = lw_file_list(folder->corpus, "", NULL);
    for (int i = 0; files && files[i]; i++)
        if (lw_file_has_suffix(files[i], ".txt") || lw_file_has_suffix(files[i], ".lvl") ||
            lw_file_has_suffix(files[i], ".tmj"))
            return TRUE;
    return FALSE;
}
