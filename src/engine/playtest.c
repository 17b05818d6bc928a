/* The participants of a playtest. Its folder is the only memory, so a restart changes nothing. */
#include "engine/playtest.h"

#include "core/error.h"
#include "core/rng.h"
#include "core/text.h"
#include "formats/csv-reader.h"
#include "formats/csv.h"

#include <glib/gstdio.h>
#include <gsl/gsl_statistics_double.h>

#define PARTICIPANTS "participants.csv"
#define ANSWERS "answers.csv"
#define LOG "log.csv"

enum {
    FORMAT = 1
};

/* The rows of one of the folder's files, by condition. */
typedef struct {
    LwCsv *csv; /* NULL before the first row */
    int n;
    int *conditions; /* for each row, the place of its own, or -1 if the plan no longer has it */
} Records;

static void clear_records(Records *records) {
    lw_csv_unref(records->csv);
    g_free(records->conditions);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Records, clear_records)

static int find_condition(const LwPlaytest *playtest, const char *cell) {
    for (int i = 0; i < (int)playtest->conditions->len; i++) {
        g_autofree char *name = lw_text_tidy(lw_playtest_condition(playtest, i)->name);
        if (g_str_equal(name, cell))
            return i;
    }
    return -1;
}

static gboolean read_records(const LwPlaytest *playtest, const char *name, Records *records,
                             GError **error) {
    g_autofree char *path = g_build_filename(playtest->folder, name, NULL);
    GStatBuf status;
    if (g_stat(path, &status) != 0 || status.st_size == 0)
        return TRUE;
    records->csv = lw_csv_load(path, error);
    int column = records->csv ? lw_csv_find(records->csv, "condition", error) : -1;
    if (column < 0)
        return FALSE;
    records->n = lw_csv_count(records->csv);
    records->conditions = g_new0(int, records->n);
    for (int row = 0; row < records->n; row++)
        records->conditions[row] = find_condition(playtest, lw_csv_cell(records->csv, row, column));
    return TRUE;
}

static int count_records(const Records *records, int first, int condition) {
    int count = 0;
    for (int row = first; row < records->n; row++)
        count += records->conditions[row] == condition;
    return count;
}

/* Draws one of the places that the present block has left, which comes to the same as shuffling
 * each block, and needs no state but the assignments so far. */
static int draw_condition(const LwPlaytest *playtest, const Records *before, guint64 seed) {
    int n = (int)playtest->conditions->len;
    int first = before->n - before->n % (n * playtest->repeats);
    g_autofree double *left = g_new0(double, n);
    for (int i = 0; i < n; i++)
        left[i] = MAX(playtest->repeats - count_records(before, first, i), 0);
    return lw_rng_weighted(&(LwRng){seed}, left, n);
}

/* Above all so far, even if rows were taken out by hand. 0 on failure. */
static int next_number(const Records *before, GError **error) {
    if (!before->csv)
        return 1;
    int column = lw_csv_find(before->csv, "playerID", error);
    gint64 highest = before->n;
    for (int row = 0; column >= 0 && row < before->n; row++) {
        const char *id = lw_csv_cell(before->csv, row, column);
        gint64 number = 0;
        if (*id && g_ascii_string_to_signed(id + 1, 10, 0, G_MAXINT - 1, &number, NULL))
            highest = MAX(highest, number);
    }
    return column < 0 ? 0 : (int)highest + 1;
}

static gboolean append(const LwPlaytest *playtest, const char *name, const LwTable *row,
                       GError **error) {
    g_autofree char *path = g_build_filename(playtest->folder, name, NULL);
    return lw_csv_append(path, row, error);
}

static gboolean note_participant(const LwPlaytest *playtest, const LwSitting *sitting,
                                 GError **error) {
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *began = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    g_autoptr(LwTable) row = lw_table_new("Participants", "condition|playerID|seed|began|format");
    lw_table_add_text(row, sitting->condition);
    lw_table_add_text(row, sitting->player);
    lw_table_add_number(row, (double)sitting->seed, 0);
    lw_table_add_text(row, began);
    lw_table_add_number(row, FORMAT, 0);
    return append(playtest, PARTICIPANTS, row, error);
}

LwSitting *lw_playtest_enrol(const LwPlaytest *playtest, GError **error) {
    g_auto(Records) before = {0};
    int number =
        read_records(playtest, PARTICIPANTS, &before, error) ? next_number(&before, error) : 0;
    if (number == 0)
        return NULL;
    guint64 seed = lw_seed_split(playtest->seed, number);
    const LwPlaytestCondition *condition =
        lw_playtest_condition(playtest, draw_condition(playtest, &before, seed));
    /* Short enough for a spreadsheet to keep. */
    g_autoptr(LwSitting) sitting = lw_sitting_new(condition->workspace, seed >> 33, error);
    if (!sitting)
        return NULL;
    sitting->log_path = g_build_filename(playtest->folder, LOG, NULL);
    sitting->condition = g_strdup(condition->name);
    sitting->player = g_strdup_printf("p%03d", number);
    sitting->limit = 60 * playtest->minutes;
    return note_participant(playtest, sitting, error) ? g_steal_pointer(&sitting) : NULL;
}

gboolean lw_playtest_answer(const LwPlaytest *playtest, const LwSitting *sitting,
                            const int *answers, GError **error) {
    const LwQuestionnaire *questionnaire = playtest->questionnaire;
    g_autoptr(LwTable) row = lw_table_new("Answers", "condition|playerID");
    for (int i = 0; i < questionnaire->n_items; i++)
        lw_table_add_column(row, questionnaire->names[i]);
    lw_table_add_column(row, "format");
    lw_table_add_text(row, sitting->condition);
    lw_table_add_text(row, sitting->player);
    for (int i = 0; i < questionnaire->n_items; i++)
        lw_table_add_number(row, answers[i] > 0 ? (double)answers[i] : NAN, 0);
    lw_table_add_number(row, FORMAT, 0);
    return append(playtest, ANSWERS, row, error);
}

static gboolean add_median(LwTable *table, const Records *answers, int condition, const char *item,
                           GError **error) {
    int column = answers->csv ? lw_csv_find(answers->csv, item, error) : -1, n = 0;
    g_autofree double *values = column >= 0 ? lw_csv_numbers(answers->csv, column, error) : NULL;
    for (int row = 0; values && row < answers->n; row++)
        if (answers->conditions[row] == condition && !isnan(values[row]))
            values[n++] = values[row];
    lw_table_add_number(table, n > 0 ? gsl_stats_median(values, 1, n) : NAN, 0);
    return values || !answers->csv;
}

LwTable *lw_playtest_status(const LwPlaytest *playtest, GError **error) {
    g_auto(Records) participants = {0};
    g_auto(Records) answers = {0};
    if (!read_records(playtest, PARTICIPANTS, &participants, error) ||
        !read_records(playtest, ANSWERS, &answers, error))
        return NULL;
    char **items = playtest->questionnaire->names;
    g_autoptr(LwTable) table = lw_table_new("Conditions", "condition|participants|answered");
    for (int i = 0; items[i]; i++)
        lw_table_add_column(table, items[i]);
    for (int condition = 0; condition < (int)playtest->conditions->len; condition++) {
        lw_table_add_text(table, lw_playtest_condition(playtest, condition)->name);
        lw_table_add_number(table, count_records(&participants, 0, condition), 0);
        lw_table_add_number(table, count_records(&answers, 0, condition), 0);
        for (int i = 0; items[i]; i++)
            if (!add_median(table, &answers, condition, items[i], error))
                return NULL;
    }
    return g_steal_pointer(&table);
}
