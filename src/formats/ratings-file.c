#include "formats/ratings-file.h"

#include "analysis/statistics.h"
#include "core/error.h"
#include "core/file.h"
#include "core/text.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>

/* Sums of squares stay finite below this. */
#define LARGEST_RATING 1e100

typedef struct {
    const LwCsv *csv;
    const LwCorpus *levels;
    GHashTable *places; /* from a level's tidied name to its place + 1 */
    int level_column;
    GArray *columns; /* int: those that were asked for, then the other numeric ones */
    int n_asked;
    GPtrArray *numbers; /* for each of those, a double for each row */
} Reader;

static void clear_reader(Reader *reader) {
    g_hash_table_unref(reader->places);
    g_array_unref(reader->columns);
    g_ptr_array_unref(reader->numbers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, clear_reader)

/* By its name or its file's name; -1 for none. */
static int find_level(const Reader *reader, const char *name) {
    gpointer place = g_hash_table_lookup(reader->places, name);
    g_autofree char *stem =
        !place && (lw_file_has_suffix(name, ".txt") || lw_file_has_suffix(name, ".lvl") ||
                   lw_file_has_suffix(name, ".tmj"))
            ? lw_file_stem(name)
            : NULL;
    return GPOINTER_TO_INT(stem ? g_hash_table_lookup(reader->places, stem) : place) - 1;
}

static gboolean is_taken(const Reader *reader, int column) {
    for (guint i = 0; i < reader->columns->len; i++)
        if (g_array_index(reader->columns, int, i) == column)
            return TRUE;
    return FALSE;
}

static gboolean take_column(Reader *reader, int column, GError **error) {
    double *numbers = column < 0 ? NULL : lw_csv_numbers(reader->csv, column, error);
    if (!numbers)
        return FALSE;
    g_array_append_val(reader->columns, column);
    g_ptr_array_add(reader->numbers, numbers);
    return TRUE;
}

static gboolean take_asked_columns(Reader *reader, const char *list, GError **error) {
    gboolean whole = !*list || lw_csv_find(reader->csv, list, NULL) >= 0;
    g_auto(GStrv) names =
        whole ? g_strdupv((char *[]){(char *)list, NULL}) : g_strsplit(list, ",", -1);
    for (; names[reader->n_asked]; reader->n_asked++)
        if (!take_column(
                reader, lw_csv_find(reader->csv, g_strstrip(names[reader->n_asked]), error), error))
            return FALSE;
    return TRUE;
}

static int count_named_levels(const Reader *reader, int column) {
    g_autofree guint8 *named = g_malloc0(lw_corpus_count(reader->levels) + 1);
    int count = 0;
    for (int row = 0; row < lw_csv_count(reader->csv); row++) {
        int level = find_level(reader, lw_csv_cell(reader->csv, row, column));
        count += level >= 0 && !named[level];
        named[level < 0 ? lw_corpus_count(reader->levels) : level] = TRUE;
    }
    return count;
}

static gboolean find_level_column(Reader *reader, const char *name, GError **error) {
    int asked = *name ? lw_csv_find(reader->csv, name, error) : -1, most = 0;
    if (*name && asked < 0)
        return FALSE;
    for (int column = 0; column < reader->csv->n_columns; column++) {
        gboolean eligible = *name ? column == asked : !is_taken(reader, column);
        int count = eligible ? count_named_levels(reader, column) : 0;
        if (count > most) {
            most = count;
            reader->level_column = column;
        }
    }
    return most > 0 ||
           lw_fail(error,
                   *name
                       ? N_("%s: no row names any of the levels, which have names such as '%s'")
                       : N_("%s: no column names any of the levels, which have names such as '%s'"),
                   reader->csv->origin, lw_corpus_name(reader->levels, 0));
}

/* For each level, a GArray of its rows. */
static GPtrArray *gather_rows(const Reader *reader, GPtrArray *notes) {
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int i = 0; i < lw_corpus_count(reader->levels); i++)
        g_ptr_array_add(rows, g_array_new(FALSE, FALSE, sizeof(int)));
    int strays = 0, first = 0;
    for (int row = 0; row < lw_csv_count(reader->csv); row++) {
        int level = find_level(reader, lw_csv_cell(reader->csv, row, reader->level_column));
        if (level >= 0)
            g_array_append_val(rows->pdata[level], row);
        else if (strays++ == 0)
            first = row;
    }
    if (strays)
        g_ptr_array_add(
            notes, g_strdup_printf(LW_("Rows that name no level were left out: %d, the first being "
                                       "'%s' on line %d."),
                                   strays, lw_csv_cell(reader->csv, first, reader->level_column),
                                   lw_csv_row(reader->csv, first)->line));
    return rows;
}

