/* Also the part of experiment.h that checks the user's settings. */
#include "engine/vocabulary.h"

#include "core/error.h"
#include "engine/study.h"
#include "games/registry.h"
#include "games/training.h"

#include <string.h>

struct LwVocabulary {
    GPtrArray *tables; /* LwParams, for each game and method */
};

static void collect(GPtrArray *values, const LwSettings *settings, const char *name) {
    const char *value = lw_settings_get(settings, name);
    if (value && !g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
        g_ptr_array_add(values, (gpointer)value);
}

static GPtrArray *values_of(const LwExperiment *experiment, const LwSettings *more,
                            const char *name) {
    GPtrArray *values = g_ptr_array_new();
    collect(values, more, name);
    collect(values, experiment->settings, name);
    for (int i = 0; i < (int)experiment->steps->len; i++) {
        const LwStep *step = lw_experiment_step(experiment, i);
        collect(values, step->settings, name);
        for (guint j = 0; j < step->sweeps->len; j++) {
            const GPtrArray *choices = g_array_index(step->sweeps, LwSweep, j).settings;
            for (guint k = 0; k < choices->len; k++)
                collect(values, choices->pdata[k], name);
        }
    }
    return values;
}

static void add_game(LwVocabulary *vocabulary, const LwGame *game, const GPtrArray *methods) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    for (guint i = 0; i <= methods->len; i++) {
        workspace->method = lw_method_find(i < methods->len ? methods->pdata[i] : NULL, game, NULL);
        if (workspace->method)
            g_ptr_array_add(vocabulary->tables, lw_workspace_params(workspace));
    }
    if (game->training)
        g_ptr_array_add(vocabulary->tables, lw_training_params(game));
}

LwVocabulary *lw_vocabulary_new(const LwExperiment *experiment, const LwSettings *more) {
    LwVocabulary *vocabulary = g_new(LwVocabulary, 1);
    vocabulary->tables = g_ptr_array_new_with_free_func((GDestroyNotify)lw_params_free);
    g_ptr_array_add(vocabulary->tables, lw_params_new());
    lw_params_declare(vocabulary->tables->pdata[0], lw_experiment_params());
    lw_params_declare(vocabulary->tables->pdata[0], lw_study_params());
    g_autoptr(GPtrArray) games = values_of(experiment, more, "game");
    g_autoptr(GPtrArray) methods = values_of(experiment, more, "method");
    for (guint i = 0; i < MAX(games->len, 1); i++) {
        g_autoptr(LwGame) game =
            lw_game_outline(games->len ? games->pdata[i] : lw_game_names()[0], NULL);
        if (game)
            add_game(vocabulary, game, methods);
    }
    for (guint i = 0; i < vocabulary->tables->len; i++) {
        lw_params_offer(vocabulary->tables->pdata[i], experiment->settings);
        lw_params_offer(vocabulary->tables->pdata[i], more);
    }
    return vocabulary;
}

void lw_vocabulary_free(LwVocabulary *vocabulary) {
    if (vocabulary)
        g_ptr_array_unref(vocabulary->tables);
    g_free(vocabulary);
}

gboolean lw_vocabulary_check(const LwVocabulary *vocabulary, const char *name, const char *value,
                             GError **error) {
    if (g_str_equal(name, "game")) {
        g_autoptr(LwGame) game = lw_game_outline(value, error);
        return game != NULL;
    }
    if (g_str_equal(name, "method"))
        return lw_method_find(value, NULL, error) != NULL;
    if (g_str_equal(name, "corpus") || g_str_equal(name, "path") || strchr(name, ':'))
        return TRUE;
    g_autoptr(LwSettings) setting = lw_settings_new();
    lw_settings_set(setting, name, value);
    g_autoptr(LwParams) all = lw_params_new();
    for (guint i = 0; i < vocabulary->tables->len; i++) {
        LwParams *params = vocabulary->tables->pdata[i];
        if (lw_params_find(params, name) && lw_params_apply(params, setting, NULL))
            return TRUE;
        lw_params_include(all, params);
    }
    return lw_params_check_names(all, setting, error) && lw_params_apply(all, setting, error);
}

LwSettings *lw_experiment_plain_settings(const LwExperiment *experiment,
                                         const LwSettings *settings) {
    LwSettings *plain = lw_settings_copy(settings);
    for (int i = 0; i < (int)experiment->steps->len; i++) {
        const GArray *sweeps = lw_experiment_step(experiment, i)->sweeps;
        for (guint j = 0; j < sweeps->len; j++) {
            const LwSweep *sweep = &g_array_index(sweeps, LwSweep, j);
            const char *value = lw_settings_get(settings, sweep->name);
            guint place;
            if (value &&
                g_ptr_array_find_with_equal_func(sweep->labels, value, g_str_equal, &place) &&
                g_strcmp0(lw_settings_get(sweep->settings->pdata[place], sweep->name), value) != 0)
                lw_settings_set(plain, sweep->name, NULL);
        }
    }
    return plain;
}

gboolean lw_experiment_check_settings(const LwExperiment *experiment, const LwSettings *settings,
                                      GError **error) {
    g_autoptr(LwSettings) plain = lw_experiment_plain_settings(experiment, settings);
    g_autoptr(LwVocabulary) vocabulary = lw_vocabulary_new(experiment, plain);
    for (int i = 0; i < lw_settings_count(plain); i++)
        if (!lw_vocabulary_check(vocabulary, lw_settings_name(plain, i),
                                 lw_settings_value(plain, i), error))
            return FALSE;
    return TRUE;
}
