#include "analysis/log-report.h"

#include "analysis/groups.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    REACH_STEPS = 50
};

static const char *condition_of(const LwLogRow *row) {
    return row->condition;
}

static const char *player_of(const LwLogRow *row) {
    return row->player;
}

/* Lists of the @rows that have the same @key, in order of first appearance. */
static GPtrArray *group(const GPtrArray *rows, const char *(*key)(const LwLogRow *)) {
    GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < rows->len; i++) {
        GPtrArray *members = g_hash_table_lookup(known, key(rows->pdata[i]));
        if (!members) {
            g_ptr_array_add(groups, members = g_ptr_array_new());
            g_hash_table_insert(known, (gpointer)key(rows->pdata[i]), members);
        }
        g_ptr_array_add(members, rows->pdata[i]);
    }
    return groups;
}

static int compare_texts(gconstpointer a, gconstpointer b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static GPtrArray *list_causes(const GPtrArray *rows) {
    GPtrArray *causes = g_ptr_array_new();
    for (guint i = 0; i < rows->len; i++) {
        const LwLogRow *row = rows->pdata[i];
        if (!row->won && *row->cause &&
            !g_ptr_array_find_with_equal_func(causes, row->cause, g_str_equal, NULL))
            g_ptr_array_add(causes, row->cause);
    }
    g_ptr_array_sort(causes, compare_texts);
    return causes;
}

static int count_losses(const GPtrArray *rows, const char *cause) {
    int n = 0;
    for (guint i = 0; i < rows->len; i++) {
        const LwLogRow *row = rows->pdata[i];
        n += !row->won && (!cause || g_str_equal(row->cause, cause));
    }
    return n;
}

/* As in Biemer's Table 8.4, a segment is seen once it is in a level that was served. */
static int count_segments(const GPtrArray *rows) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < rows->len; i++)
        for (char **name = ((const LwLogRow *)rows->pdata[i])->segments; *name; name++)
            g_hash_table_add(seen, *name);
    return (int)g_hash_table_size(seen);
}

static LwSeries *measure_player(const GPtrArray *rows, const GPtrArray *causes) {
    double played = rows->len, lost = count_losses(rows, NULL);
    double seconds = 0, progress = 0, finished = 0;
    for (guint i = 0; i < rows->len; i++) {
        const LwLogRow *row = rows->pdata[i];
        seconds += row->seconds;
        progress = MAX(progress, row->finished ? 1 : row->progress);
        finished = MAX(finished, row->finished);
    }
    LwSeries *one = lw_series_new((const char *const[]){NULL});
    lw_series_put(one, "levels-played", played);
    lw_series_put(one, "levels-won", played - lost);
    lw_series_put(one, "levels-lost", lost);
    lw_series_put(one, "win-rate", 1 - lost / played);
    for (guint i = 0; i < causes->len; i++) {
        g_autofree char *name = g_strconcat("lost-by-", causes->pdata[i], NULL);
        lw_series_put(one, name, count_losses(rows, causes->pdata[i]));
    }
    lw_series_put(one, "finished", finished);
    lw_series_put(one, "segments-seen", count_segments(rows));
    lw_series_put(one, "progress", progress);
    lw_series_put(one, "seconds", seconds);
    lw_series_put(one, "seconds-per-level", seconds / played);
    return one;
}

static LwSeries *measure_players(const GPtrArray *players, const GPtrArray *causes) {
    LwSeries *all = measure_player(players->pdata[0], causes);
    for (guint i = 1; i < players->len; i++) {
        g_autoptr(LwSeries) one = measure_player(players->pdata[i], causes);
        lw_series_add(all, &g_array_index(one->numbers, double, 0));
    }
    return all;
}

static int compare_orders(gconstpointer a, gconstpointer b) {
    int first = (*(const LwLogRow *const *)a)->order, second = (*(const LwLogRow *const *)b)->order;
    return (first > second) - (first < second);
}

static double recent_win_rate(const GPtrArray *rows, guint level) {
    LwSummary won = {0};
    for (guint back = 0; back < LW_WIN_WINDOW && back <= level; back++)
        lw_summary_add(&won, ((const LwLogRow *)rows->pdata[level - back])->won);
    return won.mean;
}

/* One player's levels are not independent, so the interval is that of a ratio over players. */
static double win_margin(const GPtrArray *players, double rate, guint levels) {
    LwSummary surplus = {0};
    for (guint i = 0; i < players->len; i++) {
        const GPtrArray *rows = players->pdata[i];
        lw_summary_add(&surplus, (1 - rate) * rows->len - count_losses(rows, NULL));
    }
    return lw_summary_interval(&surplus) * players->len / levels;
}

static LwSeries *trace_wins(const GPtrArray *players) {
    LwSeries *wins =
        lw_series_new((const char *const[]){"level", "win-rate", "margin", "players", NULL});
    for (guint level = 0;; level++) {
        LwSummary won = {0};
        for (guint i = 0; i < players->len; i++) {
            const GPtrArray *rows = players->pdata[i];
            if (level < rows->len)
                lw_summary_add(&won, recent_win_rate(rows, level));
        }
        if (won.n == 0)
            return wins;
        lw_series_add(wins, (double[]){level + 1, won.mean, lw_summary_interval(&won), won.n});
    }
}

