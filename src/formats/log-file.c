#include "formats/log-file.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/csv.h"

#include <string.h>

/* The names from playerID to pathY are the dissertation's. */
#define COLUMNS                                                                                    \
    "condition|playerID|order|won|diedFrom|staminaLeft|time|levels|pathX|pathY|beaten|finished|"   \
    "progress|model|actions|format"

/* Spaces part the names, so those inside one are escaped, as is what a reader would tidy. */
static char *join_segments(char **names) {
    GString *text = g_string_new(NULL);
    for (int i = 0; names && names[i]; i++) {
        g_autofree char *tidy = lw_text_tidy(names[i]);
        g_string_append_uri_escaped(g_string_append(text, i ? " " : ""), names[i],
                                    G_URI_RESERVED_CHARS_ALLOWED_IN_PATH,
                                    g_str_equal(tidy, names[i]));
    }
    return g_string_free(text, FALSE);
}

static void add_row(LwTable *table, const LwLogRow *row) {
    g_autofree char *segments = join_segments(row->segments);
    lw_table_add_text(table, row->condition);
    lw_table_add_text(table, row->player);
    lw_table_add_number(table, row->order, 0);
    lw_table_add_number(table, row->won, 0);
    lw_table_add_text(table, row->cause);
    lw_table_add_number(table, row->stamina, 0);
    lw_table_add_number(table, row->seconds, 0);
    lw_table_add_text(table, segments);
    lw_table_add_text(table, row->path_x);
    lw_table_add_text(table, row->path_y);
    lw_table_add_number(table, row->beaten, 0);
    lw_table_add_number(table, row->finished, 0);
    lw_table_add_number(table, row->progress, 0);
    lw_table_add_text(table, row->model);
    lw_table_add_text(table, row->actions);
    lw_table_add_number(table, LW_LOG_FORMAT, 0);
}

LwTable *lw_log_table(const LwLog *log) {
    LwTable *table = lw_table_new("Log", COLUMNS);
    for (int i = 0; i < lw_log_count(log); i++)
        add_row(table, lw_log_row(log, i));
    return table;
}

gboolean lw_log_append(const char *path, const LwLogRow *row, GError **error) {
    g_autoptr(LwTable) table = lw_table_new("Log", COLUMNS);
    add_row(table, row);
    return lw_csv_append(path, table, error);
}
