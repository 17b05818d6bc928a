/* Levelwright's director, for use in a game: it chooses each level from a progression, and adapts
 * to how the player does.
 *
 *     cc game.c $(pkg-config --cflags --libs levelwright-director)
 *
 * Errors. A function with an `error` argument returns NULL or 0 when it fails, and changes nothing.
 * Unless `error` is NULL, it then sets *error to a message in UTF-8, to be freed with lwd_free().
 *
 * Threads. Any number of threads may share a graph. One at a time may use a director.
 *
 * Compatibility. Names and meanings stay. Later versions may add functions, options, and members at
 * the end of the structs, so never make, copy or take the size of one of those yourself. */
#ifndef LEVELWRIGHT_DIRECTOR_H
#define LEVELWRIGHT_DIRECTOR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A progression, as `levelwright-cli export --format ponos` writes it. */
typedef struct LwdGraph LwdGraph;
/* Serves one player. */
typedef struct LwdDirector LwdDirector;

/* The direction of play. A slice is one column, or one row, across that direction. */
typedef enum {
    LWD_TRAVEL_RIGHT = 0, /* slice 0 is the left column */
    LWD_TRAVEL_UP = 1     /* slice 0 is the bottom row */
} LwdTravel;

/* One node of the graph, where it lies in a level. */
typedef struct {
    const char *name;
    int first;       /* slice */
    int length;      /* in slices */
    int link_length; /* the slices that follow it, and lead to the next segment; often 0 */
} LwdSegment;

typedef struct {
    int number; /* how many levels were reported before it */
    int width, height;
    const char *const *rows; /* `height` strings of `width` tiles, top first, links included */
    int n_segments;          /* at least 1 */
    const LwdSegment *const *segments; /* in the order of play */
    int is_final;                      /* winning it wins the game */
} LwdLevel;

/* Reads a graph from a file, or from text in memory. Tiles may be any ASCII characters. */
LwdGraph *lwd_graph_load(const char *path, LwdTravel travel, char **error);
LwdGraph *lwd_graph_parse(const char *json, LwdTravel travel, char **error);
/* Directors made from it go on working. Like all that free, it accepts NULL. */
void lwd_graph_free(LwdGraph *graph);

/* A director for a new player. The same graph, seed, options and reports give the same levels.
 * `options` is NULL, or NAME=VALUE pairs with spaces between them. The defaults come first:
 *
 *     director=api|pi|greedy|random|static|static-weighted
 *     segments=5               the most in a level, from 1 to 200
 *     rules=auto|decay|cost    how visits change rewards
 *     retreat=false|true       fall back after losses, as api always does */
LwdDirector *lwd_director_new(const LwdGraph *graph, uint64_t seed, const char *options,
                              char **error);
void lwd_director_free(LwdDirector *director);

/* The level to play, or NULL once the game is won. It belongs to the director, and stays the same
 * until it is reported. */
const LwdLevel *lwd_director_next(LwdDirector *director);

/* Tells how that level went, and returns 1. The player completed `beaten` segments, which is all of
 * them for a win, and the share `partial`, from 0 to 1, of the next. A link counts as part of the
 * segment before it. `enjoyment` is NULL, or has a number from 0 to 1 for each of the level's
 * segments; only the decay rules use it. */
int lwd_director_report(LwdDirector *director, int beaten, double partial, const double *enjoyment,
                        char **error);

/* All that the director knows, with its seed and options, as one line of JSON. Free it with
 * lwd_free(). Later versions of the library read it too. */
char *lwd_director_save(const LwdDirector *director);
/* A director that goes on as the saved one would have. Fails if the state was saved with a graph
 * that differs in any name, tile, reward or edge. */
LwdDirector *lwd_director_restore(const LwdGraph *graph, const char *state, char **error);

/* Frees a message or a state. */
void lwd_free(char *text);

#ifdef __cplusplus
}
#endif

#endif
