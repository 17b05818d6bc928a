#include "formats/csv.h"

#include "core/number.h"

#include <math.h>
#include <string.h>

static void write_text(GString *out, const char *text, const char *suffix) {
    g_autoptr(GString) field = g_string_new(*text && strchr("=+-@\t\r", *text) ? "'" : "");
    g_string_append_printf(field, "%s%s", text, suffix);
    const char *quote = strpbrk(field->str, ",\"\r\n") ? "\"" : "";
    g_string_replace(field, "\"", "\"\"", 0);
    g_string_append_printf(out, "%s%s%s,", quote, field->str, quote);
}

static void write_number(GString *out, double number) {
    g_string_append_printf(out, "%s,", isfinite(number) ? lw_number(number).text : "");
}

char *lw_csv_text(const LwTable *table) {
    int n = lw_table_columns(table);
    g_autofree gboolean *has_margin = g_new0(gboolean, n + 1);
    for (int i = 0; i < n * lw_table_rows(table); i++)
        has_margin[i % n] |= lw_table_cell(table, 0, i)->margin > 0;
    GString *out = g_string_new(NULL);
    for (int row = -1; n > 0 && row < lw_table_rows(table); row++) {
        for (int column = 0; column < n; column++) {
            const LwTableCell *cell = row < 0 ? NULL : lw_table_cell(table, row, column);
            if (!cell || cell->text)
                write_text(out, cell ? cell->text : table->columns->pdata[column], "");
            else
                write_number(out, cell->number);
            if (has_margin[column] && cell)
                write_number(out, cell->text ? NAN : cell->margin);
            else if (has_margin[column])
                write_text(out, table->columns->pdata[column], "-margin");
        }
        g_string_append(g_string_truncate(out, out->len - 1), "\r\n");
    }
    return g_string_free(out, FALSE);
}
