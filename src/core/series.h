/* A table of numbers with named columns, such as a search's history. The first column is the one
 * to plot the others against. */
#pragma once

#include <glib.h>

typedef struct {
    char **names;
    int n_columns, n_rows;
    GArray *numbers;
} LwSeries;

/* @names is NULL-terminated. */
LwSeries *lw_series_new(const char *const *names);
LwSeries *lw_series_copy(const LwSeries *series);
void lw_series_free(LwSeries *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSeries, lw_series_free)

/* @row has a number for each column; NaN stands for none. */
void lw_series_add(LwSeries *series, const double *row);
/* Adds a column to a series of one row, or of no columns, unless it has one of that name. */
void lw_series_put(LwSeries *series, const char *name, double value);
/* The column called @name, or -1. */
int lw_series_find(const LwSeries *series, const char *name);
/* The last row's number in the column called @name, or NaN. */
double lw_series_last(const LwSeries *series, const char *name);

static inline double lw_series_get(const LwSeries *series, int row, int column) {
    return g_array_index(series->numbers, double, row * series->n_columns + column);
}
