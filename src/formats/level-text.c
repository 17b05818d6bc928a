#include "formats/level-text.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "formats/tiled.h"

#include <math.h>
#include <string.h>

enum {
    MAX_TILES = 1 << 22
};

/* The lines of one level. */
typedef struct {
    const char *origin;
    GPtrArray *rows; /* borrowed, without blanks at their ends */
    GArray *lines;   /* the number of each row's line */
    char *notes;
    GStringChunk *quoted; /* holds the rows that came in annotations */
} Block;

static int line_of(const Block *block, int row) {
    return g_array_index(block->lines, int, row);
}

static int row_width(const Block *block, guint row) {
    return (int)g_utf8_strlen(block->rows->pdata[row], -1);
}

/* A ragged row is the one that differs from most others, which need not be the second. */
static int usual_width(const Block *block) {
    int width = 0, lead = 0;
    for (guint row = 0; row < block->rows->len; row++) {
        if (lead == 0)
            width = row_width(block, row);
        lead += row_width(block, row) == width ? 1 : -1;
    }
    return width;
}

/* What may stand round a level without being part of it. */
static const char *blanks(const LwGame *game) {
    return lw_game_tile(game, ' ') ? "\t" : " \t";
}

static void trim_end(char *line, const LwGame *game) {
    for (gsize n = strlen(line); n > 0 && g_ascii_isspace(line[n - 1]); line[--n] = 0)
        if (line[n - 1] == ' ' && lw_game_tile(game, ' '))
            break;
}

static LwGrid *build_level(const Block *block, const LwGame *game, GError **error) {
    int indent = G_MAXINT, width = usual_width(block), height = (int)block->rows->len;
    for (int y = 0; y < height; y++) {
        indent = MIN(indent, (int)strspn(block->rows->pdata[y], blanks(game)));
        if (row_width(block, y) != width) {
            lw_fail(error, "%s:%d:%d: this row has %d tiles, but the level's others have %d",
                    block->origin, line_of(block, y), MIN(row_width(block, y), width) + 1,
                    row_width(block, y), width);
            return NULL;
        }
    }
    if ((gint64)width * height > MAX_TILES) {
        lw_fail(error, "%s:%d: the level is larger than the limit of %d tiles", block->origin,
                line_of(block, 0), MAX_TILES);
        return NULL;
    }
    g_autoptr(LwGrid) level = lw_grid_new(width - indent, height, ' ');
    for (int y = 0; y < height; y++) {
        const char *tile = (const char *)block->rows->pdata[y] + indent;
        for (int x = 0; x < level->width; x++, tile = g_utf8_next_char(tile))
            lw_grid_set(level, x, y, *tile);
    }
    level->notes = g_strdup(block->notes);
    int x, y;
    if (lw_game_check_level(game, level, &x, &y, error))
        return g_steal_pointer(&level);
    if (x >= 0)
        g_prefix_error(error, "%s:%d:%d: ", block->origin, line_of(block, y), indent + x + 1);
    else
        g_prefix_error(error, "%s:%d: ", block->origin, line_of(block, 0));
    return NULL;
}

static gboolean end_block(Block *block, const LwGame *game, GPtrArray *found, GError **error) {
    if (block->rows->len == 0)
        return TRUE;
    LwGrid *level = build_level(block, game, error);
    if (level)
        g_ptr_array_add(found, level);
    g_ptr_array_set_size(block->rows, 0);
    g_array_set_size(block->lines, 0);
    g_clear_pointer(&block->notes, g_free);
    return level != NULL;
}

/* Other tools' annotations are skipped unread. Ours hold the level's notes, or a row. */
static gboolean read_annotation(const char *json, int line, Block *block, GError **error) {
    if (!strstr(json, "\"levelwright\""))
        return TRUE;
    g_autofree char *origin = g_strdup_printf("%s:%d: META", block->origin, line);
    g_autoptr(LwJsonDoc) doc = lw_json_parse(json, origin, error);
    if (!doc)
        return FALSE;
    const char *row = lw_json_text_or(lw_json_get(lw_json_root(doc), "row"), NULL);
    if (row) {
        g_ptr_array_add(block->rows, g_string_chunk_insert(block->quoted, row));
        g_array_append_val(block->lines, line);
    } else {
        g_free(block->notes);
        block->notes = g_strdup(lw_json_text_or(lw_json_get(lw_json_root(doc), "notes"), NULL));
    }
    return lw_json_check(doc, error);
}

