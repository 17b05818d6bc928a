#include "formats/level-text.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "core/sizes.h"

#include <math.h>
#include <string.h>

#define NO_BREAK_SPACE "\xc2\xa0"
#define BLANKS " \t\f\r"

/* The lines of one level. */
typedef struct {
    const char *origin;
    const char *blanks; /* what may stand round a level without being part of it */
    GPtrArray *rows;    /* borrowed, without blanks at their ends */
    GArray *lines;      /* the number of each row's line */
    char *notes;
    GStringChunk *quoted; /* holds the rows that came in annotations */
    gint64 tiles;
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

static void trim_end(char *line, const Block *block) {
    for (gsize n = strlen(line); n > 0; line[n] = '\0')
        if (n >= 2 && memcmp(line + n - 2, NO_BREAK_SPACE, 2) == 0)
            n -= 2;
        else if (strchr(block->blanks, line[n - 1]))
            n--;
        else
            return;
}

static gboolean add_row(Block *block, char *row, int line, GError **error) {
    g_ptr_array_add(block->rows, row);
    g_array_append_val(block->lines, line);
    block->tiles += (gint64)strlen(row);
    return block->tiles <= LW_MAX_LEVEL_TILES ||
           lw_fail(error, "%s:%d: the level is larger than the limit of %d tiles", block->origin,
                   line_of(block, 0), LW_MAX_LEVEL_TILES);
}

static LwGrid *build_level(const Block *block, const LwGame *game, GError **error) {
    int indent = G_MAXINT, width = usual_width(block), height = (int)block->rows->len;
    for (int y = 0; y < height; y++) {
        indent = MIN(indent, (int)strspn(block->rows->pdata[y], block->blanks));
        if (row_width(block, y) != width) {
            lw_fail(error, "%s:%d:%d: this row has %d tiles, but the level's others have %d",
                    block->origin, line_of(block, y), MIN(row_width(block, y), width) + 1,
                    row_width(block, y), width);
            return NULL;
        }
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
    if (found->len >= LW_MAX_LEVELS)
        return lw_fail(error, "%s:%d: the file has more than the limit of %d levels", block->origin,
                       line_of(block, 0), LW_MAX_LEVELS);
    block->tiles = 0;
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
    if (row && !add_row(block, g_string_chunk_insert(block->quoted, row), line, error))
        return FALSE;
    if (!row) {
        g_free(block->notes);
        block->notes = g_strdup(lw_json_text_or(lw_json_get(lw_json_root(doc), "notes"), NULL));
    }
    return lw_json_check(doc, error);
}

static gboolean read_lines(char *text, Block *block, const LwGame *game, GPtrArray *found,
                           GError **error) {
    int blank = 0; /* the first blank line since the last row */
    for (int number = 1; text; number++) {
        char *line = text;
        if ((text = strchr(line, '\n')))
            *text++ = '\0';
        trim_end(line, block);
        const char *content = line + strspn(line, block->blanks);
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
            if (!add_row(block, line, number, error))
                return FALSE;
        }
    }
    return end_block(block, game, found, error);
}

static GPtrArray *read_levels(const char *text, const char *origin, const char *blanks,
                              const LwGame *game, GError **error) {
    g_autofree char *lines = g_strdup(text);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    g_autoptr(GStringChunk) quoted = g_string_chunk_new(64);
    Block block = {origin, blanks, rows, numbers, NULL, quoted};
    gboolean read = read_lines(lines, &block, game, found, error);
    g_free(block.notes);
    return read ? g_steal_pointer(&found) : NULL;
}

gboolean lw_levels_parse(const char *text, const char *origin, const LwGame *game, LwCorpus *levels,
                         GError **error) {
    /* Where a space is a tile, those round a level are stray only if it can't be read with them. */
    g_autoptr(GPtrArray) found =
        lw_game_tile(game, ' ') ? read_levels(text, origin, &BLANKS[1], game, NULL) : NULL;
    if (!found && !(found = read_levels(text, origin, BLANKS, game, error)))
        return FALSE;
    g_autofree char *stem = lw_file_stem(origin);
    for (guint i = 0; i < found->len; i++) {
        g_autofree char *name =
            found->len == 1 ? g_strdup(stem) : g_strdup_printf("%s#%u", stem, i + 1);
        lw_corpus_add(levels, name, found->pdata[i]);
    }
    return TRUE;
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
