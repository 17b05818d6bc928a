#include "engine/figures.h"

#include "search/binning.h"

static LwSeries *new_figures(void) {
    return lw_series_new((const char *[]){NULL});
}

static void put_last_row(LwSeries *figures, const LwSeries *series) {
    for (int i = 0; series && i < series->n_columns; i++)
        lw_series_put(figures, series->names[i], lw_series_last(series, series->names[i]));
}

int lw_result_best(const LwResult *result) {
    int best = lw_result_count(result) ? 0 : -1;
    for (int i = 1; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i), *leader = lw_result_entry(result, best);
        gboolean fitter =
            result->minimise ? entry->fitness < leader->fitness : entry->fitness > leader->fitness;
        if (entry->usable != leader->usable ? entry->usable : fitter)
            best = i;
    }
    return best;
}

/* With @metric -1, for the fitness. */
static void put_metric(LwSeries *figures, const LwResult *result, int best, int metric) {
    const char *name = metric < 0 ? "fitness" : lw_result_metrics(result)[metric].name;
    LwSummary usable = {0}, leader = {0};
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        double value = metric < 0 ? entry->fitness : entry->values[metric];
        if (entry->usable)
            lw_summary_add(&usable, value);
        if (i == best)
            lw_summary_add(&leader, value);
    }
    g_autofree char *best_name = g_strconcat("best-", name, NULL);
    g_autofree char *mean_name = g_strconcat("mean-", name, NULL);
    lw_series_put(figures, best_name, lw_summary_mean(&leader));
    lw_series_put(figures, mean_name, lw_summary_mean(&usable));
}

LwSeries *lw_result_figures(const LwResult *result) {
    LwSeries *figures = new_figures();
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    lw_series_put(figures, "usable", lw_result_count_usable(result));
    lw_series_put(figures, "usable-cells", binning->usable_cells);
    lw_series_put(figures, "cells", lw_binning_count(binning));
    lw_series_put(figures, "evaluations", (double)result->evaluations);
    put_last_row(figures, result->history);
    for (int metric = -1, best = lw_result_best(result); metric < (int)result->metrics->len;
         metric++)
        put_metric(figures, result, best, metric);
    return figures;
}

LwSeries *lw_graph_figures(const LwGraph *graph) {
    LwSeries *figures = new_figures();
    g_autoptr(LwGraph) plain = lw_graph_expand(graph);
    LwGraphSize size = lw_graph_size(plain);
    lw_series_put(figures, "nodes", size.nodes);
    lw_series_put(figures, "edges", size.edges);
    lw_series_put(figures, "depth", size.depth);
    lw_series_put(figures, "segments", size.segments);
    lw_series_put(figures, "set-aside", size.set_aside);
    put_last_row(figures, graph->figures);
    return figures;
}

LwSeries *lw_last_figures(const LwSeries *series) {
    LwSeries *figures = new_figures();
    put_last_row(figures, series);
    return figures;
}

LwSeries *lw_mean_figures(const LwSeries *series, int first) {
    LwSeries *figures = new_figures();
    for (int column = first; column < series->n_columns; column++) {
        LwSummary summary = {0};
        for (int row = 0; row < series->n_rows; row++)
            lw_summary_add(&summary, lw_series_get(series, row, column));
        lw_series_put(figures, series->names[column], lw_summary_mean(&summary));
    }
    return figures;
}

LwSeries *lw_session_figures(const LwSession *session) {
    g_autoptr(LwSeries) curves = lw_session_curves(session);
    LwSeries *figures = lw_mean_figures(curves, 1);
    int n = lw_session_count(session);
    lw_series_put(figures, "levels", n);
    lw_series_put(figures, "finished", n > 0 && lw_session_attempt(session, n - 1)->finished);
    return figures;
}

LwSeries *lw_performance_figures(const LwTrial *trial, int player) {
    const LwPerformance *performance = &trial->players[player];
    LwSeries *figures = new_figures();
    lw_series_put(figures, "won", performance->won.mean);
    lw_series_put(figures, "lost", performance->lost.mean);
    for (int i = 0; i < lw_game_count_stats(trial->game); i++)
        lw_series_put(figures, trial->game->stats[i].name, lw_summary_mean(&performance->stats[i]));
    lw_series_put(figures, "turns", performance->steps.mean);
    return figures;
}