static gboolean read_lines(char **lines, Block *block, const LwGame *game, GPtrArray *found,
                           GError **error) {
    int blank = 0; /* the first blank line since the last row */
    for (int number = 1; lines[number - 1]; number++) {
        char *line = lines[number - 1];
        trim_end(line, game);
        const char *content = line + strspn(line, blanks(game));
        if (g_str_has_prefix(content, "META ")) {
            if (!read_annotation(content + 5, number, block, error))
                return FALSE;
        } else if (strcmp(content, "&") == 0) {
            if (!end_block(block, game, found, error))
                return FALSE;
        } else if (!*content) {
            blank = blank ? blank : number;
        } else if (blank && block->rows->len) {
            return lw_fail(
                error,
                "%s:%d:1: a blank line inside a level; put a line holding only & between levels",
                block->origin, blank);
        } else {
            blank = 0;
            g_ptr_array_add(block->rows, line);
            g_array_append_val(block->lines, number);
        }
    }
    return end_block(block, game, found, error);
}

gboolean lw_levels_parse(const char *text, const char *origin, const LwGame *game, LwCorpus *levels,
                         GError **error) {
    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    g_autoptr(GStringChunk) quoted = g_string_chunk_new(64);
    Block block = {origin, rows, numbers, NULL, quoted};
    gboolean read = read_lines(lines, &block, game, found, error);
    g_free(block.notes);
    g_autofree char *stem = lw_file_stem(origin);
    for (guint i = 0; read && i < found->len; i++) {
        g_autofree char *name =
            found->len == 1 ? g_strdup(stem) : g_strdup_printf("%s#%u", stem, i + 1);
        lw_corpus_add(levels, name, found->pdata[i]);
    }
    return read;
}

/* A level with a slip in it is nearly all tiles, and prose is mostly not. Prose also has spaces
 * between its words, which keeps another game's levels from being taken for it. */
static gboolean is_prose(const char *text, const LwGame *game) {
    int tiles = 0, others = 0, gaps = 0;
    for (const char *c = text; *c; c++) {
        if ((c == text || c[-1] == '\n') && g_str_has_prefix(c, "META "))
            c += strcspn(c, "\n") - 1;
        else if (g_ascii_isspace(*c))
            gaps += *c != '\n' && c > text && g_ascii_isgraph(c[-1]) && g_ascii_isgraph(c[1]);
        else if (lw_game_tile(game, *c))
            tiles++;
        else
            others++;
    }
    return gaps > 0 && others * 3 > tiles;
}

static gboolean load_map(const char *path, const LwGame *game, LwCorpus *levels, GError **error) {
    g_autoptr(LwGrid) level = lw_tiled_load(path, game, error);
    g_autofree char *name = lw_file_stem(path);
    if (level)
        lw_corpus_add(levels, name, level);
    return level != NULL;
}

static gboolean load_folder(const char *folder, const LwGame *game, LwCorpus *levels,
                            GError **error) {
    g_auto(GStrv) paths = lw_file_list(folder, "", error);
    for (int i = 0; paths && paths[i]; i++) {
        if (lw_file_has_suffix(paths[i], ".tmj") && !load_map(paths[i], game, levels, error))
            return FALSE;
        if (!lw_file_has_suffix(paths[i], ".txt") && !lw_file_has_suffix(paths[i], ".lvl"))
            continue;
        g_autofree char *text = lw_file_read_text(paths[i], error);
        int before = lw_corpus_count(levels);
        gboolean prose = text && is_prose(text, game);
        if (!text || (!prose && !lw_levels_parse(text, paths[i], game, levels, error)))
            return FALSE;
        g_autofree char *name = g_filename_display_basename(paths[i]);
        if (lw_corpus_count(levels) == before)
            g_ptr_array_add(levels->notices,
                            g_strdup_printf("Skipped %s, which %s.", name,
                                            prose ? "is prose, not a level" : "is empty"));
    }
    return paths != NULL;
}

