#include "games/platformer/board.h"

#include <stdlib.h>
#include <string.h>

static void lay_pad(LwGrid *grid, LwTravel travel, int along, const LwPad *pad, int nearest) {
    int span = lw_grid_span(grid, travel), stride = travel == LW_TRAVEL_RIGHT ? grid->width : 1;
    char *slice = grid->tiles + lw_grid_index(grid, travel, along, 0);
    const char *repeated = grid->tiles + lw_grid_index(grid, travel, nearest, 0);
    for (int i = 0; i < span; i++)
        slice[i * stride] = pad->fill ? pad->fill : repeated[i * stride];
    for (int i = 0; i < span && pad->first[i]; i++)
        slice[i * stride] = pad->first[i];
    for (int i = span - 1, n = (int)strlen(pad->last); i >= 0 && n > 0; i--)
        slice[i * stride] = pad->last[--n];
}

LwBoard lw_board_new(const LwPlatformer *game, const LwGrid *level) {
    LwTravel travel = game->slicing.travel;
    int first = game->before.n, end = first + lw_grid_length(level, travel);
    LwGrid *grid = lw_grid_new_sliced(travel, end + game->after.n, lw_grid_span(level, travel));
    if (travel == LW_TRAVEL_UP)
        memcpy(grid->tiles + game->after.n * grid->width, level->tiles,
               (size_t)level->width * level->height);
    else
        for (int y = 0; y < level->height; y++)
            memcpy(grid->tiles + y * grid->width + first, level->tiles + y * level->width,
                   level->width);
    for (int i = 0; i < game->before.n; i++)
        lay_pad(grid, travel, i, &game->before.slices[i], first);
    for (int i = 0; i < game->after.n; i++)
        lay_pad(grid, travel, end + i, &game->after.slices[i], end - 1);
    return (LwBoard){game, grid};
}

void lw_board_clear(LwBoard *board) {
    g_clear_pointer(&board->grid, lw_grid_unref);
}

LwRunner lw_board_start(const LwBoard *board) {
    return (LwRunner){board->game->start_column, board->grid->height - 1 - board->game->start_row,
                      -1};
}

static gboolean take_jump_step(const LwBoard *board, LwRunner *runner, int jump, int step) {
    const LwJump *arc = &board->game->physics.jumps[jump];
    if (!lw_board_step(board, &runner->x, &runner->y, arc->steps[step]))
        return FALSE;
    gboolean over = step + 1 == arc->n_steps;
    runner->jump = over ? -1 : jump;
    runner->step = over ? 0 : step + 1;
    return TRUE;
}

static gboolean take_plain_step(const LwBoard *board, LwRunner *runner, LwStep step) {
    if (!lw_board_step(board, &runner->x, &runner->y, step))
        return FALSE;
    *runner = (LwRunner){runner->x, runner->y, -1};
    return TRUE;
}

gboolean lw_board_act(const LwBoard *board, LwRunner *runner, int action) {
    const LwPhysics *physics = &board->game->physics;
    gboolean supported = lw_board_supports(board, runner->x, runner->y);
    if (action == LW_GO_ON)
        return runner->jump >= 0 && take_jump_step(board, runner, runner->jump, runner->step);
    if (action >= LW_FIRST_JUMP)
        return supported && take_jump_step(board, runner, action - LW_FIRST_JUMP, 0);
    if (action >= LW_FIRST_FALL)
        return !supported && action - LW_FIRST_FALL < physics->n_falls &&
               take_plain_step(board, runner, physics->falls[action - LW_FIRST_FALL]);
    return supported && take_plain_step(board, runner, (LwStep){action == LW_WALK_LEFT ? -1 : 1});
}

int lw_board_actions(const LwBoard *board, LwRunner runner, int actions[LW_MAX_ACTIONS]) {
    int n = 0;
    for (int action = 0; action < LW_FIRST_JUMP + board->game->physics.n_jumps; action++) {
        LwRunner moved = runner;
        if (lw_board_act(board, &moved, action))
            actions[n++] = action;
    }
    return n;
}

void lw_spell_move(const LwPhysics *physics, int action, GString *text) {
    if (action >= LW_FIRST_JUMP) {
        const LwJump *jump = &physics->jumps[action - LW_FIRST_JUMP];
        g_string_append_printf(text, "J%c%d", jump->mirrored ? 'L' : 'R', jump->number);
    } else if (action >= LW_FIRST_FALL) {
        LwStep fall = physics->falls[action - LW_FIRST_FALL];
        for (int i = 0; i < fall.dy + abs(fall.dx); i++)
            g_string_append_c(text, i < fall.dy ? 'D' : fall.dx < 0 ? 'L' : 'R');
    } else {
        g_string_append_c(text, "LRC"[action]);
    }
}
