/* The plain rules of movement, on a padded level. */
#pragma once

#include "games/platformer/model.h"

typedef struct {
    const LwPlatformer *game;
    LwGrid *grid; /* owned */
} LwBoard;

typedef struct {
    int x, y;
    int jump, step; /* the jump in progress and its next step; -1 and 0 without one */
} LwRunner;

enum {
    LW_WALK_LEFT,
    LW_WALK_RIGHT,
    LW_GO_ON,                                        /* the next step of the jump in progress */
    LW_FIRST_FALL,                                   /* plus a place among the physics' falls */
    LW_FIRST_JUMP = LW_FIRST_FALL + 2 * LW_MAX_FALLS /* plus a place among its jumps */
};

LwBoard lw_board_new(const LwPlatformer *game, const LwGrid *level);
void lw_board_clear(LwBoard *board);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwBoard, lw_board_clear)

LwRunner lw_board_start(const LwBoard *board);
/* Takes @action if it is legal. Otherwise returns FALSE and leaves @runner as it was. */
gboolean lw_board_act(const LwBoard *board, LwRunner *runner, int action);
/* Lists the legal actions, and returns their number. */
int lw_board_actions(const LwBoard *board, LwRunner runner, int actions[LW_MAX_ACTIONS]);
void lw_spell_move(const LwPhysics *physics, int action, GString *text);

static inline LwFooting lw_board_footing(const LwBoard *board, int x, int y) {
    return board->game->physics.footing[(guchar)lw_grid_get(board->grid, x, y)];
}

static inline gboolean lw_board_supports(const LwBoard *board, int x, int y) {
    return y + 1 < board->grid->height && lw_board_footing(board, x, y + 1) & LW_SUPPORTS;
}

/* Moves by one step, unless that is refused. Only the destination is tested. */
static inline gboolean lw_board_step(const LwBoard *board, int *x, int *y, LwStep step) {
    int width = board->grid->width, bottom = board->grid->height - 1;
    int to_x = *x + step.dx, to_y = MAX(*y + step.dy, 0);
    if (to_x < 0 || to_x >= width) {
        if (!board->game->wraps)
            return FALSE;
        to_x = (to_x % width + width) % width;
    }
    if (*y == bottom || to_y > bottom ||
        lw_board_footing(board, to_x, to_y) & (step.dy > 0 ? LW_SOLID : LW_CLOSED))
        return FALSE;
    *x = to_x;
    *y = to_y;
    return TRUE;
}

/* The slice that holds a cell. */
static inline int lw_board_along(const LwBoard *board, int x, int y) {
    return board->game->slicing.travel == LW_TRAVEL_RIGHT ? x : board->grid->height - 1 - y;
}

/* The last slice. Reaching it wins. */
static inline int lw_board_goal(const LwBoard *board) {
    return lw_grid_length(board->grid, board->game->slicing.travel) - 1;
}

/* How far through the level the slice @along is, from 0 to 1. */
static inline double lw_board_progress(const LwBoard *board, int along) {
    return along == lw_board_goal(board) ? 1 : (double)along / lw_board_goal(board);
}
