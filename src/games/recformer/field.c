#include "games/recformer/field.h"

#include <math.h>

enum {
    SKY = 2,
    /* With two rows under the level, and one of FAR at each end. */
    HEIGHT = 1 + SKY + LW_REC_ROWS + 2 + 1,
    /* Jumps are quick, and must not look like detours. */
    ACROSS = 4,
    ALONG = 1,
    UNLIKELY = 15 * ACROSS, /* a move that no footing is near enough for */
    FAR = 1 << 28,
    SEALED = 64 * ACROSS,
    /* The cells of a jump: so far up, and so far to either side. */
    RISE = 5,
    SPREAD = 2,
};

/* Each has a bit for each row of the field. */
typedef struct {
    guint32 solids, footings;
    guint32 climbable; /* a jump gets up into these */
    guint32 passable;  /* a jump or a fall passes through these */
} Column;

struct LwRecField {
    int first, width;
    int goal;            /* the coin's place among the columns of `costs` */
    int costs[][HEIGHT]; /* with a column of FAR on each side */
};

static void survey(const LwRecStage *stage, int first, int width, Column *columns) {
    for (int i = 0; i < width; i++) {
        columns[i].solids = stage->solids[first + i] << (SKY + 1);
        columns[i].footings = columns[i].solids >> 1 & ~columns[i].solids;
    }
    for (const LwRecBody *body = stage->bodies; body < stage->bodies + stage->n_bodies; body++)
        if (body->kind == LW_REC_BLUE && body->x >= first && body->x < first + width)
            columns[(int)body->x - first].footings |= 1U << ((int)body->y + SKY + 1);
    for (int i = 0; i < width; i++) {
        guint32 near = 0;
        for (int other = MAX(i - SPREAD, 0); other <= MIN(i + SPREAD, width - 1); other++)
            near |= columns[other].footings;
        for (int up = 1; up <= RISE; up++)
            columns[i].climbable |= near >> up;
        /* The lowest bit of `near` is the highest footing; its negative fills all below. */
        columns[i].passable =
            (columns[i].climbable | near | -near) & ((2U << (SKY + LW_REC_ROWS)) - 1);
    }
}

/* Lowers a column's costs from its @neighbour's and along itself. Returns whether any fell. */
static gboolean relax(int *costs, const int *neighbour, const Column *column) {
    gboolean fell = FALSE;
    for (int y = 1; y < HEIGHT - 1; y++) {
        int across = neighbour[y] + (column->passable >> y & 1 ? ACROSS : UNLIKELY),
            up = costs[y - 1] + (column->climbable >> (y - 1) & 1 ? ALONG : UNLIKELY);
        if (MIN(across, up) < costs[y] && !(column->solids >> y & 1)) {
            costs[y] = MIN(across, up);
            fell = TRUE;
        }
    }
    for (int y = HEIGHT - 2; y > 0; y--)
        if (costs[y + 1] + ALONG < costs[y] && !(column->solids >> y & 1)) {
            costs[y] = costs[y + 1] + ALONG;
            fell = TRUE;
        }
    return fell;
}

static gboolean sweep(LwRecField *field, const Column *columns, int direction) {
    gboolean fell = FALSE;
    for (int i = direction > 0 ? 1 : field->width; i >= 1 && i <= field->width; i += direction)
        fell |= relax(field->costs[i], field->costs[i - direction], &columns[i - 1]);
    return fell;
}

LwRecField *lw_rec_field_new(const LwRecStage *stage, const LwRecBody *coin, int first, int last) {
    first = MAX(first, 0);
    int width = MIN(last, stage->width - 1) - first + 1;
    LwRecField *field = g_malloc(sizeof *field + sizeof *field->costs * (width + 2));
    g_autofree Column *columns = g_new0(Column, width);
    survey(stage, first, width, columns);
    field->first = first;
    field->width = width;
    for (int i = 0; i < width + 2; i++)
        for (int y = 0; y < HEIGHT; y++)
            field->costs[i][y] = FAR;
    field->goal = (int)coin->x - first + 1;
    field->costs[field->goal][(int)coin->y + SKY + 1] = 0;
    sweep(field, columns, -1);
    for (int direction = 1; sweep(field, columns, direction);)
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
        return field->width + (double)SEALED / ACROSS + fabs(x - field->goal);
    return (double)here / ACROSS +
           lean(x - i - 0.5, field->costs[i - 1][row], here, field->costs[i + 1][row]) +
           lean(y - row - 0.5, field->costs[i][row - 1], here, field->costs[i][row + 1]) * ALONG /
               ACROSS;
}
