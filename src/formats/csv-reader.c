#include "formats/csv-reader.h"

#include "core/error.h"
#include "core/file.h"
#include "core/sizes.h"
#include "core/text.h"
#include "formats/csv.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MAX_COLUMNS = LW_MAX_CSV_COLUMNS,
    WIDEST_ROW = 20 * MAX_COLUMNS, /* spreadsheets may save all their empty columns */
    SAMPLE_ROWS = 200,             /* enough to tell the separator and the width */
};

static void clear_row(gpointer row) {
    g_strfreev(((LwCsvRow *)row)->cells);
}

static void clear_csv(LwCsv *csv) {
    g_free(csv->origin);
    g_strfreev(csv->names);
    g_array_unref(csv->rows);
}

LW_DEFINE_SHARED(LwCsv, lw_csv, clear_csv)

typedef struct {
    const char *at;
    char separator;
    int line;
    int unclosed; /* the line of a quotation that never ends, or 0 */
    int too_wide; /* the line of a row at which scanning gave up, or 0 */
} Scanner;

static void scan_quotation(Scanner *scanner, GString *cell) {
    int line = scanner->line;
    for (scanner->at++; *scanner->at; scanner->at++) {
        if (*scanner->at == '"' && *++scanner->at != '"')
            return;
        scanner->line += *scanner->at == '\n';
        g_string_append_c(cell, *scanner->at);
    }
    scanner->unclosed = line;
}

static char *scan_cell(Scanner *scanner) {
    g_autoptr(GString) cell = g_string_new(NULL);
    while (*scanner->at == ' ')
        scanner->at++;
    if (*scanner->at == '"')
        scan_quotation(scanner, cell);
    size_t length = strcspn(scanner->at, (char[]){'\n', scanner->separator, '\0'});
    char *text = lw_text_tidy(g_string_append_len(cell, scanner->at, (gssize)length)->str);
    scanner->at += length;
    if (*text == '\'' && lw_csv_is_guarded(text))
        memmove(text, text + 1, strlen(text));
    return text;
}

/* The number of cells up to the last that holds anything. */
static int used_width(const LwCsvRow *row) {
    int width = row->n_cells;
    while (width > 0 && !*row->cells[width - 1])
        width--;
    return width;
}

/* Spreadsheets may save a million of them. */
static gboolean skip_empty_row(Scanner *scanner) {
    const char *end = scanner->at + strspn(scanner->at, (char[]){scanner->separator, ' ', '\0'});
    if (*end && *end != '\n')
        return FALSE;
    scanner->at = end + (*end == '\n');
    scanner->line++;
    return TRUE;
}

/* Up to @most rows that hold anything. */
static GArray *scan_rows(Scanner *scanner, guint most) {
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(LwCsvRow));
    g_array_set_clear_func(rows, clear_row);
    while (*scanner->at && rows->len < most && !scanner->too_wide) {
        if (skip_empty_row(scanner))
            continue;
        LwCsvRow row = {scanner->line};
        GPtrArray *cells = g_ptr_array_new_null_terminated(4, NULL, TRUE);
        do
            g_ptr_array_add(cells, scan_cell(scanner));
        while (*scanner->at && *scanner->at++ != '\n' && cells->len < WIDEST_ROW);
        scanner->too_wide = cells->len == WIDEST_ROW ? row.line : 0;
        scanner->line++;
        row.n_cells = (int)cells->len;
        row.cells = (char **)g_ptr_array_free(cells, FALSE);
        if (used_width(&row))
            g_array_append_val(rows, row);
        else
            clear_row(&row);
    }
    return rows;
}

static const LwCsvRow *row_at(const GArray *rows, guint index) {
    return &g_array_index(rows, LwCsvRow, index);
}

static int full_width(const LwCsvRow *row) {
    return row->n_cells;
}

/* The commonest width above 1 among the first rows, or 0. */
static int usual_width(const GArray *rows, int (*width_of)(const LwCsvRow *)) {
    int counts[MAX_COLUMNS + 1] = {0}, usual = 0;
    for (guint i = 0; i < MIN(rows->len, SAMPLE_ROWS); i++) {
        int width = MIN(width_of(row_at(rows, i)), MAX_COLUMNS);
        if (width > 1 && ++counts[width] >= counts[usual])
            usual = width;
    }
    return usual;
}

/* How well a separator cuts the text into rows of one width, once any titles are past. */
static int regularity(Scanner scanner) {
    g_autoptr(GArray) rows = scan_rows(&scanner, SAMPLE_ROWS);
    int usual = usual_width(rows, full_width), score = 0;
    for (guint i = 0, begun = FALSE; i < rows->len; i++) {
        int width = row_at(rows, i)->n_cells;
        begun |= width == usual;
        score += width == usual ? 2 : width > 1 ? 1 : -(int)begun;
    }
    return score;
}

/* Commas come last, as they are also found inside titles and numbers. */
static Scanner choose_separator(const char *text) {
    const char *named = text + (*text == '"');
    if (g_ascii_strncasecmp(named, "sep=", 4) == 0 && named[4] && named[4] != '\n') {
        const char *end = named + 5 + strspn(named + 5, "\" \t;,");
        if (*end == '\n')
            return (Scanner){end + 1, named[4], 2};
    }
    Scanner best = {text, ',', 1};
    int best_score = 0;
    for (const char *separator = "\t;,"; *separator; separator++) {
        int score = regularity((Scanner){text, *separator, 1});
        if (score > best_score) {
            best_score = score;
            best.separator = *separator;
        }
    }
    return best;
}

