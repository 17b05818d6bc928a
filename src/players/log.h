/* The log of a study: a row for each level that someone played, with the fields of Biemer's section
 * 8.4.1. People and simulated players share it. See formats/log-file.h and analysis/log-report.h.
 */
#pragma once

#include "games/replay.h"
#include "progression/assembly.h"

/* Its texts are owned, and NULL counts as empty. */
typedef struct {
    char *condition;
    char *player; /* tells the players of one condition apart */
    char *model;  /* the simulated player's name; empty for a person */
    int order;    /* from 0 */
    gboolean won;
    gboolean finished;     /* that won the game */
    char *cause;           /* of a loss: "enemy" */
    double stamina;        /* left at the end; NaN in a game without it */
    double seconds;        /* NaN if unknown */
    char **segments;       /* the names of the level's nodes, in order */
    int beaten;            /* how many of them were completed; a loss was in the next */
    double progress;       /* the depth of the last of those over the greatest depth, or 0 */
    char *path_x, *path_y; /* the player's places on the board, with spaces between them */
    char *actions;
} LwLogRow;

void lw_log_row_clear(LwLogRow *row);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwLogRow, lw_log_row_clear)

/* Sets `segments`, `beaten`, `won` and `progress`. */
void lw_log_row_set_level(LwLogRow *row, const LwGraph *graph, const int *nodes, int n_nodes,
                          int beaten);
/* Plays @actions on @level, and sets `actions`, the path, `stamina`, and unless it has one, the
 * `cause` of a loss. A play that stops short has the cause "gave-up". */
gboolean lw_log_row_set_play(LwLogRow *row, const LwGame *game, const LwGrid *level, guint64 seed,
                             const char *actions, GError **error);

#define LW_GAVE_UP "gave-up"

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    GArray *rows; /* LwLogRow */
} LwLog;

LW_DECLARE_SHARED(LwLog, lw_log)

LwLog *lw_log_new(void);
/* Takes what @row owns, and leaves it zeroed. Texts that were NULL become empty. */
void lw_log_take(LwLog *log, LwLogRow *row);

static inline int lw_log_count(const LwLog *log) {
    return log ? (int)log->rows->len : 0;
}

static inline const LwLogRow *lw_log_row(const LwLog *log, int index) {
    return &g_array_index(log->rows, LwLogRow, index);
}
