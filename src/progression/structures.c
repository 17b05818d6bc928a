#include "progression/structures.h"

#include "core/error.h"

#include <string.h>

/* Tiles of no structure are read as one more structure, of one tile, with this bit. */
#define PLAIN ((LwLineState)1 << LW_MAX_STRUCTURE_TILES)
#define ANYWHERE (~(LwLineState)0)

static LwLineState bit(int place) {
    return (LwLineState)1 << place;
}

/* The slice of a level of @length slices that is read at @step. */
static int slice_at(const LwStructures *structures, int length, int step) {
    return structures->backward ? length - 1 - step : step;
}

gboolean lw_structures_init(LwStructures *structures, const LwSlicing *slicing, gboolean backward,
                            GError **error) {
    *structures = (LwStructures){slicing->travel, backward, .lasts = PLAIN, .closed = PLAIN};
    int place = 0;
    for (const char *const *text = slicing->structures; text && *text; text++) {
        int length = (int)strlen(*text);
        if (place + length > LW_MAX_STRUCTURE_TILES)
            return lw_fail(error, "a game's structures can have at most %d tiles in all",
                           LW_MAX_STRUCTURE_TILES);
        for (int i = 0; i < length; i++, place++) {
            char tile = (*text)[slice_at(structures, length, i)];
            structures->tiles[place] = tile;
            structures->accepts[(guchar)tile] |= bit(place);
            structures->closed |= i == 0 ? bit(place) : 0;
            structures->lasts |= i == length - 1 ? bit(place) : 0;
        }
        structures->longest = MAX(structures->longest, length);
    }
    for (int tile = 0; tile < 256; tile++)
        if (!structures->accepts[tile])
            structures->accepts[tile] = PLAIN;
    return TRUE;
}

gboolean lw_structures_hold(const LwStructures *structures, const char *tiles, int n) {
    for (int i = 0; i < n; i++)
        if (structures->accepts[(guchar)tiles[i]] != PLAIN)
            return TRUE;
    return FALSE;
}

/* 0 if @tile can't come next. */
static LwLineState advance(const LwStructures *structures, LwLineState state, char tile) {
    state &= structures->accepts[(guchar)tile];
    return (state & ~structures->lasts) << 1 | (state & structures->lasts ? structures->closed : 0);
}

void lw_structures_begin(LwLineState *lines, int span) {
    for (int i = 0; i < span; i++)
        lines[i] = ANYWHERE;
}

gboolean lw_structures_read(const LwStructures *structures, const LwGrid *level, int step,
                            LwLineState *lines) {
    LwTravel travel = structures->travel;
    int along = slice_at(structures, lw_grid_length(level, travel), step);
    const char *slice = level->tiles + lw_grid_index(level, travel, along, 0);
    int stride = travel == LW_TRAVEL_RIGHT ? level->width : 1;
    gboolean unbroken = TRUE;
    for (int i = 0, span = lw_grid_span(level, travel); i < span; i++) {
        lines[i] = advance(structures, lines[i], slice[i * stride]);
        if (!lines[i]) {
            unbroken = FALSE;
            lines[i] = advance(structures, ANYWHERE, slice[i * stride]);
        }
    }
    return unbroken;
}

gboolean lw_structures_unbroken(const LwStructures *structures, const LwGrid *level) {
    int span = lw_grid_span(level, structures->travel);
    g_autofree LwLineState *lines = g_new(LwLineState, span);
    lw_structures_begin(lines, span);
    for (int step = 0; step < lw_grid_length(level, structures->travel); step++)
        if (!lw_structures_read(structures, level, step, lines))
            return FALSE;
    return TRUE;
}

gboolean lw_structures_closed(const LwLineState *lines, int span) {
    for (int i = 0; i < span; i++)
        if (!(lines[i] & PLAIN))
            return FALSE;
    return TRUE;
}

/* The number of tiles in the shortest remainder that closes a line, and where it is in `tiles`. */
static int shortest_remainder(const LwStructures *structures, LwLineState state, int *first) {
    if (state & PLAIN)
        return 0;
    int length = 1;
    for (; !(state & structures->lasts); state <<= 1)
        length++;
    *first = __builtin_ctzll(state & structures->lasts) - (length - 1);
    return length;
}

LwGrid *lw_structures_close(const LwStructures *structures, const LwLineState *lines,
                            const char *floor, int span) {
    int length = 0, first = 0;
    for (int i = 0; i < span; i++) {
        int missing = shortest_remainder(structures, lines[i], &first);
        length = MAX(length, missing);
    }
    LwGrid *slices = lw_grid_new_sliced(structures->travel, length, span);
    for (int i = 0; i < span; i++) {
        int missing = shortest_remainder(structures, lines[i], &first);
        for (int step = 0; step < length; step++) {
            int along = slice_at(structures, length, step);
            slices->tiles[lw_grid_index(slices, structures->travel, along, i)] =
                step < missing ? structures->tiles[first + step] : floor[i];
        }
    }
    return slices;
}
