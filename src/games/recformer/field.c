#include "games/recformer/field.h"

#include <math.h>

enum {
    SKY = 2,
    /* With two rows under the level, and one of FAR at each end. */
    HEIGHT = 1 + SKY + LW_REC_ROWS + 2 + 1,
    /* Jumps are quick, and must not look like detours. */
    ACROSS = 4,
    ALONG = 1,
    UNDERNEATH = 3 * ACROSS, /* the way under the level is seldom a real one */
    FAR = 1 << 28,
    SEALED = 64 * ACROSS,
};

struct LwRecField {
    int first, width;
    int costs[][HEIGHT]; /* with a column of FAR on each side */
};

/* Lowers a column's costs from its @neighbour's and along itself. Returns whether any fell. */
static gboolean relax(int *costs, const int *neighbour, guint32 solids) {
    gboolean fell = FALSE;
    for (int y = 1; y < HEIGHT - 1; y++) {
        int across = y > SKY + LW_REC_ROWS ? UNDERNEATH : ACROSS,
            cost = MIN(neighbour[y] + across, costs[y - 1] + ALONG);
        if (cost < costs[y] && !(solids >> y & 1)) {
            costs[y] = cost;
            fell = TRUE;
        }
    }
    for (int y = HEIGHT - 2; y > 0; y--)
        if (costs[y + 1] + ALONG < costs[y] && !(solids >> y & 1)) {
            costs[y] = costs[y + 1] + ALONG;
            fell = TRUE;
        }
    return fell;
}

static gboolean sweep(LwRecField *field, const LwRecStage *stage, int direction) {
    gboolean fell = FALSE;
    for (int i = direction > 0 ? 1 : field->width; i >= 1 && i <= field->width; i += direction)
        fell |= relax(field->costs[i], field->costs[i - direction],
                      stage->solids[field->first + i - 1] << (SKY + 1));
    return fell;
}

LwRecField *lw_rec_field_new(const LwRecStage *stage, const LwRecBody *coin, int first, int last) {
    first = MAX(first, 0);
    int width = MIN(last, stage->width - 1) - first + 1;
    LwRecField *field = g_malloc(sizeof *field + sizeof *field->costs * (width + 2));
    field->first = first;
    field->width = width;
    for (int i = 0; i < width + 2; i++)
        for (int y = 0; y < HEIGHT; y++)
            field->costs[i][y] = FAR;
    field->costs[(int)coin->x - first + 1][(int)coin->y + SKY + 1] = 0;
    sweep(field, stage, -1);
    for (int direction = 1; sweep(field, stage, direction);)
        direction = -direction;
    return field;
}

/* What being @offset from the middle of a cell adds, given the costs on both sides of it. */
static double lean(double offset, int before, int here, int after) {
    if (after < here)
        return -offset;
    return before < here ? offset : fabs(offset);
}

double lw_rec_field_at(const LwRecField *field, double x, double y) {
    x += LW_REC_PLAYER_WIDTH / 2 - field->first + 1;
    y += LW_REC_PLAYER_HEIGHT / 2 + SKY + 1;
    int i = CLAMP((int)x, 1, field->width), row = CLAMP((int)y, 1, HEIGHT - 2);
    int here = field->costs[i][row];
    if (here == FAR)
        return field->width + (double)SEALED / ACROSS;
    return (double)here / ACROSS +
           lean(x - i - 0.5, field->costs[i - 1][row], here, field->costs[i + 1][row]) +
           lean(y - row - 0.5, field->costs[i][row - 1], here, field->costs[i][row + 1]) * ALONG /
               ACROSS;
}
