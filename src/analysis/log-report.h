/* What a study's log says: Biemer's Table 9.2, and curves and walls for each condition.
 * Conditions come in the order in which the log first names them. */
#pragma once

#include "core/table.h"
#include "players/log.h"

#define LW_WIN_WINDOW 5

/* A segment in which levels were lost. */
typedef struct {
    const char *segment, *cause; /* the commonest cause */
    int entered, stopped;        /* levels that came to it, and that were lost in it */
    int row;                     /* of the log: a loss there from that cause */
} LwWall;

typedef struct {
    const char *name;
    /* A row for each player: "levels-played", "levels-won", "levels-lost", "win-rate", a
     * "lost-by-CAUSE" for each cause in the log, "finished", "segments-seen", "progress",
     * "seconds" and "seconds-per-level". */
    LwSeries *players;
    /* A row for each "level", from 1: the "win-rate" over the last LW_WIN_WINDOW levels, its 95%
     * "margin", and the "players" left. */
    LwSeries *wins;
    /* For steps of "progress" from 0 to 1, the "share" of players who got that far. */
    LwSeries *reach;
    GArray *walls;     /* LwWall, those that stopped the most first */
    double win_rate;   /* over all its levels together */
    int segments;      /* that anyone saw */
    double win_margin; /* half the 95% interval of `win_rate` */
} LwConditionReport;

/* Its texts belong to the log, to which it keeps a reference. */
typedef struct {
    LwLog *log;
    int n_conditions;
    LwConditionReport *conditions;
    gboolean simulated; /* some of the players are */
} LwLogReport;

LwLogReport *lw_log_report_new(const LwLog *log);
void lw_log_report_free(LwLogReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLogReport, lw_log_report_free)

/* Table 9.2: a row for each measure, with each condition's mean over its players and the 95%
 * interval. With several conditions, also the test of section 9.8, its p, and the letters. */
LwTable *lw_log_report_table(const LwLogReport *report);
