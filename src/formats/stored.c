#include "formats/stored.h"

#include "core/sizes.h"

#include <math.h>
#include <string.h>

void lw_store_level(LwWriter *writer, const LwGrid *level) {
    lw_write_list(writer, "rows");
    for (int y = 0; y < level->height; y++) {
        g_autofree char *row = g_strndup(level->tiles + y * level->width, level->width);
        lw_write_text(writer, NULL, row);
    }
    lw_write_end(writer);
    if (level->notes)
        lw_write_text(writer, "notes", level->notes);
}

LwGrid *lw_restore_level(LwJson object, const LwGame *game, gboolean whole) {
    LwJson rows = lw_json_get(object, "rows");
    if (!rows.node && !whole)
        return NULL;
    int height = lw_json_length(lw_json_require(rows));
    g_autofree const char **texts = g_new0(const char *, height + 1);
    for (int y = 0; y < height; y++) {
        texts[y] = lw_json_text(lw_json_at(rows, y));
        if (strlen(texts[y]) != strlen(texts[0]))
            lw_json_fault(lw_json_at(rows, y), "this row is not as long as the first");
    }
    if (!texts[0] || !*texts[0])
        lw_json_fault(rows, "the level is empty");
    if (!lw_json_ok(rows))
        return NULL;
    g_autoptr(LwGrid) level = lw_grid_new_from_rows(texts);
    level->notes = g_strdup(lw_json_text_or(lw_json_get(object, "notes"), NULL));
    g_autoptr(GError) error = NULL;
    int x, y;
    if ((whole ? lw_game_check_level : lw_game_check_tiles)(game, level, &x, &y, &error))
        return g_steal_pointer(&level);
    lw_json_fault(y < 0 ? rows : lw_json_at(rows, y), "%s", error->message);
    return NULL;
}

void lw_store_settings(LwWriter *writer, const char *key, const LwSettings *settings) {
    lw_write_object(writer, key);
    for (int i = 0; i < lw_settings_count(settings); i++)
        lw_write_text(writer, lw_settings_name(settings, i), lw_settings_value(settings, i));
    lw_write_end(writer);
}

LwSettings *lw_restore_settings(LwJson object) {
    LwSettings *settings = lw_settings_new();
    g_autofree const char **keys = lw_json_keys(object);
    for (int i = 0; keys[i]; i++) {
        g_autofree char *value = lw_json_scalar(lw_json_get(object, keys[i]));
        lw_settings_set(settings, keys[i], value);
    }
    return settings;
}

void lw_store_series(LwWriter *writer, const char *key, const LwSeries *series) {
    lw_write_object(writer, key);
    for (int column = 0; column < series->n_columns; column++) {
        lw_write_list(writer, series->names[column]);
        for (int row = 0; row < series->n_rows; row++)
            lw_write_real(writer, NULL, lw_series_get(series, row, column));
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

LwSeries *lw_restore_series(LwJson object) {
    g_autofree const char **names = lw_json_keys(object);
    LwSeries *series = lw_series_new(names);
    g_autofree double *numbers = g_new(double, series->n_columns + 1);
    int n_rows = names[0] ? lw_json_length(lw_json_get(object, names[0])) : 0;
    if ((gint64)n_rows * series->n_columns > LW_MAX_JSON_VALUES)
        lw_json_fault(object, "there are more than the limit of %d values", LW_MAX_JSON_VALUES);
    for (int row = 0; row < n_rows && lw_json_ok(object); row++) {
        for (int column = 0; names[column]; column++)
            numbers[column] =
                lw_json_real_or(lw_json_at(lw_json_get(object, names[column]), row), NAN);
        lw_series_add(series, numbers);
    }
    return series;
}

void lw_store_corpus(LwWriter *writer, const LwCorpus *corpus) {
    lw_write_text(writer, "title", corpus->title);
    lw_write_list(writer, "levels");
    for (int i = 0; i < lw_corpus_count(corpus); i++) {
        lw_write_object(writer, NULL);
        lw_write_text(writer, "name", lw_corpus_name(corpus, i));
        lw_store_level(writer, lw_corpus_level(corpus, i));
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

LwCorpus *lw_restore_corpus(LwJson object, const LwGame *game) {
    LwCorpus *corpus = lw_corpus_new(lw_json_text(lw_json_get(object, "title")));
    LwJson levels = lw_json_get(object, "levels");
    LwTravel travel = lw_game_travel(game);
    for (int i = 0; i < lw_json_length(levels) && lw_json_ok(object); i++) {
        LwJson item = lw_json_at(levels, i);
        g_autoptr(LwGrid) level = lw_restore_level(item, game, TRUE);
        if (level && i > 0 && game->slicing &&
            lw_grid_span(level, travel) != lw_grid_span(lw_corpus_level(corpus, 0), travel))
            lw_json_fault(item, "its slices are not the size of the first level's");
        else if (level)
            lw_corpus_add(corpus, lw_json_text(lw_json_get(item, "name")), level);
    }
    return corpus;
}
