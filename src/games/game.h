/* A game: its tiles, metrics and rules, with its parameters applied. It is never changed once it
 * is shared, so any thread may use it. Agents, replays and people all play through the one state
 * machine in LwRules. The optional parts say which methods apply. */
#pragma once

#include "core/params.h"
#include "games/metric.h"

typedef struct LwGame LwGame;

/* Tables of tiles, stats, events and personas end with {0}. Strings are static or interned. */
typedef struct {
    char symbol;
    const char *name;      /* for the legend; tiles of one name share a line there */
    const char *art;       /* in the notation of docs/tile-art.md; NULL draws the character */
    gboolean in_play_only; /* a sprite or a state of a tile, which no level may hold */
} LwTile;

/* A number that play changes. Its final value is a metric of the playthrough. */
typedef struct {
    const char *name;
    double full; /* above 0 for a gauge such as health, which is shown as a bar of this size */
    gboolean is_reserve; /* every turn spends it, so a study's log notes how much was left */
} LwStat;

typedef struct {
    char letter;
    const char *name; /* "ate food" */
} LwEvent;

typedef struct {
    const char *name;
    const char *help;
} LwPersona;

typedef enum {
    LW_PLAYING,
    LW_WON,
    LW_LOST,
} LwOutcome;

typedef enum {
    LW_UNKNOWN,     /* the budget ran out */
    LW_BLOCKED,     /* proven: no way to win */
    LW_COMPLETABLE, /* there is a path that replays to a win */
} LwVerdict;

/* How much the caller needs of the solver. The verdict does not depend on it. */
typedef enum {
    LW_NEED_VERDICT = 0,
    LW_NEED_PROGRESS = 1 << 0, /* the completability of a level that is not won */
    LW_NEED_PATH = 1 << 1,
} LwNeeds;

typedef struct {
    LwVerdict verdict;
    double completability; /* 1 if and only if completable */
    char *actions; /* owned; with LW_NEED_PATH, the way to a win, or else to the best progress */
} LwSolution;

/* Something that moves. It keeps its place in the scene's list for the whole game. */
typedef struct {
    float x, y;  /* in tiles, on the board */
    char tile;   /* 0 while it is not there */
    char facing; /* 'N', 'E', 'S' or 'W' to turn art that faces east; 0 to leave it */
} LwSprite;

enum {
    LW_MAX_STATS = 12,
    LW_MAX_ACTIONS = 256
};

/* What to draw for one state. */
typedef struct {
    LwGrid *board;   /* owned; the level as it is played, with any padding, without its sprites */
    int left, top;   /* where the unpadded level lies on the board */
    GArray *sprites; /* LwSprite; given empty. The player comes first */
    double stats[LW_MAX_STATS];
    char events[16]; /* the letters of what the last action led to */
} LwScene;

/* Levels that reach these functions have passed lw_game_check_level(). */
typedef struct {
    /* The state machine. @seed feeds the game's own chance, if it has any. */
    gpointer (*start)(const LwGame *game, const LwGrid *level, guint64 seed);
    gpointer (*copy)(const LwGame *game, gconstpointer state);
    void (*free_state)(gpointer state);
    /* Lists the legal actions of a game that is not over, and returns their number. */
    int (*actions)(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]);
    void (*step)(const LwGame *game, gpointer state, int action);
    LwOutcome (*outcome)(const LwGame *game, gconstpointer state);
    void (*scene)(const LwGame *game, gconstpointer state, LwScene *scene);
    /* Appends the action's notation. Action lists are kept as text, and read by matching the
     * longest spelling among the legal actions. */
    void (*spell)(const LwGame *game, int action, GString *text);

    /* Optional. Faults beyond unknown tiles. Sets @x and @y if one tile is to blame. */
    gboolean (*check)(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error);
    /* @solution comes zeroed. The budget is in states, never in time. */
    void (*solve)(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution);
    /* Sets values[i] for each LW_METRIC_OWN metric i in @wanted, and touches no other. */
    void (*measure)(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values);
    /* With personas: appends the actions of one whole playthrough from start() with @seed. */
    void (*play)(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                 GString *actions);
    /* Optional. The game's own designer's reward for a segment, on any scale: `rewards=game`. */
    gboolean (*reward)(const LwGame *game, const LwGrid *level, double *reward, GError **error);
    /* Optional. Frees the game's `data`. */
    void (*free_data)(gpointer data);
} LwRules;

