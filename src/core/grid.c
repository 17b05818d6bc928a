#include "core/grid.h"

#include "core/rng.h"

#include <string.h>

static void clear_grid(LwGrid *grid) {
    g_free(grid->notes);
}

LW_DEFINE_SHARED(LwGrid, lw_grid, clear_grid)

static size_t area(const LwGrid *grid) {
    return (size_t)grid->width * grid->height;
}

LwGrid *lw_grid_new(int width, int height, char fill) {
    LwGrid *grid = g_malloc(sizeof(LwGrid) + (size_t)width * height + 1);
    atomic_init(&grid->refs, 0);
    grid->width = width;
    grid->height = height;
    grid->notes = NULL;
    memset(grid->tiles, fill, area(grid));
    grid->tiles[area(grid)] = '\0';
    return grid;
}

LwGrid *lw_grid_new_from_rows(const char *const *rows) {
    int height = (int)g_strv_length((char **)rows);
    LwGrid *grid = lw_grid_new(height ? (int)strlen(rows[0]) : 0, height, ' ');
    for (int y = 0; y < height; y++) {
        g_assert((int)strlen(rows[y]) == grid->width);
        memcpy(grid->tiles + y * grid->width, rows[y], grid->width);
    }
    return grid;
}

LwGrid *lw_grid_copy(const LwGrid *grid) {
    LwGrid *copy = lw_grid_new(grid->width, grid->height, ' ');
    memcpy(copy->tiles, grid->tiles, area(grid));
    copy->notes = g_strdup(grid->notes);
    return copy;
}

gboolean lw_grid_equal(const LwGrid *a, const LwGrid *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->tiles, b->tiles, area(a)) == 0 && g_strcmp0(a->notes, b->notes) == 0;
}

guint64 lw_grid_hash(const LwGrid *grid) {
    guint64 hash = lw_seed_split(grid->width, grid->notes ? g_str_hash(grid->notes) : 0);
    for (size_t i = 0; i < area(grid); i += 8) {
        guint64 word = 0;
        memcpy(&word, grid->tiles + i, MIN(8, area(grid) - i));
        hash = lw_mix(hash ^ GUINT64_TO_LE(word));
    }
    return hash;
}

static guint hash_key(gconstpointer grid) {
    return (guint)lw_grid_hash(grid);
}

GHashTable *lw_grid_table_new(GDestroyNotify free_key, GDestroyNotify free_value) {
    return g_hash_table_new_full(hash_key, (GEqualFunc)lw_grid_equal, free_key, free_value);
}

char *lw_grid_to_text(const LwGrid *grid) {
    GString *text = g_string_sized_new(area(grid) + grid->height);
    for (int y = 0; y < grid->height; y++) {
        g_string_append_len(text, grid->tiles + y * grid->width, grid->width);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}

LwGrid *lw_grid_new_sliced(LwTravel travel, int length, int span) {
    return travel == LW_TRAVEL_RIGHT ? lw_grid_new(length, span, ' ')
                                     : lw_grid_new(span, length, ' ');
}

void lw_grid_get_slice(const LwGrid *grid, LwTravel travel, int along, char *slice) {
    for (int i = 0; i < lw_grid_span(grid, travel); i++)
        slice[i] = grid->tiles[lw_grid_index(grid, travel, along, i)];
}

void lw_grid_set_slice(LwGrid *grid, LwTravel travel, int along, const char *slice) {
    char *first = grid->tiles + lw_grid_index(grid, travel, along, 0);
    int width = grid->width, height = grid->height;
    if (travel == LW_TRAVEL_UP)
        memcpy(first, slice, width);
    else
        for (int y = 0; y < height; y++)
            first[y * width] = slice[y];
}

static void copy_slices(LwGrid *to, int at, const LwGrid *from, int first, int length,
                        LwTravel travel) {
    if (travel == LW_TRAVEL_UP)
        memcpy(to->tiles + (to->height - at - length) * to->width,
               from->tiles + (from->height - first - length) * from->width,
               (size_t)length * to->width);
    else
        for (int y = 0; y < to->height; y++)
            memcpy(to->tiles + y * to->width + at, from->tiles + y * from->width + first, length);
}

LwGrid *lw_grid_cut(const LwGrid *grid, LwTravel travel, int first, int length) {
    LwGrid *part = lw_grid_new_sliced(travel, length, lw_grid_span(grid, travel));
    copy_slices(part, 0, grid, first, length, travel);
    return part;
}

LwGrid *lw_grid_join(const LwGrid *const *parts, int n_parts, LwTravel travel) {
    int length = 0, span = 0;
    for (int i = 0; i < n_parts; i++)
        if (parts[i]) {
            g_assert(span == 0 || span == lw_grid_span(parts[i], travel));
            length += lw_grid_length(parts[i], travel);
            span = lw_grid_span(parts[i], travel);
        }
    LwGrid *whole = lw_grid_new_sliced(travel, length, span);
    for (int i = 0, at = 0; i < n_parts; i++)
        if (parts[i]) {
            copy_slices(whole, at, parts[i], 0, lw_grid_length(parts[i], travel), travel);
            at += lw_grid_length(parts[i], travel);
        }
    return whole;
}
