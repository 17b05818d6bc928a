/* Reads a game's structures along every line of a level, to find those that are broken or cut off.
 *
 * The reader is a bit-parallel automaton. The state of a line has a bit for each tile of each
 * structure that may come next, so it copes with structures that begin alike. */
#pragma once

#include "games/game.h"

typedef guint64 LwLineState;

enum {
    LW_MAX_STRUCTURE_TILES = 63
};

typedef struct {
    LwTravel travel;
    gboolean backward; /* it reads against the direction of travel */
    int longest;       /* 0 for a game without structures */
    char tiles[LW_MAX_STRUCTURE_TILES];
    LwLineState accepts[256]; /* for each tile, the bits that expect it */
    LwLineState lasts;        /* the bits that end a structure */
    LwLineState closed;       /* the state between structures */
} LwStructures;

/* Fails if the structures have too many tiles. */
gboolean lw_structures_init(LwStructures *structures, const LwSlicing *slicing, gboolean backward,
                            GError **error);

/* Whether any of @n @tiles belongs to a structure. */
gboolean lw_structures_hold(const LwStructures *structures, const char *tiles, int n);

/* Whether every run of structure tiles splits into whole structures, but for those that the level's
 * two ends cut off. */
gboolean lw_structures_unbroken(const LwStructures *structures, const LwGrid *level);

/* Sets each of @span lines to the state at the edge of a level, where anything may be cut off. */
void lw_structures_begin(LwLineState *lines, int span);
/* Reads the slice that is @step slices into @level, counting from where reading begins. Returns
 * FALSE if it breaks a structure; reading can go on all the same. */
gboolean lw_structures_read(const LwStructures *structures, const LwGrid *level, int step,
                            LwLineState *lines);
/* Whether no line is inside a structure. */
gboolean lw_structures_closed(const LwLineState *lines, int span);

/* The fewest slices that close every one of @lines: the @floor slice, with the missing tiles. */
LwGrid *lw_structures_close(const LwStructures *structures, const LwLineState *lines,
                            const char *floor, int span);
