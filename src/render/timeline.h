/* The events of a trial's replays along time, under those that a designer wanted. */
#pragma once

#include "players/trial.h"
#include "render/figure.h"

typedef struct {
    LwFigure figure;
    LwTrial *trial;
    char *wanted; /* NULL if no sequence was asked for */
    char *kinds;  /* the letters that the key explains */
    double step;  /* the caller may move this cursor */
    LwBox track;  /* as last drawn */
} LwTimeline;

LwTimeline *lw_timeline_new(const LwTrial *trial, const char *wanted);
/* The step that is drawn at @x. */
double lw_timeline_step_at(const LwTimeline *timeline, double x);
