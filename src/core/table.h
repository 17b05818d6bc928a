/* A table for people: each cell is a text, or a number with its margin. */
#pragma once

#include "core/series.h"

typedef struct {
    char *text; /* NULL for a number */
    double number;
    double margin; /* shown after a ±, if above 0 */
} LwTableCell;

typedef struct {
    char *title;
    GPtrArray *columns; /* their names */
    GArray *cells;      /* LwTableCell, row by row */
} LwTable;

/* @columns has a | between names; more may be added before the first cell. */
LwTable *lw_table_new(const char *title, const char *columns);
LwTable *lw_table_from_series(const char *title, const LwSeries *series);
void lw_table_free(LwTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwTable, lw_table_free)

void lw_table_add_column(LwTable *table, const char *name);
/* These two fill the next cell. */
void lw_table_add_text(LwTable *table, const char *text);
void lw_table_add_number(LwTable *table, double number, double margin);

/* The cell as people read it. */
char *lw_table_cell_text(const LwTableCell *cell);
/* The table in aligned columns, without its title. */
char *lw_table_to_text(const LwTable *table);

static inline int lw_table_columns(const LwTable *table) {
    return (int)table->columns->len;
}

static inline int lw_table_rows(const LwTable *table) {
    return table->columns->len ? (int)(table->cells->len / table->columns->len) : 0;
}

static inline const LwTableCell *lw_table_cell(const LwTable *table, int row, int column) {
    return &g_array_index(table->cells, LwTableCell, row * lw_table_columns(table) + column);
}

static inline gboolean lw_table_is_numeric(const LwTable *table, int column) {
    return lw_table_rows(table) > 0 && !lw_table_cell(table, 0, column)->text;
}
