#include "players/log.h"

#include <math.h>
#include <stdlib.h>

void lw_log_row_clear(LwLogRow *row) {
    g_free(row->condition);
    g_free(row->player);
    g_free(row->model);
    g_free(row->cause);
    g_strfreev(row->segments);
    g_free(row->path_x);
    g_free(row->path_y);
    g_free(row->actions);
}

void lw_log_row_set_level(LwLogRow *row, const LwGraph *graph, const int *nodes, int n_nodes,
                          int beaten) {
    g_strfreev(row->segments);
    row->segments = g_new0(char *, n_nodes + 1);
    row->beaten = CLAMP(beaten, 0, n_nodes);
    row->won = row->beaten == n_nodes;
    int deepest = 1, depth = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->level && lw_graph_node(graph, i)->standing == LW_IN_USE)
            deepest = MAX(deepest, lw_graph_node(graph, i)->depth);
    for (int i = 0; i < n_nodes; i++) {
        row->segments[i] = g_strdup(lw_graph_node(graph, nodes[i])->name);
        if (i < beaten)
            depth = MAX(depth, lw_graph_node(graph, nodes[i])->depth);
    }
    row->progress = MIN((double)depth / deepest, 1);
}

/* By hand, as printf would take longer than the play did. */
static void note_digits(GString *text, long number) {
    if (number >= 10)
        note_digits(text, number / 10);
    g_string_append_c(text, (char)('0' + number % 10));
}

static void note_place(GString *text, float place) {
    long tenths = lroundf(place * 10);
    if (text->len)
        g_string_append_c(text, ' ');
    if (tenths < 0)
        g_string_append_c(text, '-');
    note_digits(text, labs(tenths) / 10);
    if (tenths % 10)
        note_digits(g_string_append_c(text, '.'), labs(tenths) % 10);
}

static void set_text(char **field, char *text) {
    g_free(*field);
    *field = text;
}

gboolean lw_log_row_set_play(LwLogRow *row, const LwGame *game, const LwGrid *level, guint64 seed,
                             const char *actions, GError **error) {
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, seed, actions, error);
    if (!replay)
        return FALSE;
    GString *x = g_string_new(NULL), *y = g_string_new(NULL);
    for (int step = 0; step <= replay->end.steps; step++) {
        const LwSprite *player =
            &g_array_index(lw_replay_scene(replay, step)->sprites, LwSprite, 0);
        note_place(x, player->x);
        note_place(y, player->y);
    }
    set_text(&row->path_x, g_string_free(x, FALSE));
    set_text(&row->path_y, g_string_free(y, FALSE));
    set_text(&row->actions, g_strdup(replay->actions));
    row->stamina = NAN;
    for (int i = 0; i < lw_game_count_stats(game); i++)
        if (game->stats[i].is_reserve)
            row->stamina = replay->end.stats[i];
    if (!row->cause && replay->end.outcome != LW_WON)
        row->cause = g_strdup(replay->end.outcome == LW_PLAYING ? LW_GAVE_UP
                              : replay->end.cause               ? replay->end.cause
                                                                : "lost");
    return TRUE;
}

static void clear_log(LwLog *log) {
    g_array_unref(log->rows);
}

LW_DEFINE_SHARED(LwLog, lw_log, clear_log)

LwLog *lw_log_new(void) {
    LwLog *log = g_new0(LwLog, 1);
    log->rows = g_array_new(FALSE, TRUE, sizeof(LwLogRow));
    g_array_set_clear_func(log->rows, (GDestroyNotify)lw_log_row_clear);
    return log;
}

void lw_log_take(LwLog *log, LwLogRow *row) {
    char **texts[] = {&row->condition, &row->player, &row->model,  &row->cause,
                      &row->path_x,    &row->path_y, &row->actions};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (!*texts[i])
            *texts[i] = g_strdup("");
    if (!row->segments)
        row->segments = g_new0(char *, 1);
    g_array_append_vals(log->rows, row, 1);
    *row = (LwLogRow){0};
}