/* The part of a game whose levels are sequences of slices, to be recombined and linked. */
typedef struct {
    LwTravel travel;
    const char *const *structures; /* spelled in the direction of travel; NULL-terminated or NULL */
    /* The slices, of @span tiles each, that a link may use; the caller frees them with
     * g_strfreev(). Without the function, or when it gives NULL, links use every corpus slice
     * that has no structure tile. */
    char **(*link_slices)(const LwGame *game, int span);
} LwSlicing;

/* The other optional parts, each declared in the header of its name. */
typedef struct LwBreeder LwBreeder;
typedef struct LwGenerator LwGenerator;
typedef struct LwEventModel LwEventModel;
typedef struct LwTraining LwTraining;
typedef struct LwGuide LwGuide;
typedef struct LwRater LwRater;
typedef struct LwServer LwServer;
typedef struct LwControls LwControls;

struct LwGame {
    LwRefCount refs;
    const char *name, *title, *summary; /* static or interned, like all strings here */
    const char *definition;             /* the text of its game file, if it has one */
    const LwRules *rules;
    gpointer data; /* the game's own */
    LwParams *params;
    /* Its defaults for the parameters of methods and links: "n=3 slices=15 axes=a,b". */
    LwSettings *defaults;
    const char *method; /* the default one */
    const char *corpus; /* the folder of its corpus or sample levels; may be NULL */

    const LwTile *tiles;
    char floor; /* the empty tile; it is drawn under all others */
    LwMetric metrics[LW_MAX_METRICS];
    int n_metrics;
    const LwStat *stats;     /* may be NULL */
    const LwEvent *events;   /* may be NULL */
    gboolean has_chance;     /* playthroughs differ by seed */
    double steps_per_second; /* of a real-time game; 0 if it waits for each action */

    const LwSlicing *slicing;
    const LwControls *controls;
    const LwPersona *personas;
    const LwBreeder *breeder;
    const LwGenerator *generator;
    const LwEventModel *event_model;
    const LwTraining *training;
    const LwGuide *guide;
    const LwRater *rater;
    LwServer *server; /* if its rules are elsewhere; see games/server/server-game.h */
};

LW_DECLARE_SHARED(LwGame, lw_game)

/* For a game's own constructor: a game whose `params` are @table with @settings applied, whose
 * `defaults` are empty, and whose other fields are still to be filled in. */
LwGame *lw_game_new(const LwRules *rules, const LwParamSpec *table, const LwSettings *settings,
                    GError **error);
/* Adds a table of metrics. Only before the game is shared. */
void lw_game_add_metrics(LwGame *game, const LwMetric *table);
/* Adds a user's metric (see lw_metric_parse()) unless the game has it. Only before it is shared. */
gboolean lw_game_add_tile_metric(LwGame *game, const LwMetric *metric, GError **error);

/* NULL if the game has no such tile. */
const LwTile *lw_game_tile(const LwGame *game, char symbol);
/* The place of the persona called @name, or -1 with an error. */
int lw_game_find_persona(const LwGame *game, const char *name, GError **error);
int lw_game_count_personas(const LwGame *game);
int lw_game_count_stats(const LwGame *game);

static inline LwTravel lw_game_travel(const LwGame *game) {
    return game->slicing ? game->slicing->travel : LW_TRAVEL_RIGHT;
}

/* Fails for a game that only judges levels, and has no actions for anyone to play with. */
gboolean lw_game_need_moves(const LwGame *game, GError **error);
/* Whether the game can play @level. On failure @x and @y give the tile to blame, or -1. */
gboolean lw_game_check_level(const LwGame *game, const LwGrid *level, int *x, int *y,
                             GError **error);
/* The same for a piece of a level, such as a link, which need only have known tiles. */
gboolean lw_game_check_tiles(const LwGame *game, const LwGrid *level, int *x, int *y,
                             GError **error);
LwSolution lw_game_solve(const LwGame *game, const LwGrid *level, LwNeeds needs);
/* Sets values[i] for each metric i in @wanted. */
void lw_game_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values);
/* The actions of a persona's playthrough. */
char *lw_game_play(const LwGame *game, const LwGrid *level, int persona, guint64 seed);

void lw_solution_clear(LwSolution *solution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwSolution, lw_solution_clear)

const char *lw_verdict_name(LwVerdict verdict);
const char *lw_outcome_name(LwOutcome outcome);