static gboolean exclude_levels(const Reader *reader, const char *list, GPtrArray *rows,
                               GError **error) {
    g_auto(GStrv) names = g_strsplit(list, ",", -1);
    for (int i = 0; names[i]; i++) {
        g_autofree char *name = lw_text_tidy(names[i]);
        int level = find_level(reader, name);
        if (level < 0)
            return lw_fail(error, "there is no level '%s' to exclude", name);
        g_array_set_size(rows->pdata[level], 0);
    }
    return TRUE;
}

static double pool(const double *numbers, const GArray *rows, gboolean median) {
    g_autofree double *values = g_new(double, rows->len + 1);
    LwSample sample = {values};
    for (guint i = 0; i < rows->len; i++)
        if (!isnan(values[sample.n] = numbers[g_array_index(rows, int, i)]))
            sample.n++;
    LwSummary summary = lw_sample_summary(sample);
    return median ? lw_median(sample) : lw_summary_mean(&summary);
}

static LwRatings *new_ratings(const Reader *reader) {
    int n = (int)reader->columns->len;
    g_autofree const char **names = g_new0(const char *, n + 2);
    g_autoptr(GString) rating = g_string_new(reader->n_asked > 1 ? "mean of " : "");
    for (int i = 0; i < n; i++) {
        names[i + 1] = reader->csv->names[g_array_index(reader->columns, int, i)];
        if (i < reader->n_asked)
            g_string_append_printf(rating, "%s%s", i ? " and " : "", names[i + 1]);
    }
    names[LW_RATING] = rating->str;
    LwRatings *ratings = g_new(LwRatings, 1);
    *ratings = (LwRatings){lw_corpus_new(reader->levels->title), lw_series_new(names)};
    return ratings;
}

static LwRatings *pool_levels(const Reader *reader, const GPtrArray *rows, gboolean median,
                              GError **error) {
    g_autoptr(LwRatings) ratings = new_ratings(reader);
    g_autofree double *values = g_new0(double, ratings->values->n_columns);
    const char *origin = reader->csv->origin, *name = ratings->values->names[LW_RATING];
    for (int level = 0; level < (int)rows->len; level++) {
        values[LW_RATING] = 0;
        for (int i = 0; i < (int)reader->numbers->len; i++) {
            values[i + 1] = pool(reader->numbers->pdata[i], rows->pdata[level], median);
            values[LW_RATING] += i < reader->n_asked ? values[i + 1] / reader->n_asked : 0;
        }
        if (fabs(values[LW_RATING]) > LARGEST_RATING) {
            lw_fail(error, "%s: the values of '%s' are too large", origin, name);
            return NULL;
        }
        if (isnan(values[LW_RATING]))
            continue;
        lw_corpus_add(ratings->levels, lw_corpus_name(reader->levels, level),
                      lw_corpus_level(reader->levels, level));
        lw_series_add(ratings->values, values);
    }
    if (ratings->values->n_rows > 0)
        return g_steal_pointer(&ratings);
    lw_fail(error, "%s: '%s' is empty for every level", origin, name);
    return NULL;
}

LwRatings *lw_ratings_read(const LwCsv *csv, const LwCorpus *levels, LwRatingsOptions options,
                           GPtrArray *notes, GError **error) {
    g_auto(Reader) reader = {csv, levels,
                             g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                             .columns = g_array_new(FALSE, FALSE, sizeof(int)),
                             .numbers = g_ptr_array_new_with_free_func(g_free)};
    for (int i = 0; i < lw_corpus_count(levels); i++)
        if (!g_hash_table_insert(reader.places, lw_text_tidy(lw_corpus_name(levels, i)),
                                 GINT_TO_POINTER(i + 1)))
            g_ptr_array_add(
                notes, g_strdup_printf(
                           LW_("Several levels are called '%s'; the last one gets the ratings."),
                           lw_corpus_name(levels, i)));
    if (!take_asked_columns(&reader, options.columns, error) ||
        !find_level_column(&reader, options.level_column, error))
        return NULL;
    for (int i = 0; i < csv->n_columns; i++)
        if (i != reader.level_column && !is_taken(&reader, i) && lw_csv_is_numeric(csv, i))
            take_column(&reader, i, NULL);
    g_autoptr(GPtrArray) rows = gather_rows(&reader, notes);
    LwRatings *ratings = exclude_levels(&reader, options.exclude, rows, error)
                             ? pool_levels(&reader, rows, options.median, error)
                             : NULL;
    if (ratings && ratings->values->n_rows < lw_corpus_count(levels))
        g_ptr_array_add(
            notes, g_strdup_printf(LW_("Levels that are excluded or have no rating: %d of %d."),
                                   lw_corpus_count(levels) - ratings->values->n_rows,
                                   lw_corpus_count(levels)));
    return ratings;
}

void lw_ratings_free(LwRatings *ratings) {
    if (!ratings)
        return;
    lw_corpus_unref(ratings->levels);
    lw_series_free(ratings->values);
    g_free(ratings);
}