LwCorpus *lw_levels_load(const char *path, const LwGame *game, GError **error) {
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *title = g_filename_display_basename(whole);
    g_autoptr(LwCorpus) levels =
        lw_corpus_new(g_str_has_prefix(path, LW_BUILT_IN) ? "built-in" : title);
    gboolean folder = lw_file_is_folder(path);
    if (folder) {
        if (!load_folder(path, game, levels, error))
            return NULL;
    } else if (!g_str_has_prefix(path, LW_BUILT_IN) && !g_file_test(path, G_FILE_TEST_EXISTS)) {
        lw_fail(error, "%s: there is no such file or folder", path);
        return NULL;
    } else if (lw_tiled_is_map(path)) {
        if (!load_map(path, game, levels, error))
            return NULL;
    } else {
        g_autofree char *text = lw_file_read_text(path, error);
        if (!text || !lw_levels_parse(text, path, game, levels, error))
            return NULL;
    }
    if (lw_corpus_count(levels) > 0)
        return g_steal_pointer(&levels);
    lw_fail(error,
            folder
                ? "%s: there are no %s levels in this folder; levels are .txt, .lvl or .tmj files"
                : "%s: there are no %s levels in this file",
            path, game->name);
    return NULL;
}

LwCorpus *lw_corpus_load(const char *path, const LwGame *game, GError **error) {
    g_autoptr(LwCorpus) corpus = lw_levels_load(path, game, error);
    if (!corpus || !game->slicing)
        return g_steal_pointer(&corpus);
    LwTravel travel = game->slicing->travel;
    int usual = 0; /* a level of the most common size, if most share one */
    for (int i = 0, lead = 0; i < lw_corpus_count(corpus); i++) {
        if (lead == 0)
            usual = i;
        lead += lw_grid_span(lw_corpus_level(corpus, i), travel) ==
                        lw_grid_span(lw_corpus_level(corpus, usual), travel)
                    ? 1
                    : -1;
    }
    int span = lw_grid_span(lw_corpus_level(corpus, usual), travel);
    for (int i = 0; i < lw_corpus_count(corpus); i++) {
        int own = lw_grid_span(lw_corpus_level(corpus, i), travel);
        if (own == span)
            continue;
        lw_fail(
            error, "%s: level '%s' has %d %s, but '%s' has %d; all levels must have the same %s",
            path, lw_corpus_name(corpus, i), own, travel == LW_TRAVEL_RIGHT ? "rows" : "columns",
            lw_corpus_name(corpus, usual), span, travel == LW_TRAVEL_RIGHT ? "height" : "width");
        return NULL;
    }
    return g_steal_pointer(&corpus);
}

static void write_path(GString *text, const LwReplay *replay) {
    g_string_append(text,
                    "META {\"type\":\"geom\",\"shape\":\"path\",\"group\":\"path\",\"data\":[");
    for (int step = 0; step <= replay->end.steps; step++) {
        const LwScene *scene = lw_replay_scene(replay, step);
        const LwSprite *player = &g_array_index(scene->sprites, LwSprite, 0);
        g_string_append_printf(text, "%s[%ld,%ld]", step ? "," : "",
                               lroundf(player->y) - scene->top, lroundf(player->x) - scene->left);
    }
    g_string_append(text, "]}\n");
}

static void write_annotation(GString *text, const char *key, const char *value) {
    g_autoptr(LwWriter) writer = lw_writer_new(0);
    lw_write_object(writer, NULL);
    lw_write_text(writer, "type", "levelwright");
    lw_write_text(writer, key, value);
    g_string_append_printf(text, "META %s", lw_writer_finish(writer));
}

void lw_level_write(GString *text, const LwGrid *level, const LwReplay *replay) {
    g_string_append(text, text->len ? "&\n" : "");
    for (int y = 0; y < level->height; y++) {
        g_autofree char *row = g_strndup(level->tiles + y * level->width, level->width);
        if (g_str_equal(row, "&") || g_str_has_prefix(row, "META "))
            write_annotation(text, "row", row); /* or it would not be read as one */
        else
            g_string_append_printf(text, "%s\n", row);
    }
    if (level->notes)
        write_annotation(text, "notes", level->notes);
    if (replay)
        write_path(text, replay);
}
