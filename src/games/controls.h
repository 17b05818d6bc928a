/* The optional part that lets a person play a game: which action the keys stand for. */
#pragma once

#include "games/game.h"

/* A set of keys. The window decides which keys of the keyboard these are. */
typedef enum {
    LW_KEY_LEFT = 1 << 0,
    LW_KEY_RIGHT = 1 << 1,
    LW_KEY_UP = 1 << 2,
    LW_KEY_DOWN = 1 << 3,
    LW_KEY_SPACE = 1 << 4,
    LW_KEY_TARGET = 1 << 5, /* aims at the next target, for which Space then stands */
    LW_KEY_1 = 1 << 6,      /* and the bits above it for the digits to 9 */
} LwKey;

enum {
    LW_DIGIT_KEYS = 9,
    LW_NO_ACTION = -1
};

/* Tables of these two end with {0}. */
typedef struct {
    const char *keys; /* with spaces between: "← →" */
    const char *does; /* "walk" */
} LwKeyHelp;

typedef struct {
    guint keys;         /* all of which must be held; 0 for whatever is held */
    const char *action; /* as it is spelled */
} LwBinding;

struct LwControls {
    const LwKeyHelp *help;
    /* The first that fits and is legal counts. */
    const LwBinding *bindings;
    /* In place of bindings: a legal action, or LW_NO_ACTION. */
    int (*choose)(const LwGame *game, gconstpointer state, guint keys);
    /* Optional. Whether @action is aimed at a tile of the board, and at which. */
    gboolean (*target)(int action, int *x, int *y);
    /* Steps a second, for a game of turns that people play against the clock. */
    double pace;
};

/* The legal action that @keys stand for in a game that is not over, or LW_NO_ACTION. */
int lw_controls_choose(const LwGame *game, gconstpointer state, guint keys);
/* The steps a second at which a person plays @game, or 0 if it waits for each key. */
double lw_controls_pace(const LwGame *game);

#define LW_ARROWS "← ↑ ↓ →"
