#include "core/table.h"

#include "core/number.h"
#include "core/text.h"

#include <math.h>

static void clear_cell(gpointer cell) {
    g_free(((LwTableCell *)cell)->text);
}

LwTable *lw_table_new(const char *title, const char *columns) {
    LwTable *table = g_new(LwTable, 1);
    *table = (LwTable){g_strdup(title), g_ptr_array_new_with_free_func(g_free),
                       g_array_new(FALSE, TRUE, sizeof(LwTableCell))};
    g_array_set_clear_func(table->cells, clear_cell);
    g_auto(GStrv) names = g_strsplit(columns, "|", -1);
    for (int i = 0; names[i]; i++)
        lw_table_add_column(table, names[i]);
    return table;
}

LwTable *lw_table_from_series(const char *title, const LwSeries *series) {
    LwTable *table = lw_table_new(title, "");
    for (int i = 0; i < series->n_columns; i++)
        lw_table_add_column(table, series->names[i]);
    for (int i = 0; i < series->n_rows * series->n_columns; i++)
        lw_table_add_number(table, lw_series_get(series, 0, i), 0);
    return table;
}

void lw_table_free(LwTable *table) {
    if (!table)
        return;
    g_free(table->title);
    g_ptr_array_unref(table->columns);
    g_array_unref(table->cells);
    g_free(table);
}

void lw_table_add_column(LwTable *table, const char *name) {
    g_ptr_array_add(table->columns, g_strdup(name));
}

void lw_table_add_text(LwTable *table, const char *text) {
    LwTableCell cell = {g_strdup(text ? text : "")};
    g_array_append_val(table->cells, cell);
}

void lw_table_add_number(LwTable *table, double number, double margin) {
    LwTableCell cell = {NULL, number, margin};
    g_array_append_val(table->cells, cell);
}

char *lw_table_cell_text(const LwTableCell *cell) {
    if (cell->text)
        return g_strdup(cell->text);
    double size = fabs(cell->number);
    gboolean whole = cell->number == floor(cell->number) && !(cell->margin > 0);
    int decimals = whole || size >= 1000 ? 0 : size >= 100 ? 1 : size >= 10 ? 2 : 3;
    LwNumberText number = decimals == 0 && size < 1e15 ? lw_number_grouped(llround(cell->number))
                                                       : lw_number_fixed(cell->number, decimals);
    if (!(cell->margin > 0))
        return g_strdup(number.text);
    return g_strdup_printf("%s ± %s", number.text, lw_number_fixed(cell->margin, decimals).text);
}

char *lw_table_to_text(const LwTable *table) {
    int n = lw_table_columns(table);
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_autofree glong *widths = g_new0(glong, n + 1);
    for (int i = 0; i < n * (lw_table_rows(table) + 1); i++) {
        g_autofree char *text = i < n ? g_strdup(table->columns->pdata[i])
                                      : lw_table_cell_text(lw_table_cell(table, 0, i - n));
        g_ptr_array_add(texts, lw_text_printable(text));
        widths[i % n] = MAX(widths[i % n], g_utf8_strlen(texts->pdata[i], -1));
    }
    GString *out = g_string_new(NULL);
    for (int i = 0; n > 0 && i < (int)texts->len; i++) {
        int blanks = (int)(widths[i % n] - g_utf8_strlen(texts->pdata[i], -1));
        gboolean right = lw_table_is_numeric(table, i % n), last = i % n == n - 1;
        g_string_append_printf(out, "%*s%s%*s%s", right ? blanks : 0, "", (char *)texts->pdata[i],
                               right || last ? 0 : blanks, "", last ? "\n" : "  ");
    }
    return g_string_free(out, FALSE);
}
