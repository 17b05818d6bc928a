#include "formats/csv.h"

#include "core/error.h"
#include "core/number.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <math.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

gboolean lw_csv_is_guarded(const char *text) {
    text += strspn(text, "' \n");
    return *text && strchr("=+-@\t\r", *text);
}

/* Semicolons and tabs are quoted too: a spreadsheet that cut there could find a formula next. */
static void write_text(GString *out, const char *text, const char *suffix) {
    g_autoptr(GString) field = g_string_append(g_string_new(text), suffix);
    double number;
    if (lw_csv_is_guarded(field->str) && !lw_number_parse(field->str, &number))
        g_string_prepend_c(field, '\'');
    const char *quote = strpbrk(field->str, ",;\t\"\r\n") ? "\"" : "";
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

/* Appends @csv, or only its rows if @file has the heading. Sets errno, or 0 for another heading. */
static gboolean append(FILE *file, const char *csv) {
    size_t length = strcspn(csv, "\r");
    g_autofree char *heading = g_malloc0(length + 1);
    rewind(file);
    char mark[4] = "";
    if (!fgets(mark, sizeof mark, file) || strcmp(mark, "\xef\xbb\xbf") != 0)
        rewind(file); /* but stay past the byte-order mark that a spreadsheet adds */
    gboolean fresh = fread(heading, 1, length + 1, file) == 0;
    errno = 0;
    if (!fresh && (memcmp(heading, csv, length) != 0 || !strchr("\r\n", heading[length])))
        return FALSE;
    gboolean unended = !fresh && fseek(file, -1, SEEK_END) == 0 && fgetc(file) != '\n';
    return fseek(file, 0, SEEK_END) == 0 &&
           fputs(fresh ? csv : csv + length + (unended ? 0 : 2), file) >= 0 && fflush(file) == 0 &&
           fsync(fileno(file)) == 0;
}

gboolean lw_csv_append(const char *path, const LwTable *table, GError **error) {
    g_autofree char *csv = lw_csv_text(table);
    FILE *file = g_fopen(path, "a+b");
    /* The lock keeps two writers' rows apart, so that half a row can be taken back. */
    if (file) {
        (void)setvbuf(file, NULL, _IONBF, 0);
        (void)flock(fileno(file), LOCK_EX);
    }
    GStatBuf before;
    gboolean opened = file && fstat(fileno(file), &before) == 0;
    gboolean written = opened && append(file, csv);
    int failure = errno;
    if (opened && !written && failure && ftruncate(fileno(file), before.st_size) != 0)
        g_debug("%s keeps half a row: %s", path, g_strerror(errno));
    if (file)
        fclose(file);
    if (written)
        return TRUE;
    if (failure)
        return lw_fail(error, "%s: can't be written: %s", path, g_strerror(failure));
    return lw_fail(error, "%s: can't be added to, as its first line is not the heading %.*s", path,
                   (int)strcspn(csv, "\r"), csv);
}