static LwSeries *trace_reach(const LwSeries *players) {
    LwSeries *reach = lw_series_new((const char *const[]){"progress", "share", NULL});
    int column = lw_series_find(players, "progress");
    for (int step = 0; step <= REACH_STEPS; step++) {
        double progress = (double)step / REACH_STEPS, there = 0;
        for (int i = 0; i < players->n_rows; i++)
            there += lw_series_get(players, i, column) >= progress - 1e-9;
        lw_series_add(reach, (double[]){progress, there / players->n_rows});
    }
    return reach;
}

static const char *cause_of(const LwLogRow *row) {
    return row->cause;
}

/* Empty for a win, and where the log does not say. */
static const char *wall_of(const LwLogRow *row) {
    gboolean known =
        !row->won && row->beaten >= 0 && row->beaten < (int)g_strv_length(row->segments);
    return known ? row->segments[row->beaten] : "";
}

static GHashTable *count_entries(const GPtrArray *rows) {
    GHashTable *entries = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < rows->len; i++) {
        const LwLogRow *row = rows->pdata[i];
        for (int k = 0; row->segments[k] && (row->won || k <= row->beaten); k++) {
            int before = GPOINTER_TO_INT(g_hash_table_lookup(entries, row->segments[k]));
            g_hash_table_insert(entries, row->segments[k], GINT_TO_POINTER(before + 1));
        }
    }
    return entries;
}

static int compare_walls(gconstpointer a, gconstpointer b) {
    return ((const LwWall *)b)->stopped - ((const LwWall *)a)->stopped;
}

static GArray *find_walls(const LwLog *log, const GPtrArray *rows) {
    GArray *walls = g_array_new(FALSE, FALSE, sizeof(LwWall));
    g_autoptr(GHashTable) entries = count_entries(rows);
    g_autoptr(GPtrArray) places = group(rows, wall_of);
    for (guint i = 0; i < places->len; i++) {
        const GPtrArray *losses = places->pdata[i];
        if (!*wall_of(losses->pdata[0]))
            continue;
        g_autoptr(GPtrArray) causes = group(losses, cause_of);
        const GPtrArray *commonest = causes->pdata[0];
        for (guint k = 1; k < causes->len; k++)
            if (((GPtrArray *)causes->pdata[k])->len > commonest->len)
                commonest = causes->pdata[k];
        const LwLogRow *row = commonest->pdata[0];
        LwWall wall = {wall_of(row), row->cause,
                       GPOINTER_TO_INT(g_hash_table_lookup(entries, wall_of(row))),
                       (int)losses->len, (int)(row - lw_log_row(log, 0))};
        g_array_append_val(walls, wall);
    }
    g_array_sort(walls, compare_walls);
    return walls;
}

static LwConditionReport report_on(const LwLog *log, const GPtrArray *rows,
                                   const GPtrArray *causes) {
    g_autoptr(GPtrArray) players = group(rows, player_of);
    for (guint i = 0; i < players->len; i++)
        g_ptr_array_sort(players->pdata[i], compare_orders);
    LwSeries *measures = measure_players(players, causes);
    double rate = 1 - (double)count_losses(rows, NULL) / rows->len;
    return (LwConditionReport){condition_of(rows->pdata[0]), measures,
                               trace_wins(players),          trace_reach(measures),
                               find_walls(log, rows),        rate,
                               count_segments(rows),         win_margin(players, rate, rows->len)};
}

LwLogReport *lw_log_report_new(const LwLog *log) {
    LwLogReport *report = g_new0(LwLogReport, 1);
    report->log = lw_log_ref(log);
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (int i = 0; i < lw_log_count(log); i++) {
        g_ptr_array_add(rows, (gpointer)lw_log_row(log, i));
        report->simulated |= *lw_log_row(log, i)->model != '\0';
    }
    g_autoptr(GPtrArray) causes = list_causes(rows);
    g_autoptr(GPtrArray) conditions = group(rows, condition_of);
    report->n_conditions = (int)conditions->len;
    report->conditions = g_new(LwConditionReport, conditions->len);
    for (int i = 0; i < report->n_conditions; i++)
        report->conditions[i] = report_on(log, conditions->pdata[i], causes);
    return report;
}

void lw_log_report_free(LwLogReport *report) {
    if (!report)
        return;
    for (int i = 0; i < report->n_conditions; i++) {
        lw_series_free(report->conditions[i].players);
        lw_series_free(report->conditions[i].wins);
        lw_series_free(report->conditions[i].reach);
        g_array_unref(report->conditions[i].walls);
    }
    g_free(report->conditions);
    lw_log_unref(report->log);
    g_free(report);
}

LwTable *lw_log_report_table(const LwLogReport *report) {
    g_autoptr(GPtrArray) measures = g_ptr_array_new_with_free_func((GDestroyNotify)lw_groups_free);
    const LwSeries *first = report->n_conditions ? report->conditions->players : NULL;
    for (int column = 0; first && column < first->n_columns; column++) {
        LwGroups *groups = lw_groups_new(first->names[column]);
        g_ptr_array_add(measures, groups);
        for (int i = 0; i < report->n_conditions; i++) {
            const LwConditionReport *condition = &report->conditions[i];
            for (int row = 0; row < condition->players->n_rows; row++)
                lw_groups_add(groups, condition->name,
                              lw_series_get(condition->players, row, column));
        }
    }
    return lw_groups_overview(N_("Per player"), measures, LW_GROUP_DEFAULTS);
}
