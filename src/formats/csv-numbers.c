/* The numbers in a CSV file's cells. "1,250" means one thing where the decimal mark is a comma and
 * another where it is a point, so the mark is worked out from the cells that allow only one. */
#include "core/error.h"
#include "core/number.h"
#include "formats/csv-reader.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_NUMBER = 1000
};

typedef enum {
    POINT = 1,
    COMMA = 2,
    EITHER = POINT | COMMA
} Marks;

static gboolean is_among(const char *text, const char *const *words) {
    while (*words && g_ascii_strcasecmp(text, *words) != 0)
        words++;
    return *words != NULL;
}

/* Takes out the marks between thousands, if they are where such marks belong. */
static void join_thousands(GString *text, char mark) {
    static const char digits[] = "0123456789";
    gsize at = strspn(text->str, "+-"), lead = strspn(text->str + at, digits);
    if (lead < 1 || lead > 3 || text->str[at] == '0')
        return;
    for (at += lead; text->str[at] == mark && strspn(text->str + at + 1, digits) == 3; at += 3)
        g_string_erase(text, (gssize)at, 1);
}

static gboolean read_cell(const char *cell, Marks mark, double *value) {
    if (!g_ascii_isdigit(*cell)) {
        *value = NAN;
        if (is_among(cell, (const char *[]){"", "NA", "N/A", "#N/A", "NaN", NULL}))
            return TRUE;
        *value = is_among(cell, (const char *[]){"true", "yes", NULL});
        if (*value > 0 || is_among(cell, (const char *[]){"false", "no", NULL}))
            return TRUE;
    }
    if (strlen(cell) > LONGEST_NUMBER)
        return FALSE;
    g_autoptr(GString) text = g_string_new(cell);
    g_string_replace(text, "−", "-", 1);
    gboolean percent = g_str_has_suffix(cell, "%");
    g_string_truncate(text, text->len - percent);
    char grouping = mark == POINT ? ',' : '.';
    join_thousands(text, ' ');
    join_thousands(text, '\'');
    join_thousands(text, grouping);
    if (strchr(text->str, grouping) ||
        !lw_number_parse(g_strdelimit(g_strchomp(text->str), ",", '.'), value))
        return FALSE;
    *value /= percent ? 100 : 1;
    return TRUE;
}

/* The decimal marks under which @cell is a number. */
static Marks marks_of(const char *cell) {
    double value;
    if (!strpbrk(cell, ".,"))
        return read_cell(cell, POINT, &value) ? EITHER : 0;
    return (read_cell(cell, POINT, &value) ? POINT : 0) |
           (read_cell(cell, COMMA, &value) ? COMMA : 0);
}

/* The marks that suit a whole column, or 0 with an error. */
static Marks column_marks(const LwCsv *csv, int column, GError **error) {
    Marks marks = EITHER;
    for (int row = 0; row < lw_csv_count(csv) && marks; row++) {
        const char *cell = lw_csv_cell(csv, row, column);
        Marks own = marks_of(cell);
        marks &= own;
        if (!marks)
            lw_fail(error,
                    !own           ? N_("%s: line %d: '%s' in the column '%s' is not a number")
                    : own == COMMA ? N_("%s: line %d: '%s' in the column '%s' has a decimal comma, "
                                        "where earlier rows have points")
                                   : N_("%s: line %d: '%s' in the column '%s' has a decimal point, "
                                        "where earlier rows have commas"),
                    csv->origin, lw_csv_row(csv, row)->line, cell, csv->names[column]);
    }
    return marks;
}

static int find_cell_with(const LwCsv *csv, int column, const char *marks) {
    for (int row = 0; row < lw_csv_count(csv); row++)
        if (strpbrk(lw_csv_cell(csv, row, column), marks))
            return row;
    return -1;
}

/* For a column that reads both ways: the other columns decide, or else the separator. */
static Marks settle_mark(const LwCsv *csv, int column, GError **error) {
    Marks seen = 0;
    if (find_cell_with(csv, column, ".,") < 0)
        return POINT;
    for (int other = 0; other < csv->n_columns; other++)
        seen |= column_marks(csv, other, NULL) % EITHER;
    if (seen == POINT || seen == COMMA)
        return seen;
    int row = find_cell_with(csv, column, ",");
    if (row < 0 || csv->separator == ';')
        return row < 0 ? POINT : COMMA;
    lw_fail(error,
            "%s: line %d: the comma of '%s' in the column '%s' may mark decimals or thousands; "
            "save the file with decimal points, and no marks between thousands",
            csv->origin, lw_csv_row(csv, row)->line, lw_csv_cell(csv, row, column),
            csv->names[column]);
    return 0;
}

double *lw_csv_numbers(const LwCsv *csv, int column, GError **error) {
    Marks mark = column_marks(csv, column, error);
    if (mark == EITHER)
        mark = settle_mark(csv, column, error);
    if (!mark)
        return NULL;
    double *numbers = g_new(double, lw_csv_count(csv));
    for (int row = 0; row < lw_csv_count(csv); row++)
        read_cell(lw_csv_cell(csv, row, column), mark, &numbers[row]);
    return numbers;
}

gboolean lw_csv_is_numeric(const LwCsv *csv, int column) {
    g_autofree double *numbers = lw_csv_numbers(csv, column, NULL);
    for (int row = 0; numbers && row < lw_csv_count(csv); row++)
        if (!isnan(numbers[row]))
            return TRUE;
    return FALSE;
}
