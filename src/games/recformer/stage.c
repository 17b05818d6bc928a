#include "games/recformer/stage.h"

static void clear_stage(LwRecStage *stage) {
    lw_grid_unref(stage->board);
    g_free(stage->blocks);
    g_free(stage->solids);
    g_free(stage->bodies);
}

LW_DEFINE_SHARED(LwRecStage, lw_rec_stage, clear_stage)

static char padded_tile(const LwGrid *level, int column, int row) {
    int x = column - LW_REC_PADDING;
    if (x >= 0 && x < level->width)
        return lw_grid_get(level, x, row);
    if (row == LW_REC_ROWS - 1)
        return LW_REC_BLOCK;
    return x == level->width && row == LW_REC_ROWS - 2 ? LW_REC_COIN : LW_REC_EMPTY;
}

static void place(LwRecStage *stage, char tile, int column, int row) {
    if (tile == LW_REC_BLOCK || lw_rec_is_device(tile)) {
        lw_grid_set(stage->board, column, row, tile);
        stage->solids[column] |= 1U << row;
    }
    if (tile == LW_REC_BLOCK) {
        stage->blocks[column] |= 1U << row;
        return;
    }
    LwRecBody *body = &stage->bodies[stage->n_bodies];
    *body = lw_rec_body(tile, column, row);
    body->rank = tile == LW_REC_PLAYER ? -1 : row * stage->width + column;
    body->slot = stage->n_bodies++;
    stage->n_coins += tile == LW_REC_COIN;
}

LwRecStage *lw_rec_stage_new(const LwGrid *level) {
    LwRecStage *stage = g_new0(LwRecStage, 1);
    int n_bodies = 2;
    for (const char *tile = level->tiles; *tile; tile++)
        n_bodies += *tile != LW_REC_EMPTY && *tile != LW_REC_BLOCK;
    stage->width = level->width + 2 * LW_REC_PADDING;
    stage->board = lw_grid_new(stage->width, LW_REC_ROWS, LW_REC_EMPTY);
    stage->blocks = g_new0(guint32, stage->width);
    stage->solids = g_new0(guint32, stage->width);
    stage->bodies = g_new(LwRecBody, n_bodies);
    place(stage, LW_REC_PLAYER, 1, LW_REC_ROWS - 3);
    for (int column = 0; column < stage->width; column++)
        for (int row = 0; row < LW_REC_ROWS; row++) {
            char tile = padded_tile(level, column, row);
            if (tile != LW_REC_EMPTY)
                place(stage, tile, column, row);
        }
    return stage;
}

LwRecBody lw_rec_stage_beam(const LwRecStage *stage, const LwRecBody *laser) {
    int row = (int)laser->y;
    guint32 above = stage->blocks[(int)laser->x] & ((1U << row) - 1);
    return lw_rec_beam(laser, above ? row - 1 - g_bit_nth_msf(above, -1) : LW_REC_ROWS);
}

double lw_rec_density(const LwGrid *level) {
    int count = 2 * LW_REC_PADDING;
    for (const char *tile = level->tiles; *tile; tile++)
        count += *tile == LW_REC_BLOCK || *tile == LW_REC_LASER;
    return count / ((level->width + 2.0 * LW_REC_PADDING) * LW_REC_ROWS);
}
