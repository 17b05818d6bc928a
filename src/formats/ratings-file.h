/* Ratings of levels, from a CSV file with a column of the levels' names. A level may have many
 * rows, such as one for each player. */
#pragma once

#include "core/series.h"
#include "formats/csv-reader.h"
#include "search/corpus.h"

typedef struct {
    const char *columns;      /* one name, or several with commas between for their mean */
    const char *level_column; /* empty for the one that names the most levels */
    const char *exclude;      /* names of levels, with commas between */
    gboolean median;          /* of a level's rows, rather than their mean */
} LwRatingsOptions;

/* Places in a row of `values`. The file's other columns of numbers follow. */
enum {
    LW_RATING,
    LW_FIRST_COLUMN_ASKED
};

typedef struct {
    LwCorpus *levels; /* those that have a rating; at least one */
    LwSeries *values; /* a row for each */
} LwRatings;

/* Adds a sentence to @notes for each kind of row or level that it passes over. */
LwRatings *lw_ratings_read(const LwCsv *csv, const LwCorpus *levels, LwRatingsOptions options,
                           GPtrArray *notes, GError **error);
void lw_ratings_free(LwRatings *ratings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRatings, lw_ratings_free)

static inline double lw_rating(const LwRatings *ratings, int level) {
    return lw_series_get(ratings->values, level, LW_RATING);
}
