#include "render/plots.h"

#include "core/translation.h"

#include <math.h>

static LwChart *plot_columns(const LwSeries *series, const char *title, const char *ending) {
    LwChart *chart = NULL;
    for (int column = 1; column < series->n_columns && series->n_rows > 1; column++) {
        if (!g_str_has_suffix(series->names[column], ending))
            continue;
        chart = chart ? chart : lw_chart_new(title, series->names[0]);
        lw_chart_add_column(chart, series->names[column], series, column);
    }
    return chart;
}

LwChart *lw_plot_coverage(const LwResult *result) {
    LwChart *chart = plot_columns(result->history, LW_("Coverage"), "cells");
    if (chart)
        chart->low = 0;
    return chart;
}

LwChart *lw_plot_fitness(const LwResult *result) {
    return plot_columns(result->history,
                        result->minimise ? LW_("Fitness (lower is better)") : LW_("Fitness"),
                        "fitness");
}

LwFigure *lw_plot_history(const LwResult *result) {
    LwChart *charts[] = {lw_plot_coverage(result), lw_plot_fitness(result)};
    if (!charts[0] && !charts[1])
        return NULL;
    LwFigure *sheet = lw_sheet_new(2);
    for (int i = 0; i < 2; i++)
        if (charts[i])
            lw_sheet_add(sheet, &charts[i]->figure);
    return sheet;
}

static LwChart *plot_named(const LwSeries *series, const char *title, const char *const *columns) {
    LwChart *chart = lw_chart_new(title, series->names[0]);
    for (int i = 0; columns[i]; i++)
        lw_chart_add_column(chart, columns[i], series, lw_series_find(series, columns[i]));
    chart->low = 0;
    chart->high = 1;
    return chart;
}

LwChart *lw_plot_session(const LwSession *session) {
    g_autoptr(LwSeries) curves = lw_session_curves(session);
    return plot_named(curves, LW_("Session"), (const char *[]){"completion", "hardness", NULL});
}

LwChart *lw_plot_reward(const LwSession *session) {
    g_autoptr(LwSeries) curves = lw_session_curves(session);
    LwChart *chart = plot_named(curves, LW_("Reward"), (const char *[]){"reward", NULL});
    chart->high = 0;
    return chart;
}

LwLevelFigure *lw_plot_attempt(LwTileset *tileset, const LwAttempt *attempt,
                               const LwAssembly *assembly) {
    LwLevelFigure *figure = lw_level_figure_new(tileset, assembly->level);
    figure->assembly = lw_assembly_ref(assembly);
    if (attempt->account.actions)
        figure->replay = lw_replay_new(lw_tileset_game(tileset), assembly->level, 0,
                                       attempt->account.actions, NULL);
    figure->step = figure->replay ? figure->replay->end.steps : 0;
    figure->show_path = figure->replay != NULL;
    return figure;
}

LwChart *lw_plot_copying(const LwCorpusReport *report) {
    return plot_named(report->copying, LW_("Copying from the corpus"),
                      (const char *[]){"copied-whole", "longest-copy", "slices-kept", NULL});
}

static int by_use(gconstpointer a, gconstpointer b, gpointer uses) {
    return ((int *)uses)[*(const LwSlice *)b] - ((int *)uses)[*(const LwSlice *)a];
}

LwLevelFigure *lw_plot_slices(LwTileset *tileset, const LwCorpusReport *report) {
    int n = lw_slices_count(report->slices);
    g_autofree LwSlice *order = g_new(LwSlice, n);
    for (int i = 0; i < n; i++)
        order[i] = i;
    g_qsort_with_data(order, n, sizeof *order, by_use, report->uses);
    g_autoptr(LwGrid) strip = lw_slices_decode(report->slices, order, n);
    LwLevelFigure *figure = lw_level_figure_new(tileset, strip);
    figure->caption =
        g_strdup_printf(LW_PLURAL("%d slice", "%d different slices, most used first", n), n);
    figure->lost = g_new(gboolean, n);
    for (int i = 0; i < n; i++)
        figure->lost[i] = !report->kept[order[i]];
    return figure;
}

LwLevelFigure *lw_plot_performance(LwTileset *tileset, const LwTrial *trial, int player,
                                   gboolean heat) {
    const LwPerformance *performance = &trial->players[player];
    LwLevelFigure *figure = lw_level_figure_new(tileset, trial->level);
    figure->replay = lw_replay_ref(performance->replay);
    figure->show_path &= lw_game_need_moves(trial->game, NULL);
    if (heat) {
        const LwGrid *board = lw_replay_scene(performance->replay, 0)->board;
        figure->visits =
            g_memdup2(performance->visits, sizeof(double) * board->width * board->height);
        figure->deaths =
            g_memdup2(performance->deaths, sizeof(double) * board->width * board->height);
        figure->caption =
            g_strdup_printf(LW_("%s: %.0f%% won"), performance->name, 100 * performance->won.mean);
    } else if (trial->game->personas) {
        LwOutcome outcome = performance->replay->end.outcome;
        figure->caption = g_strdup_printf(outcome == LW_WON    ? LW_("%s: won")
                                          : outcome == LW_LOST ? LW_("%s: lost")
                                                               : LW_("%s: did not finish"),
                                          performance->name);
    }
    return figure;
}

LwChart *lw_plot_gauge(const LwTrial *trial) {
    int n_stats = lw_game_count_stats(trial->game), gauge = 0;
    while (gauge < n_stats && trial->game->stats[gauge].full <= 0)
        gauge++;
    if (gauge == n_stats)
        return NULL;
    LwChart *chart = lw_chart_new(trial->game->stats[gauge].name, LW_("turn"));
    chart->low = 0;
    chart->high = trial->game->stats[gauge].full;
    for (int i = 0; i < trial->n_players; i++) {
        const LwReplay *replay = trial->players[i].replay;
        GArray *curve = lw_chart_add(chart, trial->players[i].name);
        for (int step = 0; step <= replay->end.steps; step++)
            g_array_append_vals(curve,
                                &(LwPoint){step, lw_replay_scene(replay, step)->stats[gauge]}, 1);
    }
    return chart;
}
