#include "engine/study-findings.h"

#include "analysis/groups.h"
#include "core/translation.h"
#include "formats/log-file.h"
#include "render/plots.h"

/* A win rate over fewer players than this is mostly noise. */
enum {
    FEWEST_PLAYERS = 5
};

static const LwCohort *find_cohort(const LwStudy *study, const char *name) {
    for (guint i = 0; i < study->cohorts->len; i++)
        if (g_str_equal(((const LwCohort *)study->cohorts->pdata[i])->name, name))
            return study->cohorts->pdata[i];
    return NULL;
}

static double share_who_quit(const LwCohort *cohort) {
    double quit = 0;
    for (guint i = 0; i < cohort->sessions->len; i++)
        quit += ((const LwSession *)cohort->sessions->pdata[i])->quit;
    return quit / cohort->sessions->len;
}

static LwTable *tabulate_totals(const LwStudy *study, const char *title) {
    LwTable *table = lw_table_new(title, "condition|players|win-rate|target|segments-seen");
    if (study->cohorts->len)
        lw_table_add_column(table, "quit");
    for (int i = 0; i < study->report->n_conditions; i++) {
        const LwConditionReport *condition = &study->report->conditions[i];
        lw_table_add_text(table, condition->name);
        lw_table_add_number(table, condition->players->n_rows, 0);
        lw_table_add_number(table, condition->win_rate, condition->win_margin);
        lw_table_add_text(table, condition->win_rate < study->low    ? LW_("too hard")
                                 : condition->win_rate > study->high ? LW_("too easy")
                                                                     : LW_("within"));
        lw_table_add_number(table, condition->segments, 0);
        if (study->cohorts->len)
            lw_table_add_number(table, share_who_quit(find_cohort(study, condition->name)), 0);
    }
    return table;
}

static LwFigure *plot_wins(const LwStudy *study) {
    g_autofree char *title =
        g_strdup_printf(LW_("Win rate over the last %d levels"), LW_WIN_WINDOW);
    LwChart *chart = lw_chart_new(title, LW_("level"));
    chart->low = 0;
    chart->high = 1;
    chart->target_low = study->low;
    chart->target_high = study->high;
    for (int i = 0; i < study->report->n_conditions; i++) {
        const LwSeries *wins = study->report->conditions[i].wins;
        GArray *curve = lw_chart_add(chart, study->report->conditions[i].name);
        double fewest = MIN(FEWEST_PLAYERS, lw_series_get(wins, 0, 3));
        for (int row = 0; row < wins->n_rows && lw_series_get(wins, row, 3) >= fewest; row++) {
            double rate = lw_series_get(wins, row, 1);
            double spread = MIN(lw_series_get(wins, row, 2), MIN(rate, 1 - rate));
            g_array_append_vals(curve, &(LwPoint){row + 1, rate, spread}, 1);
        }
    }
    return &chart->figure;
}

static LwFigure *plot_reach(const LwLogReport *report) {
    /* xgettext:no-c-format */
    const char *axis = LW_("% of the way to the end");
    LwChart *chart = lw_chart_new(LW_("Share of players who got this far"), axis);
    chart->low = 0;
    chart->high = 1;
    for (int i = 0; i < report->n_conditions; i++) {
        const LwSeries *reach = report->conditions[i].reach;
        GArray *curve = lw_chart_add(chart, report->conditions[i].name);
        for (int row = 0; row < reach->n_rows; row++) {
            LwPoint point = {round(100 * lw_series_get(reach, row, 0)),
                             lw_series_get(reach, row, 1)};
            g_array_append_val(curve, point);
        }
    }
    return &chart->figure;
}

static LwTable *tabulate_walls(const LwLogReport *report, const char *title) {
    LwTable *table = lw_table_new(title, "condition|segment|entered|stopped|share|mostly-by");
    for (int i = 0; i < report->n_conditions; i++) {
        const GArray *walls = report->conditions[i].walls;
        for (guint k = 0; k < MIN(walls->len, LW_WALLS_SHOWN); k++) {
            const LwWall *wall = &g_array_index(walls, LwWall, k);
            lw_table_add_text(table, report->conditions[i].name);
            lw_table_add_text(table, wall->segment);
            lw_table_add_number(table, wall->entered, 0);
            lw_table_add_number(table, wall->stopped, 0);
            lw_table_add_number(table, (double)wall->stopped / wall->entered, 0);
            lw_table_add_text(table, wall->cause);
        }
    }
    return table;
}

LwLevelFigure *lw_study_wall_figure(const LwStudy *study, const char *condition,
                                    const LwWall *wall) {
    const LwCohort *cohort = find_cohort(study, condition);
    const LwAttempt *attempt = cohort ? study->attempts->pdata[wall->row] : NULL;
    if (!attempt || !attempt->account.actions)
        return NULL;
    g_autoptr(LwTileset) tileset = lw_tileset_new(cohort->workspace->game);
    LwLevelFigure *figure = lw_plot_attempt(tileset, attempt, attempt->account.assembly);
    figure->caption = g_strdup_printf(LW_("%s: %s loses in %s (%s)"), condition, attempt->player,
                                      wall->segment, wall->cause);
    return figure;
}

static void add_pictures(const LwStudy *study, LwFindings *findings) {
    g_autoptr(LwFigure) sheet = lw_sheet_new(2);
    for (int i = 0; i < study->report->n_conditions; i++) {
        const LwConditionReport *condition = &study->report->conditions[i];
        LwLevelFigure *figure = condition->walls->len
                                    ? lw_study_wall_figure(study, condition->name,
                                                           (gconstpointer)condition->walls->data)
                                    : NULL;
        if (figure)
            lw_sheet_add(sheet, &figure->figure);
    }
    if (lw_sheet_count(sheet) > 0)
        lw_findings_add(findings, LW_("A loss at each worst segment"), NULL,
                        g_steal_pointer(&sheet))
            ->bitmap = TRUE;
}

void lw_study_add_findings(const LwStudy *study, LwFindings *findings, gboolean pictures) {
    const LwLogReport *report = study->report;
    const char *totals = LW_("All levels together"),
               *walls = LW_("The segments that stop the most");
    if (report->n_conditions == 0) {
        g_ptr_array_add(findings->notes, g_strdup(LW_("No player had ended a session.")));
        return;
    }
    lw_findings_add(findings, totals, tabulate_totals(study, totals), NULL);
    LwFigure *charts = lw_sheet_new(2);
    lw_sheet_add(charts, plot_wins(study));
    lw_sheet_add(charts, plot_reach(report));
    lw_findings_add(findings, LW_("Win rate and reach"), NULL, charts);
    lw_findings_add(findings, LW_("Per player"), lw_log_report_table(report), NULL);
    lw_findings_add(findings, walls, tabulate_walls(report, walls), NULL);
    if (pictures)
        add_pictures(study, findings);
    if (study->cohorts->len)
        lw_findings_add(findings, "Log", lw_log_table(report->log), NULL)->raw = TRUE;
    g_ptr_array_add(findings->notes,
                    /* xgettext:no-c-format */
                    g_strdup(LW_("Margins are 95% intervals over players. Conditions that share no "
                                 "letter differ significantly.")));
    if (report->simulated)
        g_ptr_array_add(findings->notes,
                        g_strjoin(" ", LW_("These players are models, not people."),
                                  lw_simulated_p_warning(), NULL));
}

LwFindings *lw_study_findings(const LwStudy *study, gboolean pictures) {
    LwFindings *findings = lw_findings_new(LW_("Progressions compared"), "");
    lw_study_add_findings(study, findings, pictures);
    return findings;
}
