#include "games/recformer/reach.h"

enum {
    DEPTH = LW_REC_SKY + LW_REC_ROWS + 4, /* rows, down to where the player dies */
    /* A jump lifts the player by 4.7 tiles, and a corner by 0.5 more. */
    RISE = 5,
    /* The longest flight between footings of one height covers under 6 tiles, and under 8 from the
     * top of the level to the bottom. These count cells, with some to spare. */
    LEVEL_RANGE = 7,
    ROWS_PER_COLUMN = 4,
    RANGE = LEVEL_RANGE + DEPTH / ROWS_PER_COLUMN,
};

typedef struct {
    guint32 open;
    /* Solids that the player may sink into. A fast fall into the corner between a floor and a wall
     * can push the player through. */
    guint32 soft;
    guint32 footings; /* where the jump may come back */
    guint32 flown;    /* the footings that were followed */
} Column;

static guint32 solids_at(const LwRecStage *stage, const guint32 *cells, int index) {
    int column = index - LW_REC_FRINGE;
    return column >= 0 && column < stage->width ? cells[column] << LW_REC_SKY : 0;
}

static Column survey_column(const LwRecStage *stage, int index) {
    guint32 solid = solids_at(stage, stage->solids, index),
            beside = solids_at(stage, stage->solids, index - 1) |
                     solids_at(stage, stage->solids, index + 1);
    Column column = {.open = ~solid & ((1U << DEPTH) - 1)};
    for (guint32 above = column.open; above; above = (above & beside) << 1 & solid)
        column.soft |= above & solid;
    column.footings = solid >> 1;
    /* A corner catches a player beside it. So does a laser or turret in a wall, whose collision
     * comes before that of the block above it. */
    for (int side = -1; side <= 1; side += 2) {
        guint32 blocks = solids_at(stage, stage->blocks, index + side),
                solids = solids_at(stage, stage->solids, index + side);
        column.footings |= (solids >> 1 & ~solids) | (solids & ~blocks) >> 1;
    }
    return column;
}

/* An item hangs low in its cell, and reaches at most into the next one down. */
static guint32 rows_around(const LwRecBody *item) {
    return 7U << ((int)item->y + LW_REC_SKY - 1);
}

gboolean lw_rec_may_touch(const guint32 *reach, const LwRecBody *item) {
    const guint32 *at = &reach[(int)item->x + LW_REC_FRINGE];
    return ((at[-1] | at[0] | at[1]) & rows_around(item)) != 0;
}

/* The rows that a flight from @row may pass @distance columns away. */
static guint32 envelope(int row, int distance) {
    int top = row - RISE;
    if (distance > LEVEL_RANGE)
        top = row + (distance - LEVEL_RANGE - 1) * ROWS_PER_COLUMN;
    return top < DEPTH ? ~0U << MAX(top, 0) : 0;
}

static guint32 spread(const Column *column, guint32 cells, guint32 beside, guint32 allowed) {
    guint32 from = cells | beside;
    return cells | (allowed &
                    (((from | from << 1 | from >> 1) & column->open) | (from << 1 & column->soft)));
}

/* Adds the cells of every flight from one footing to @reach. Both arrays begin at its column. */
static void fly(const Column *columns, int row, guint32 *reach) {
    guint32 window[2 * RANGE + 3] = {0}, *cells = window + RANGE + 1;
    cells[0] = 1U << row;
    for (gboolean grew = TRUE; grew;) {
        grew = FALSE;
        for (int dx = -RANGE; dx <= RANGE; dx++) {
            guint32 more = spread(&columns[dx], cells[dx], cells[dx - 1] | cells[dx + 1],
                                  envelope(row, ABS(dx)));
            grew |= more != cells[dx];
            cells[dx] = more;
        }
    }
    for (int dx = -RANGE; dx <= RANGE; dx++)
        reach[dx] |= cells[dx];
}

guint32 *lw_rec_reach(const LwRecStage *stage) {
    G_STATIC_ASSERT((int)RANGE < (int)LW_REC_FRINGE - 1);
    int n = stage->width + 2 * LW_REC_FRINGE;
    guint32 *reach = g_new0(guint32, n);
    g_autofree Column *columns = g_new0(Column, n);
    for (int i = 0; i < n; i++)
        columns[i] = survey_column(stage, i);
    for (const LwRecBody *body = stage->bodies; body < stage->bodies + stage->n_bodies; body++)
        for (int dx = -1; dx <= 1 && body->kind == LW_REC_BLUE; dx++)
            columns[(int)body->x + LW_REC_FRINGE + dx].footings |= rows_around(body);
    int start = (int)stage->bodies->x + LW_REC_FRINGE;
    reach[start] = 1U << ((int)stage->bodies->y + LW_REC_SKY);
    columns[start].footings |= reach[start];
    for (int i = start; i < n;) {
        guint32 fresh = reach[i] & columns[i].footings & ~columns[i].flown;
        if (!fresh) {
            i++;
            continue;
        }
        int row = g_bit_nth_lsf(fresh, -1);
        columns[i].flown |= 1U << row;
        fly(&columns[i], row, &reach[i]);
        i -= RANGE;
    }
    return reach;
}
