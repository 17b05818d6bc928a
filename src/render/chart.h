/* Curves over a common axis, each perhaps with a band. */
#pragma once

#include "core/series.h"
#include "render/figure.h"

typedef struct {
    double x, y;
    double spread; /* half the band's height, or 0 */
} LwPoint;

typedef struct {
    LwFigure figure;
    char *title, *x_label;
    GPtrArray *names, *curves; /* each curve is a GArray of LwPoint, in order of x */
    /* The caller may set these. */
    double low, high;               /* the y axis covers at least these; NaN at first */
    double target_low, target_high; /* if they differ, the band between them is shaded */
    double cursor;                  /* a line is drawn at this x; NaN at first */
    double reveal; /* points beyond this x are left out, though the axes have room for them */
    GArray *marks; /* doubles: each x gets a tick along the top */
    /* Owned, or NULL. With it the first curve is unjoined dots in any order, so named. */
    GPtrArray *dot_names;
    LwBox plot;
    double left, right, bottom, top; /* as last drawn */
} LwChart;

LwChart *lw_chart_new(const char *title, const char *x_label);
/* Returns the new curve, to be filled. */
GArray *lw_chart_add(LwChart *chart, const char *name);
/* Adds a column of @series against its first. */
void lw_chart_add_column(LwChart *chart, const char *name, const LwSeries *series, int column);
