#include "games/training.h"

#include "config.h"
#include "core/error.h"
#include "core/number.h"
#include "core/rng.h"
#include "games/game-checkpoint.h"

#include <string.h>

enum {
    FORMAT = 1,
    LONGEST_NAME = 40
};

LwParams *lw_training_params(const LwGame *game) {
    LwParams *params = lw_params_new();
    if (game->training) {
        lw_params_declare(params, game->training->utility);
        lw_params_declare(params, game->training->params);
    }
    return params;
}

gboolean lw_persona_check_name(const char *name, GError **error) {
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-");
    if (g_ascii_islower(*name) && !name[length] && length <= LONGEST_NAME)
        return TRUE;
    return lw_fail(error,
                   "a persona's name must be 1 to %d lower-case letters, digits and hyphens, "
                   "beginning with a letter, not '%s'",
                   LONGEST_NAME, name);
}

static void write_param(LwWriter *file, const LwParams *params, const LwParamSpec *spec) {
    if (spec->type == LW_PARAM_INT || spec->type == LW_PARAM_REAL)
        lw_write_real(file, spec->name, lw_params_real(params, spec->name));
    else
        lw_write_text(file, spec->name, lw_params_text(params, spec->name));
}

/* All that it takes to train the same persona again. */
static void write_record(LwWriter *file, const LwGame *game, const LwLesson *lesson,
                         const LwParams *params, const LwSeries *history) {
    guint64 hash = 0;
    for (guint i = 0; i < lesson->levels->len; i++)
        hash = lw_seed_split(hash, lw_grid_hash(lesson->levels->pdata[i]));
    g_autofree char *digits = g_strdup_printf("%016" G_GINT64_MODIFIER "x", hash);
    g_autofree char *seed = g_strdup_printf("%" G_GUINT64_FORMAT, lesson->seed);
    lw_write_object(file, "training");
    lw_write_text(file, "version", LW_VERSION);
    lw_write_text(file, "seed", seed); /* text, since not every JSON reader keeps 64 bits */
    lw_write_int(file, "levels", lesson->levels->len);
    lw_write_text(file, "levels-hash", digits);
    lw_write_object(file, "settings");
    for (const LwParamSpec *spec = game->training->params; spec->name; spec++)
        write_param(file, params, spec);
    for (int i = 0; i < lw_params_count(game->params); i++)
        write_param(file, game->params, lw_params_spec(game->params, i));
    lw_write_end(file);
    lw_write_real(file, "generations-done", lw_series_last(history, "generation"));
    lw_write_real(file, "fitness", lw_series_last(history, "best-fitness"));
    lw_write_end(file);
}

static gboolean check_lesson(const LwGame *game, const LwLesson *lesson, LwParams *params,
                             GError **error) {
    if (!game->training)
        return lw_fail(error, "the personas of %s can't be trained", game->name);
    if (!lesson->levels || lesson->levels->len == 0)
        return lw_fail(error, "training needs levels to play, and there are none");
    if (!lw_persona_check_name(lesson->name, error) ||
        !lw_params_apply(params, lesson->settings, error))
        return FALSE;
    for (const LwParamSpec *spec = game->training->utility; spec->name; spec++)
        if (lw_params_real(params, spec->name) != 0)
            return TRUE;
    return lw_fail(error, "every utility weight is 0, so there is nothing to learn");
}

static void open_checkpoint(const LwGame *game, const LwLesson *lesson, const LwParams *params) {
    g_autoptr(LwState) state = lw_game_begin_fingerprint(game);
    lw_state_note_params(state, params);
    lw_state_note_levels(state, lesson->levels);
    lw_state_note_bits(state, lesson->seed);
    g_autofree char *fingerprint = lw_state_digest(state);
    lw_game_open_checkpoint(game, lesson->task, "train", fingerprint);
}

char *lw_game_train(const LwGame *game, const LwLesson *lesson, LwSeries **history,
                    GError **error) {
    g_autoptr(LwParams) params = lw_training_params(game);
    if (!check_lesson(game, lesson, params, error))
        return NULL;
    g_autoptr(LwWriter) file = lw_writer_new(2);
    lw_write_object(file, NULL);
    lw_write_int(file, "format", FORMAT);
    lw_write_text(file, "game", game->name);
    lw_write_text(file, "name", lesson->name);
    lw_write_object(file, "utility");
    for (const LwParamSpec *spec = game->training->utility; spec->name; spec++)
        write_param(file, params, spec);
    lw_write_end(file);
    g_autoptr(LwSeries) rows =
        lw_series_new((const char *[]){"generation", "best-fitness", "mean-fitness", NULL});
    open_checkpoint(game, lesson, params);
    game->training->evolve(game, lesson, params, file, rows);
    if (!lw_checkpoint_close(lesson->task, error))
        return NULL;
    write_record(file, game, lesson, params, rows);
    if (history)
        *history = g_steal_pointer(&rows);
    return g_strdup(lw_writer_finish(file));
}

LwJsonDoc *lw_persona_parse(const char *text, const char *origin, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(text, origin, error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), format = lw_json_get(root, "format");
    if (!lw_json_get(root, "utility").node && !lw_json_get(root, "controller").node)
        lw_json_fault(root, "this is not a persona file: it has no utility and no controller");
    if (lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(format, "this file is from a newer Levelwright; this one reads format %d",
                      FORMAT);
    lw_json_allow(root, "format|game|name|utility|controller|training");
    g_autoptr(GError) cause = NULL;
    if (!lw_persona_check_name(lw_json_text(lw_json_get(root, "name")), &cause))
        lw_json_fault(lw_json_get(root, "name"), "%s", cause->message);
    return lw_json_check(doc, error) ? g_steal_pointer(&doc) : NULL;
}

LwParams *lw_persona_read_utility(const LwGame *game, LwJson root) {
    LwJson owner = lw_json_get(root, "game");
    if (!g_str_equal(lw_json_text(owner), game->name))
        lw_json_fault(owner, "this persona plays %s, not %s", lw_json_text(owner), game->name);

    LwParams *params = lw_params_new();
    lw_params_declare(params, game->training->utility);
    LwJson utility = lw_json_require(lw_json_get(root, "utility"));
    g_autoptr(LwSettings) given = lw_settings_new();
    for (const LwParamSpec *spec = game->training->utility; spec->name; spec++)
        lw_settings_set(given, spec->name, "0");
    g_autofree const char **keys = lw_json_keys(utility);
    for (int i = 0; keys[i]; i++)
        lw_settings_set(given, keys[i],
                        lw_number(lw_json_real(lw_json_get(utility, keys[i]))).text);
    g_autoptr(GError) cause = NULL;
    if (!lw_params_check_names(params, given, &cause) || !lw_params_apply(params, given, &cause))
        lw_json_fault(utility, "%s", cause->message);
    return params;
}
