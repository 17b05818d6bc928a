/* The part of log-file.h that reads. */
#include "core/error.h"
#include "core/sizes.h"
#include "formats/csv-reader.h"
#include "formats/log-file.h"

#include <math.h>
#include <string.h>

enum {
    ORDER,
    STAMINA,
    TIME,
    BEATEN,
    PROGRESS,
    FORMAT,
    N_NUMBERS
};

typedef struct {
    const LwCsv *csv;
    double *numbers[N_NUMBERS]; /* NULL for a column that is not there */
} Reader;

static const char *text_at(const LwCsv *csv, int row, const char *name) {
    int column = lw_csv_find(csv, name, NULL);
    return column < 0 ? "" : lw_csv_cell(csv, row, column);
}

static double number_at(const Reader *reader, int row, int column) {
    return reader->numbers[column] ? reader->numbers[column][row] : NAN;
}

static int count_at(const Reader *reader, int row, int column, int fallback) {
    double number = number_at(reader, row, column);
    return isnan(number) ? fallback : (int)CLAMP(number, 0, G_MAXINT);
}

static gboolean read_truth(const LwCsv *csv, int row, const char *name, gboolean *truth,
                           GError **error) {
    static const char *const words[] = {"0",   "1",   "false", "true", "no",
                                        "yes", "0.0", "1.0",   "0,0",  "1,0"};
    const char *text = text_at(csv, row, name);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_ascii_strcasecmp(text, words[i]) == 0) {
            *truth = i % 2 == 1;
            return TRUE;
        }
    return lw_fail(error, "'%s' must be 1 or 0, not '%s'", name, text);
}

static char **split_segments(const char *text) {
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (int i = 0; words[i]; i++) {
        g_autofree char *name = g_uri_unescape_string(words[i], NULL);
        if (*words[i])
            g_strv_builder_add(names, name && g_utf8_validate(name, -1, NULL) ? name : words[i]);
    }
    return g_strv_builder_end(names);
}

static gboolean read_row(const Reader *reader, int at, LwLog *log, GError **error) {
    const LwCsv *csv = reader->csv;
    double progress = number_at(reader, at, PROGRESS);
    g_auto(LwLogRow) row = {.condition = g_strdup(text_at(csv, at, "condition")),
                            .player = g_strdup(text_at(csv, at, "playerID")),
                            .model = g_strdup(text_at(csv, at, "model")),
                            .order = count_at(reader, at, ORDER, at),
                            .cause = g_strdup(text_at(csv, at, "diedFrom")),
                            .stamina = number_at(reader, at, STAMINA),
                            .seconds = number_at(reader, at, TIME),
                            .segments = split_segments(text_at(csv, at, "levels")),
                            .beaten = count_at(reader, at, BEATEN, -1),
                            .progress = isnan(progress) ? 0 : progress,
                            .path_x = g_strdup(text_at(csv, at, "pathX")),
                            .path_y = g_strdup(text_at(csv, at, "pathY")),
                            .actions = g_strdup(text_at(csv, at, "actions"))};
    if (number_at(reader, at, FORMAT) > LW_LOG_FORMAT)
        return lw_fail(error,
                       "this log is from a newer Levelwright; this one reads formats up to %d",
                       LW_LOG_FORMAT);
    if (!*row.condition || !*row.player)
        return lw_fail(error, "'%s' is empty", *row.condition ? "playerID" : "condition");
    if (!read_truth(csv, at, "won", &row.won, error) ||
        (*text_at(csv, at, "finished") && !read_truth(csv, at, "finished", &row.finished, error)))
        return FALSE;
    lw_log_take(log, &row);
    return TRUE;
}

static gboolean read_rows(Reader *reader, LwLog *log, GError **error) {
    static const char *const names[] = {"order",  "staminaLeft", "time",
                                        "beaten", "progress",    "format"};
    const LwCsv *csv = reader->csv;
    for (int i = 0; i < N_NUMBERS; i++) {
        int column = lw_csv_find(csv, names[i], NULL);
        if (column >= 0 && !(reader->numbers[i] = lw_csv_numbers(csv, column, error)))
            return FALSE;
    }
    for (int row = 0; row < lw_csv_count(csv); row++)
        if (!read_row(reader, row, log, error)) {
            g_prefix_error(error, "%s:%d: ", csv->origin, lw_csv_row(csv, row)->line);
            return FALSE;
        }
    return TRUE;
}

/* A report has a column for each condition and a row for each cause. */
static gboolean check_variety(const LwCsv *csv, const char *name, guint most, GError **error) {
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    int column = lw_csv_find(csv, name, NULL);
    for (int row = 0; column >= 0 && row < lw_csv_count(csv); row++) {
        g_hash_table_add(seen, (gpointer)lw_csv_cell(csv, row, column));
        if (g_hash_table_size(seen) > most)
            return lw_fail(error, "%s:%d: '%s' has more than the limit of %u different values",
                           csv->origin, lw_csv_row(csv, row)->line, name, most);
    }
    return TRUE;
}

LwLog *lw_log_load(const char *path, GError **error) {
    g_autoptr(LwCsv) csv = lw_csv_load(path, error);
    if (!csv || lw_csv_find(csv, "condition", error) < 0 ||
        lw_csv_find(csv, "playerID", error) < 0 || lw_csv_find(csv, "won", error) < 0 ||
        !check_variety(csv, "condition", LW_MAX_LOG_CONDITIONS, error) ||
        !check_variety(csv, "diedFrom", LW_MAX_LOG_CAUSES, error))
        return NULL;
    Reader reader = {csv};
    g_autoptr(LwLog) log = lw_log_new();
    gboolean ok = read_rows(&reader, log, error);
    for (int i = 0; i < N_NUMBERS; i++)
        g_free(reader.numbers[i]);
    return ok ? g_steal_pointer(&log) : NULL;
}
