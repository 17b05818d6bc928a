/* Reads CSV as spreadsheets save it: with commas, semicolons or tabs, decimal points or commas,
 * title rows, empty cells, and in UTF-8, UTF-16 or Windows-1252. See docs/analysis.md. */
#pragma once

#include "core/ref.h"

typedef struct {
    int line;
    char **cells; /* as lw_text_tidy() gives them */
    int n_cells;
} LwCsvRow;

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    char *origin;
    char separator;
    char **names; /* of the columns; one without a name is "column 3" */
    int n_columns;
    GArray *rows; /* LwCsvRow: those under the names that hold anything; at least one */
} LwCsv;

LW_DECLARE_SHARED(LwCsv, lw_csv)

/* @origin names the text in errors. */
LwCsv *lw_csv_parse(const char *text, const char *origin, GError **error);
LwCsv *lw_csv_load(const char *path, GError **error);

/* The place of the column called @name, in another case or spacing if need be; or -1 with an error.
 */
int lw_csv_find(const LwCsv *csv, const char *name, GError **error);
/* A column's number in each row, NaN for an empty cell. Fails on any other cell, with its line. */
double *lw_csv_numbers(const LwCsv *csv, int column, GError **error);
/* Whether a column holds a number, and nothing but numbers and empty cells. */
gboolean lw_csv_is_numeric(const LwCsv *csv, int column);

static inline int lw_csv_count(const LwCsv *csv) {
    return (int)csv->rows->len;
}

static inline const LwCsvRow *lw_csv_row(const LwCsv *csv, int row) {
    return &g_array_index(csv->rows, LwCsvRow, row);
}

static inline const char *lw_csv_cell(const LwCsv *csv, int row, int column) {
    return column < lw_csv_row(csv, row)->n_cells ? lw_csv_row(csv, row)->cells[column] : "";
}
