#include "games/platformer/metrics.h"

#include "games/platformer/reach.h"
#include "games/platformer/route.h"

#include <math.h>

enum {
    STACK_COLUMNS = 512
};

static gboolean supports(const LwPhysics *physics, const LwGrid *level, int x, int y) {
    return physics->footing[(guchar)lw_grid_get(level, x, y)] & LW_SUPPORTS;
}

/* The share of slices that hold each set of tiles, with gaps as one more set. */
static double slices_and_gaps(const LwPhysics *physics, const LwMetric *metric,
                              const LwGrid *level) {
    int gaps = 0, sets = *metric->tiles != '\0';
    for (int x = 0; x < level->width; x++)
        gaps += !supports(physics, level, x, level->height - 1);
    for (const char *tile = metric->tiles; *tile; tile++)
        sets += *tile == ' ';
    LwMetric plain = {.kind = LW_METRIC_SLICES, .tiles = metric->tiles};
    double held =
        round(lw_metric_count_tiles(&plain, level, LW_TRAVEL_RIGHT) * sets * level->width);
    return (held + gaps) / ((sets + 1.0) * level->width);
}

/* The height of the top of a column's lowest run of supporting tiles, or -1. */
static int ground_height(const LwPhysics *physics, const LwGrid *level, int x) {
    int y = level->height - 1;
    while (y >= 0 && !supports(physics, level, x, y))
        y--;
    if (y < 0)
        return -1;
    while (y > 0 && supports(physics, level, x, y - 1))
        y--;
    return level->height - 1 - y;
}

/* The summed distance of @n heights, one unit apart, from their least-squares line. */
static double sum_residuals(const int *heights, int n) {
    if (n < 3)
        return 0;
    double middle = (n - 1) / 2.0, sum = 0, moment = 0, residuals = 0;
    for (int i = 0; i < n; i++) {
        sum += heights[i];
        moment += (i - middle) * heights[i];
    }
    double mean = sum / n, slope = 12 * moment / (n * ((double)n * n - 1));
    for (int i = 0; i < n; i++)
        residuals += fabs(heights[i] - mean - slope * (i - middle));
    return residuals;
}

static double linearity(const LwPhysics *physics, const LwGrid *level) {
    int small[STACK_COLUMNS], n = 0;
    g_autofree int *large = level->width > STACK_COLUMNS ? g_new(int, level->width) : NULL;
    int *heights = large ? large : small;
    for (int x = 0; x < level->width; x++) {
        heights[n] = ground_height(physics, level, x);
        n += heights[n] >= 0;
    }
    /* The scale is about what ground that zigzags over the whole height would come to. */
    int odd_columns = level->width / 2;
    double most = level->width * (level->height / 2.0) - odd_columns;
    return sum_residuals(heights, n) / MAX(most, 1);
}

static double route_cost(const LwPlatformer *platformer, const LwGrid *level, LwRouteAim aim) {
    g_auto(LwBoard) board = lw_board_new(platformer, level);
    int goal = lw_board_goal(&board);
    return lw_board_reach(&board) == goal ? lw_board_route(&board, goal, aim, NULL) : 0;
}

void lw_platformer_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted,
                           double *values) {
    const LwPlatformer *platformer = game->data;
    for (int i = 0; i < game->n_metrics; i++)
        switch (wanted & LW_METRIC(i) ? platformer->measures[i] : LW_MEASURE_NOTHING) {
        case LW_MEASURE_SLICES_AND_GAPS:
            values[i] = slices_and_gaps(&platformer->physics, &game->metrics[i], level);
            break;
        case LW_MEASURE_LINEARITY:
            values[i] = linearity(&platformer->physics, level);
            break;
        case LW_MEASURE_SOLUTION_LENGTH:
            values[i] = route_cost(platformer, level, LW_FEWEST_ACTIONS);
            break;
        case LW_MEASURE_JUMPS:
            values[i] = route_cost(platformer, level, LW_FEWEST_JUMPS);
            break;
        case LW_MEASURE_NOTHING:
            break;
        }
}
