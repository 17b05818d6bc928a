#include "games/recformer/reach.h"

enum {
    SKY = 9,                       /* rows above the level that the player may get to */
    DEPTH = SKY + LW_REC_ROWS + 4, /* all rows, down to where the player dies */
    RANGE = 12,                    /* no flight touches anything more columns away */
    FRINGE = RANGE + 1,            /* columns on each side of the level */
};

/* For each distance in columns, the highest row in which a flight can touch something, counted
 * down from where it began. They follow from the best of all ways to hold jump tick by tick, with
 * the player's size and a push by a corner added. A blue block can be taken while still rising. */
static const int from_ground[RANGE + 1] = {-5, -5, -5, -5, -5, -5, -3, 1, 5, 10, 15, 20, 25};
static const int from_blue[RANGE + 1] = {-8, -8, -8, -8, -8, -8, -7, -5, -2, 2, 7, 12, 17};

typedef struct {
    guint32 open;
    /* Solids that the player may sink into. A fast fall into the corner between a floor and a wall
     * can push the player through. */
    guint32 soft;
    /* Where the jump may come back, and no flight has been followed from yet. */
    guint32 grounds, blues;
} Column;

static guint32 cells_at(const LwRecStage *stage, const guint32 *cells, int index) {
    int column = index - FRINGE;
    return column >= 0 && column < stage->width ? cells[column] << SKY : 0;
}

static Column survey_column(const LwRecStage *stage, int index) {
    guint32 solid = cells_at(stage, stage->solids, index),
            beside = cells_at(stage, stage->solids, index - 1) |
                     cells_at(stage, stage->solids, index + 1);
    Column column = {.open = ~solid & ((1U << DEPTH) - 1)};
    for (guint32 above = column.open; above; above = (above & beside) << 1 & solid)
        column.soft |= above & solid;
    /* A laser or turret catches a player even within a wall, as its collision comes before that of
     * the block above it. */
    guint32 devices = solid & ~cells_at(stage, stage->blocks, index);
    column.grounds = (solid >> 1 & (column.open | column.soft)) | devices >> 1;
    return column;
}

static guint32 bit_of(const LwRecBody *body) {
    return 1U << ((int)body->y + SKY);
}

gboolean lw_rec_may_touch(const guint32 *reach, const LwRecBody *item) {
    return (reach[(int)item->x + FRINGE] & bit_of(item)) != 0;
}

static guint32 thicken(guint32 rows) {
    return rows | rows << 1 | rows >> 1;
}

/* Adds what the flights from one footing may touch to @reach. Both arrays point at its column. */
static void fly(const Column *columns, int row, const int *envelope, guint32 *reach) {
    guint32 window[2 * FRINGE + 1] = {0}, *cells = window + FRINGE, allowed[RANGE + 1];
    for (int dx = 0; dx <= RANGE; dx++)
        allowed[dx] = row + envelope[dx] < DEPTH ? ~0U << MAX(row + envelope[dx], 0) : 0;
    cells[0] = 1U << row;
    for (gboolean grew = TRUE; grew;) {
        grew = FALSE;
        for (int dx = -RANGE; dx <= RANGE; dx++) {
            guint32 from = cells[dx - 1] | cells[dx] | cells[dx + 1],
                    to = (thicken(from) & columns[dx].open) | (from << 1 & columns[dx].soft);
            grew |= (to & allowed[ABS(dx)] & ~cells[dx]) != 0;
            cells[dx] |= to & allowed[ABS(dx)];
        }
    }
    for (int dx = -RANGE; dx <= RANGE; dx++)
        reach[dx] |= thicken(cells[dx - 1] | cells[dx] | cells[dx + 1]) & allowed[ABS(dx)];
}

/* Follows one of the column's @footings that is within reach. Returns FALSE if there is none. */
static gboolean follow(const Column *column, guint32 *footings, const int *envelope,
                       guint32 *reach) {
    int row = g_bit_nth_lsf(*footings & *reach, -1);
    if (row < 0)
        return FALSE;
    *footings &= ~(1U << row);
    fly(column, row, envelope, reach);
    return TRUE;
}

guint32 *lw_rec_reach(const LwRecStage *stage) {
    int n = stage->width + 2 * FRINGE;
    guint32 *reach = g_new0(guint32, n);
    g_autofree Column *columns = g_new0(Column, n);
    for (int i = 0; i < n; i++)
        columns[i] = survey_column(stage, i);
    for (const LwRecBody *body = stage->bodies; body < stage->bodies + stage->n_bodies; body++)
        if (body->kind == LW_REC_BLUE)
            columns[(int)body->x + FRINGE].blues |= bit_of(body);
    int start = (int)stage->bodies->x + FRINGE;
    reach[start] = bit_of(stage->bodies);
    columns[start].grounds |= reach[start];
    for (int i = start; i < n; i++)
        if ((reach[i] & (columns[i].grounds | columns[i].blues)) &&
            (follow(&columns[i], &columns[i].grounds, from_ground, &reach[i]) ||
             follow(&columns[i], &columns[i].blues, from_blue, &reach[i])))
            i -= FRINGE;
    return reach;
}
