#include "search/genome-report.h"

#include <glib/gi18n.h>

enum {
    WON_BY_ALL,
    WON_BY_ONE,
    WON_BY_NONE,
};

const LwTag lw_genome_tags[] = {
    [WON_BY_ALL] = {"won-by-all", N_("Levels that every persona wins")},
    [WON_BY_ONE] = {"won-by-one", N_("Levels that exactly one persona wins")},
    [WON_BY_NONE] = {"won-by-none", N_("Levels that no persona wins")},
    {0},
};

/* One number about one persona's playthrough. */
typedef struct {
    const LwMetric *experience;
    const char *name; /* interned */
    int persona, stat;
} Score;

/* A column of the history: a score's mean over the population, or its value for the best level. */
typedef struct {
    int persona, stat;
    gboolean of_best;
} Column;

struct LwGenomeReport {
    const LwSearch *search;
    GArray *scores, *columns;
    LwSeries *history;
};

static const char *join(const char *a, const char *between, const char *b) {
    g_autofree char *text = g_strconcat(a, between, b, NULL);
    return g_intern_string(text);
}

static GArray *list_scores(const LwGame *game) {
    const LwMetric *tables[] = {game->generator->reported, game->generator->experiences};
    GArray *scores = g_array_new(FALSE, FALSE, sizeof(Score));
    for (size_t table = 0; table < G_N_ELEMENTS(tables); table++)
        for (const LwMetric *metric = tables[table]; metric->name; metric++)
            for (int persona = 0; game->personas[persona].name; persona++) {
                Score score = {metric, join(game->personas[persona].name, "-", metric->name),
                               persona, lw_experience_stat(game, metric)};
                g_array_append_val(scores, score);
            }
    return scores;
}

static void add_metric(GArray *metrics, LwMetric metric) {
    if (lw_metric_find((gconstpointer)metrics->data, (int)metrics->len, metric.name, NULL) < 0)
        g_array_append_val(metrics, metric);
}

void lw_genome_add_metrics(const LwGame *game, GArray *metrics) {
    enum {
        MOST_CELLS = 20
    };
    for (const LwMetric *gene = game->generator->genes; gene->name; gene++) {
        LwMetric metric = *gene;
        if (metric.bins == 0 && metric.high - metric.low > MOST_CELLS)
            metric.bins = MOST_CELLS;
        add_metric(metrics, metric);
    }
    g_autoptr(GArray) scores = list_scores(game);
    for (guint i = 0; i < scores->len; i++) {
        const Score *score = &g_array_index(scores, Score, i);
        LwMetric metric = *score->experience;
        metric.name = score->name;
        metric.help = join(metric.help, ", for ", game->personas[score->persona].name);
        add_metric(metrics, metric);
    }
}

static void add_column(LwGenomeReport *report, GStrvBuilder *names, const char *name,
                       const Score *score, gboolean of_best) {
    Column column = {score->persona, score->stat, of_best};
    g_array_append_val(report->columns, column);
    g_strv_builder_add(names, of_best ? join("best", "-", name) : name);
}

LwGenomeReport *lw_genome_report_new(const LwSearch *search, int persona) {
    LwGenomeReport *report = g_new(LwGenomeReport, 1);
    report->search = search;
    report->scores = list_scores(search->game);
    report->columns = g_array_new(FALSE, FALSE, sizeof(Column));
    const Score *scores = (gconstpointer)report->scores->data;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, "generation", "best-fitness", "mean-fitness", NULL);
    for (guint i = 0; i < report->scores->len; i++)
        if (scores[i].persona == persona)
            add_column(report, builder, scores[i].experience->name, &scores[i], FALSE);
    for (int of_best = FALSE; of_best <= TRUE; of_best++)
        for (guint i = 0; i < report->scores->len; i++)
            add_column(report, builder, scores[i].name, &scores[i], of_best);
    g_auto(GStrv) names = g_strv_builder_end(builder);
    report->history = lw_series_new((const char *const *)names);
    return report;
}

void lw_genome_report_free(LwGenomeReport *report) {
    g_array_unref(report->scores);
    g_array_unref(report->columns);
    lw_series_free(report->history);
    g_free(report);
}

static const LwGenome *member(const GPtrArray *population, guint index) {
    return population->pdata[index];
}

static double column_value(const Column *column, const GPtrArray *population) {
    guint n = column->of_best ? 1 : population->len;
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += member(population, i)->ends[column->persona].stats[column->stat];
    return sum / n;
}

void lw_genome_report_record(LwGenomeReport *report, int generation, const GPtrArray *population) {
    g_autofree double *row = g_new(double, report->history->n_columns);
    double *cell = row, fitness = 0;
    for (guint i = 0; i < population->len; i++)
        fitness += member(population, i)->fitness;
    *cell++ = generation;
    *cell++ = member(population, 0)->fitness;
    *cell++ = fitness / population->len;
    for (guint i = 0; i < report->columns->len; i++)
        *cell++ = column_value(&g_array_index(report->columns, Column, i), population);
    lw_series_add(report->history, row);
}

void lw_genome_report_name_state(LwGenomeReport *report, LwState *state) {
    lw_state_series(state, report->history);
}

static void add_entry(LwResult *result, const LwGame *game, const LwGenome *genome) {
    LwEntry *entry = lw_result_add(result, genome->level);
    entry->fitness = genome->fitness;
    entry->verdict = genome->verdict;
    entry->usable = TRUE; /* the method has no constraints */
    entry->tags = (genome->winners == lw_game_count_personas(game)) << WON_BY_ALL |
                  (genome->winners == 1) << WON_BY_ONE | (genome->winners == 0) << WON_BY_NONE;
}

static void fill_values(LwResult *result, const LwGenomeReport *report,
                        const GPtrArray *population) {
    const LwMetric *genes = report->search->game->generator->genes;
    for (int gene = 0; genes[gene].name; gene++) {
        int metric = lw_result_find_metric(result, genes[gene].name);
        for (guint i = 0; i < population->len; i++)
            lw_result_entry(result, i)->values[metric] = member(population, i)->genes[gene];
    }
    for (guint s = 0; s < report->scores->len; s++) {
        const Score *score = &g_array_index(report->scores, Score, s);
        int metric = lw_result_find_metric(result, score->name);
        for (guint i = 0; i < population->len; i++)
            lw_result_entry(result, i)->values[metric] =
                member(population, i)->ends[score->persona].stats[score->stat];
    }
}

static void measure_axes(const LwResult *result, const LwGame *game, LwEntry *entry) {
    LwMetricSet axes = lw_axes_metrics(&result->axes), missing = 0;
    for (int i = 0; i < game->n_metrics; i++)
        if (isnan(entry->values[i]))
            missing |= LW_METRIC(i);
    lw_game_measure(game, entry->level, axes & missing, entry->values);
}

LwResult *lw_genome_report_result(const LwGenomeReport *report, const GPtrArray *population) {
    const LwGame *game = report->search->game;
    LwResult *result = lw_search_new_result(report->search);
    lw_result_set_history(result, report->history);
    for (guint i = 0; i < population->len; i++)
        add_entry(result, game, member(population, i));
    fill_values(result, report, population);
    for (int i = 0; i < lw_result_count(result); i++)
        measure_axes(result, game, lw_result_entry(result, i));
    return result;
}
