/* A level: a rectangle of one-character tiles, as seen on screen, top row first. */
#pragma once

#include "core/ref.h"

/* Never changed once a second reference exists. */
typedef struct {
    LwRefCount refs;
    int width, height;
    char *notes;  /* owned; what a game needs beyond tiles, in its own words. Usually NULL */
    char tiles[]; /* row by row, without separators, then a NUL */
} LwGrid;

LW_DECLARE_SHARED(LwGrid, lw_grid)

/* The direction in which a level is played. It is cut into slices across that direction. */
typedef enum {
    LW_TRAVEL_RIGHT, /* slices are columns, left to right; each is read top to bottom */
    LW_TRAVEL_UP,    /* slices are rows, bottom to top; each is read left to right */
} LwTravel;

LwGrid *lw_grid_new(int width, int height, char fill);
/* @rows is NULL-terminated, and its strings must be equally long. */
LwGrid *lw_grid_new_from_rows(const char *const *rows);
LwGrid *lw_grid_copy(const LwGrid *grid);
gboolean lw_grid_equal(const LwGrid *a, const LwGrid *b);
guint64 lw_grid_hash(const LwGrid *grid);
/* A table whose keys are grids, compared by content. Either function may be NULL. */
GHashTable *lw_grid_table_new(GDestroyNotify free_key, GDestroyNotify free_value);
/* Every row followed by a newline. */
char *lw_grid_to_text(const LwGrid *grid);

static inline char lw_grid_get(const LwGrid *grid, int x, int y) {
    return grid->tiles[y * grid->width + x];
}

static inline void lw_grid_set(LwGrid *grid, int x, int y, char tile) {
    grid->tiles[y * grid->width + x] = tile;
}

/* The number of slices. */
static inline int lw_grid_length(const LwGrid *grid, LwTravel travel) {
    return travel == LW_TRAVEL_RIGHT ? grid->width : grid->height;
}

/* The number of tiles in a slice. */
static inline int lw_grid_span(const LwGrid *grid, LwTravel travel) {
    return travel == LW_TRAVEL_RIGHT ? grid->height : grid->width;
}

/* The place in `tiles` of the @across-th tile of the @along-th slice. */
static inline int lw_grid_index(const LwGrid *grid, LwTravel travel, int along, int across) {
    return travel == LW_TRAVEL_RIGHT ? across * grid->width + along
                                     : (grid->height - 1 - along) * grid->width + across;
}

LwGrid *lw_grid_new_sliced(LwTravel travel, int length, int span);
/* Copy the span tiles of one slice out or in. No NUL is written or needed. */
void lw_grid_get_slice(const LwGrid *grid, LwTravel travel, int along, char *slice);
void lw_grid_set_slice(LwGrid *grid, LwTravel travel, int along, const char *slice);
/* @length slices, beginning with the @first. */
LwGrid *lw_grid_cut(const LwGrid *grid, LwTravel travel, int first, int length);
/* The @parts in the order of play. NULL ones are skipped; at least one must be there, and all must
 * have the same span. */
LwGrid *lw_grid_join(const LwGrid *const *parts, int n_parts, LwTravel travel);
