#include "games/platformer/distances.h"

#include <math.h>

/* The cells that @steps lead through from a cell, until one is refused. Returns their number. */
static int trace(const LwBoard *board, int x, int y, const LwStep *steps, int n_steps, int *cells) {
    int n = 0;
    while (n < n_steps && lw_board_step(board, &x, &y, steps[n]))
        cells[n++] = y * board->grid->width + x;
    return n;
}

/* The distance by way of @steps, which may be broken off anywhere. Each cell on the way is also
 * given its distance with the rest of them in hand, in @airborne. */
static float follow(const LwBoard *board, int x, int y, const LwStep *steps, int n_steps,
                    const float *distances, float *airborne) {
    int cells[LW_MAX_JUMP_STEPS];
    float best = INFINITY;
    for (int i = trace(board, x, y, steps, n_steps, cells) - 1; i >= 0; i--) {
        best = MIN(best, distances[cells[i]]);
        airborne[cells[i]] = MIN(airborne[cells[i]], best);
        best++;
    }
    return best;
}

static float best_move(const LwBoard *board, int x, int y, const float *distances,
                       float *airborne) {
    static const LwStep walks[] = {{1, 0}, {-1, 0}};
    const LwPhysics *physics = &board->game->physics;
    gboolean supported = lw_board_supports(board, x, y);
    const LwStep *plain = supported ? walks : physics->falls;
    float best = INFINITY;
    for (int i = 0; i < (supported ? 2 : physics->n_falls); i++)
        best = fminf(best, follow(board, x, y, &plain[i], 1, distances, airborne));
    for (const LwJump *jump = physics->jumps; supported && jump < physics->jumps + physics->n_jumps;
         jump++)
        best = fminf(best, follow(board, x, y, jump->steps, jump->n_steps, distances, airborne));
    return best;
}

/* One pass back from the goal. Returns whether any distance fell. */
static gboolean sweep(const LwBoard *board, float *distances, float *airborne) {
    const LwGrid *grid = board->grid;
    LwTravel travel = board->game->slicing.travel;
    gboolean fell = FALSE;
    for (int along = lw_board_goal(board); along >= 0; along--)
        for (int across = lw_grid_span(grid, travel) - 1; across >= 0; across--) {
            int cell = lw_grid_index(grid, travel, along, across);
            if (board->game->physics.footing[(guchar)grid->tiles[cell]] & LW_CLOSED)
                continue;
            float distance =
                along == lw_board_goal(board)
                    ? 0
                    : best_move(board, cell % grid->width, cell / grid->width, distances, airborne);
            fell |= distance < distances[cell];
            distances[cell] = MIN(distances[cell], distance);
        }
    return fell;
}

float *lw_board_distances(const LwBoard *board) {
    int area = board->grid->width * board->grid->height;
    g_autofree float *distances = g_new0(float, area);
    float *airborne = g_new0(float, area);
    for (int i = 0; i < area; i++)
        distances[i] = airborne[i] = INFINITY;
    while (sweep(board, distances, airborne))
        continue;
    for (int i = 0; i < area; i++)
        airborne[i] = MIN(airborne[i], distances[i]);
    return airborne;
}
