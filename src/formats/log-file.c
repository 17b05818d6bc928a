#include "formats/log-file.h"

#include "core/error.h"
#include "formats/csv.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum {
    LOG_FORMAT = 1
};

/* The names from playerID to pathY are the dissertation's. */
#define COLUMNS                                                                                    \
    "condition|playerID|order|won|diedFrom|staminaLeft|time|levels|pathX|pathY|beaten|finished|"   \
    "progress|model|actions|format"

/* Spaces part the names, so those inside one are escaped. */
static char *join_segments(char **names) {
    GString *text = g_string_new(NULL);
    for (int i = 0; names && names[i]; i++)
        g_string_append_uri_escaped(g_string_append(text, i ? " " : ""), names[i],
                                    G_URI_RESERVED_CHARS_ALLOWED_IN_PATH, TRUE);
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
    lw_table_add_number(table, LOG_FORMAT, 0);
}

static char *write_rows(const LwLogRow *rows, int n) {
    g_autoptr(LwTable) table = lw_table_new("Log", COLUMNS);
    for (int i = 0; i < n; i++)
        add_row(table, &rows[i]);
    return lw_csv_text(table);
}

char *lw_log_to_csv(const LwLog *log) {
    return write_rows(lw_log_row(log, 0), lw_log_count(log));
}

/* Appends @csv, or only its row if @file has the heading. Sets errno, or 0 for another heading. */
static gboolean append(FILE *file, const char *csv) {
    size_t length = strcspn(csv, "\r");
    char heading[sizeof COLUMNS] = {0};
    rewind(file);
    gboolean fresh = fread(heading, 1, length, file) == 0;
    errno = 0;
    if (!fresh && memcmp(heading, csv, length) != 0)
        return FALSE;
    gboolean unended = !fresh && fseek(file, -1, SEEK_END) == 0 && fgetc(file) != '\n';
    return fseek(file, 0, SEEK_END) == 0 &&
           fputs(fresh ? csv : csv + length + (unended ? 0 : 2), file) >= 0 && fflush(file) == 0 &&
           fsync(fileno(file)) == 0;
}

gboolean lw_log_append(const char *path, const LwLogRow *row, GError **error) {
    g_autofree char *csv = write_rows(row, 1);
    FILE *file = g_fopen(path, "a+b");
    gboolean written = file && append(file, csv);
    int failure = errno;
    if (file)
        fclose(file);
    return written || lw_fail(error, "%s: can't be written: %s", path,
                              failure ? g_strerror(failure)
                                      : "its first line is not a log's heading; choose a new file");
}