static gboolean has_number(const LwCsvRow *row) {
    for (int i = 0; i < row->n_cells; i++)
        if (*row->cells[i] && !row->cells[i][strspn(row->cells[i], "0123456789.,-")])
            return TRUE;
    return FALSE;
}

/* The names are in the first row that is as wide as the data; what comes before is a title. If that
 * row has numbers and follows a row of words, the data is too wide for its names. */
static guint find_names(const GArray *rows, int usual) {
    guint first = 0;
    while (used_width(row_at(rows, first)) < usual)
        first++;
    const LwCsvRow *before = first > 0 ? row_at(rows, first - 1) : NULL;
    gboolean too_wide =
        before && used_width(before) > 1 && !has_number(before) && has_number(row_at(rows, first));
    return first - too_wide;
}

static gboolean take_names(LwCsv *csv, GError **error) {
    int usual = usual_width(csv->rows, used_width);
    if (csv->rows->len == 0)
        return lw_fail(error, "the file is empty");
    if (usual == 0)
        return lw_fail(error, "there is only one column; columns need commas, semicolons or tabs "
                              "between them");
    guint place = find_names(csv->rows, usual);
    const LwCsvRow *header = row_at(csv->rows, place);
    int line = header->line;
    if (used_width(header) > MAX_COLUMNS)
        return lw_fail(error, "there are more than %d columns", MAX_COLUMNS);
    csv->n_columns = MIN(header->n_cells, MAX_COLUMNS);
    csv->names = g_new0(char *, csv->n_columns + 1);
    for (int i = 0; i < csv->n_columns; i++)
        csv->names[i] =
            *header->cells[i] ? g_strdup(header->cells[i]) : g_strdup_printf("column %d", i + 1);
    g_array_remove_range(csv->rows, 0, place + 1);
    return csv->rows->len > 0 ||
           lw_fail(error, "there are no rows under the column names on line %d", line);
}

static gboolean check_widths(const LwCsv *csv, GError **error) {
    for (int i = 0; i < lw_csv_count(csv); i++)
        if (used_width(lw_csv_row(csv, i)) > csv->n_columns)
            return lw_fail(
                error,
                csv->separator == ','
                    ? N_("line %d has %d cells, but there are %d column names; a cell with a comma "
                         "in it, such as a decimal comma, needs quotation marks")
                    : N_("line %d has %d cells, but there are %d column names"),
                lw_csv_row(csv, i)->line, used_width(lw_csv_row(csv, i)), csv->n_columns);
    return TRUE;
}

/* Counts before anything is stored, so what is inside quotations counts too. */
static gboolean check_size(const Scanner *scanner, const char *origin, GError **error) {
    int rows = 0, cells = 0;
    for (const char *c = scanner->at; *c; c++) {
        rows += *c == '\n' && c[1] != '\n';
        cells += *c == scanner->separator;
    }
    return (rows <= LW_MAX_CSV_ROWS + 1 && cells + rows <= LW_MAX_CSV_CELLS) ||
           lw_fail(error, "%s: the table is larger than the limit of %d rows or %d cells", origin,
                   LW_MAX_CSV_ROWS, LW_MAX_CSV_CELLS);
}

LwCsv *lw_csv_parse(const char *text, const char *origin, GError **error) {
    Scanner scanner = choose_separator(text);
    if (!check_size(&scanner, origin, error))
        return NULL;
    g_autoptr(LwCsv) csv = g_new0(LwCsv, 1);
    csv->origin = g_strdup(origin);
    csv->separator = scanner.separator;
    csv->rows = scan_rows(&scanner, G_MAXUINT);
    if (scanner.unclosed)
        lw_fail(error, "line %d: a quotation mark is never closed", scanner.unclosed);
    else if (scanner.too_wide)
        lw_fail(error, "line %d: there are more than %d columns", scanner.too_wide, MAX_COLUMNS);
    else if (take_names(csv, error) && check_widths(csv, error))
        return g_steal_pointer(&csv);
    g_prefix_error(error, "%s: ", origin);
    return NULL;
}

LwCsv *lw_csv_load(const char *path, GError **error) {
    g_autofree char *text = lw_file_read_text(path, error);
    return text ? lw_csv_parse(text, path, error) : NULL;
}

static gboolean same_but_for_case(gconstpointer a, gconstpointer b) {
    return g_ascii_strcasecmp(a, b) == 0;
}

static gboolean same_words(gconstpointer first, gconstpointer second) {
    for (const char *a = first, *b = second;; a++, b++) {
        a += strspn(a, " _-");
        b += strspn(b, " _-");
        if (!*a || g_ascii_tolower(*a) != g_ascii_tolower(*b))
            return !*a && !*b;
    }
}

int lw_csv_find(const LwCsv *csv, const char *name, GError **error) {
    static const GEqualFunc ways[] = {g_str_equal, same_but_for_case, same_words};
    g_autofree char *tidy = lw_text_tidy(name);
    int found = -1, matches = 0;
    for (size_t way = 0; way < G_N_ELEMENTS(ways) && !matches; way++)
        for (int i = 0; i < csv->n_columns; i++)
            if (ways[way](csv->names[i], tidy) && matches++ == 0)
                found = i;
    if (matches == 1)
        return found;
    if (matches)
        lw_fail(error, "%d columns are called '%s'", matches, name);
    else
        lw_fail_unknown(error, "column", name, (gconstpointer)csv->names);
    g_prefix_error(error, "%s: ", csv->origin);
    return -1;
}
