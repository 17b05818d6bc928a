#include "core/series.h"

#include <math.h>

LwSeries *lw_series_new(const char *const *names) {
    LwSeries *series = g_new0(LwSeries, 1);
    series->names = g_strdupv((char **)names);
    series->n_columns = (int)g_strv_length(series->names);
    series->numbers = g_array_new(FALSE, FALSE, sizeof(double));
    return series;
}

LwSeries *lw_series_copy(const LwSeries *series) {
    LwSeries *copy = lw_series_new((const char *const *)series->names);
    g_array_append_vals(copy->numbers, series->numbers->data, series->numbers->len);
    copy->n_rows = series->n_rows;
    return copy;
}

void lw_series_free(LwSeries *series) {
    if (!series)
        return;
    g_strfreev(series->names);
    g_array_unref(series->numbers);
    g_free(series);
}

void lw_series_add(LwSeries *series, const double *row) {
    g_array_append_vals(series->numbers, row, series->n_columns);
    series->n_rows++;
}

int lw_series_find(const LwSeries *series, const char *name) {
    for (int i = 0; i < series->n_columns; i++)
        if (g_str_equal(series->names[i], name))
            return i;
    return -1;
}

double lw_series_last(const LwSeries *series, const char *name) {
    int column = lw_series_find(series, name);
    return column < 0 || series->n_rows == 0 ? NAN
                                             : lw_series_get(series, series->n_rows - 1, column);
}

void lw_series_put(LwSeries *series, const char *name, double value) {
    g_assert(series->n_rows == 1 || series->n_columns == 0);
    if (lw_series_find(series, name) >= 0)
        return;
    series->names = g_renew(char *, series->names, series->n_columns + 2);
    series->names[series->n_columns++] = g_strdup(name);
    series->names[series->n_columns] = NULL;
    g_array_append_val(series->numbers, value);
    series->n_rows = 1;
}
