#include "engine/experiment.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json.h"
#include "core/rng.h"
#include "core/translation.h"
#include "engine/views.h"
#include "engine/vocabulary.h"
#include "formats/stored.h"
#include "players/profile.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    FORMAT = 1,
    MOST_RUNS = 1000000,
};

#define BUNDLED LW_BUILT_IN "experiments"

const LwParamSpec *lw_experiment_params(void) {
    static const LwParamSpec table[] = {
        {"walks", LW_PARAM_INT, "1000", N_("How many random levels to assemble"), 1, 1e6},
        {"played-by", LW_PARAM_TEXT, "", N_("The persona that plays; by default the game's first")},
        {"plays", LW_PARAM_INT, "100", N_("Plays of each persona, in a game with chance"), 1, 1e6},
        {0},
    };
    return table;
}

static void clear_sweep(gpointer data) {
    LwSweep *sweep = data;
    g_free(sweep->name);
    g_ptr_array_unref(sweep->labels);
    g_ptr_array_unref(sweep->settings);
}

static void clear_show(gpointer data) {
    LwShow *show = data;
    g_free(show->title);
    g_strfreev(show->columns);
    g_free(show->across);
    g_strfreev(show->pool);
    g_clear_pointer(&show->views, g_ptr_array_unref);
    g_free(show->total);
}

static void clear_step(gpointer data) {
    LwStep *step = data;
    lw_settings_free(step->settings);
    g_array_unref(step->sweeps);
    g_array_unref(step->shows);
}

static void clear_experiment(LwExperiment *experiment) {
    g_free(experiment->name);
    g_free(experiment->origin);
    g_free(experiment->title);
    g_free(experiment->summary);
    g_free(experiment->text);
    lw_settings_free(experiment->player_files);
    lw_settings_free(experiment->settings);
    g_array_unref(experiment->steps);
}

LW_DEFINE_SHARED(LwExperiment, lw_experiment, clear_experiment)

/* A setting is checked once the whole file is read, as its games may come later. */
typedef struct {
    LwJson at;
    const char *name, *value; /* interned */
} Unchecked;

typedef struct {
    LwExperiment *experiment;
    char *folder;
    GArray *unchecked;
    LwSettings *players; /* those that the file names by their paths */
} Reader;

static GArray *new_list(guint size, GDestroyNotify clear) {
    GArray *list = g_array_new(FALSE, TRUE, size);
    g_array_set_clear_func(list, clear);
    return list;
}

static const char *read_player(const Reader *reader, const char *written, const char *path,
                               GError **error) {
    LwSettings *files = reader->experiment->player_files;
    if (!strpbrk(written, "/."))
        return g_intern_string(written);
    const char *known = lw_settings_get(files, written);
    g_autofree char *text = known ? g_strdup(known) : lw_file_read_text(path, error);
    lw_settings_set(files, written, text);
    return text ? lw_profile_add_text(reader->players, text, path, error) : NULL;
}

/* Paths in the file start from the file's folder. */
static void read_setting(const Reader *reader, LwJson at, const char *name, LwSettings *settings) {
    static const char *const paths[] = {"corpus", "path", "ratings", "rated", NULL},
                             *const names_or_paths[] = {"game", "progression", NULL};
    g_autofree char *value = lw_json_scalar(at);
    gboolean is_player = g_str_equal(name, "player") || g_str_equal(name, "next-player");
    gboolean is_path =
        g_strv_contains(paths, name) || ((is_player || g_strv_contains(names_or_paths, name)) &&
                                         strpbrk(value, "/.") && !strpbrk(value, "|:"));
    g_autofree char *found =
        is_path && !g_path_is_absolute(value) && !g_str_has_prefix(value, LW_BUILT_IN)
            ? g_build_filename(reader->folder, value, NULL)
            : g_strdup(value);
    g_autoptr(GError) error = NULL;
    const char *taken =
        is_player ? read_player(reader, value, found, &error) : g_intern_string(found);
    if (error) {
        lw_json_fault(at, "%s", error->message);
        return;
    }
    lw_settings_set(settings, name, taken);
    g_array_append_vals(reader->unchecked, &(Unchecked){at, g_intern_string(name), taken}, 1);
}

static LwSettings *read_settings(const Reader *reader, LwJson object) {
    LwSettings *settings = lw_settings_new();
    g_autofree const char **keys = lw_json_keys(object);
    for (int i = 0; keys[i]; i++)
        read_setting(reader, lw_json_get(object, keys[i]), keys[i], settings);
    return settings;
}

/* The `set` of the file or of a step, and the settings that may stand beside it. */
static LwSettings *read_own_settings(const Reader *reader, LwJson object) {
    static const char *const direct[] = {"game", "method", "corpus", "path"};
    LwSettings *settings = read_settings(reader, lw_json_get(object, "set"));
    for (size_t i = 0; i < G_N_ELEMENTS(direct); i++)
        if (lw_json_get(object, direct[i]).node)
            read_setting(reader, lw_json_get(object, direct[i]), direct[i], settings);
    return settings;
}

/* A list of values, or an object of named conditions. */
static LwSweep read_sweep(const Reader *reader, LwJson at, const char *name) {
    LwSweep sweep = {g_strdup(name), g_ptr_array_new_with_free_func(g_free),
                     g_ptr_array_new_with_free_func((GDestroyNotify)lw_settings_free)};
    if (lw_json_holds(at, JSON_NODE_OBJECT)) {
        g_autofree const char **labels = lw_json_all_keys(at);
        for (int i = 0; labels[i]; i++) {
            g_ptr_array_add(sweep.labels, g_strdup(labels[i]));
            g_ptr_array_add(sweep.settings, read_settings(reader, lw_json_get(at, labels[i])));
        }
    } else {
        g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
        for (int i = 0; i < lw_json_length(at); i++) {
            char *label = lw_json_scalar(lw_json_at(at, i));
            if (!g_hash_table_add(seen, label))
                lw_json_fault(lw_json_at(at, i), "must differ from the values before it");
            g_ptr_array_add(sweep.labels, label);
            g_ptr_array_add(sweep.settings, lw_settings_new());
            read_setting(reader, lw_json_at(at, i), name, sweep.settings->pdata[i]);
        }
    }
    if (sweep.labels->len == 0)
        lw_json_fault(at, "must have at least one value");
    return sweep;
}

static char **read_texts(LwJson at) {
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    if (lw_json_holds(at, JSON_NODE_VALUE))
        g_strv_builder_add(texts, lw_json_text(at));
    else
        for (int i = 0; i < lw_json_length(at); i++)
            g_strv_builder_add(texts, lw_json_text(lw_json_at(at, i)));
    return g_strv_builder_end(texts);
}

static void check_sweep_name(const Reader *reader, const LwStep *step, LwJson at,
                             const char *name) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (; step;
         step = step->after < 0 ? NULL : lw_experiment_step(reader->experiment, step->after))
        for (guint i = 0; i < step->sweeps->len; i++)
            g_ptr_array_add(names, g_array_index(step->sweeps, LwSweep, i).name);
    g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        lw_json_fault(at, "must name one of the sweeps so far (%s), not '%s'",
                      *list ? list : LW_("there are none"), name);
}

static LwSettings *read_view(LwJson at) {
    g_autoptr(LwParams) params = lw_view_params();
    LwSettings *view = lw_restore_settings(at);
    g_autoptr(GError) error = NULL;
    if (!lw_params_check_names(params, view, &error) || !lw_params_apply(params, view, &error))
        lw_json_fault(at, "%s", error->message);
    return view;
}

/* One view or a list of them. */
static GPtrArray *read_views(LwJson at) {
    GPtrArray *views = g_ptr_array_new_with_free_func((GDestroyNotify)lw_settings_free);
    gboolean several = lw_json_holds(at, JSON_NODE_ARRAY);
    for (int i = 0; i < (several ? lw_json_length(at) : 1); i++)
        g_ptr_array_add(views, read_view(several ? lw_json_at(at, i) : at));
    return views;
}

static char *read_sweep_name(const Reader *reader, const LwStep *step, LwJson at) {
    const char *name = lw_json_text_or(at, NULL);
    if (name)
        check_sweep_name(reader, step, at, name);
    return g_strdup(name);
}

static LwShow read_show(const Reader *reader, const LwStep *step, LwJson at) {
    static const char *const keys[] = {
        [LW_SHOW_TABLE] = "as|title|pool|columns|across|total|from|to",
        [LW_SHOW_CURVES] = "as|title|pool|columns|across",
        [LW_SHOW_MAP] = "as|title|pool|view",
        [LW_SHOW_LEVELS] = "as|title|pool|view",
    };
    LwShow show = {lw_json_choice(lw_json_get(at, "as"), "table|curves|map|levels")};
    lw_json_allow(at, keys[show.kind]);
    show.title = g_strdup(lw_json_text_or(lw_json_get(at, "title"), NULL));
    show.columns = read_texts(lw_json_get(at, "columns"));
    show.across = read_sweep_name(reader, step, lw_json_get(at, "across"));
    show.total = read_sweep_name(reader, step, lw_json_get(at, "total"));
    show.pool = read_texts(lw_json_get(at, "pool"));
    show.from = lw_json_real_or(lw_json_get(at, "from"), NAN);
    show.to = lw_json_real_or(lw_json_get(at, "to"), NAN);
    show.views = read_views(lw_json_get(at, "view"));
    if (show.from > show.to)
        lw_json_fault(lw_json_get(at, "to"), "must be at least `from`");
    for (int i = 0; show.pool[i]; i++)
        check_sweep_name(reader, step, lw_json_get(at, "pool"), show.pool[i]);
    return show;
}

/* The latest step that gives what @activity needs, or -1. */
static int find_source(const LwExperiment *experiment, LwActivity activity) {
    gboolean needs_levels = activity == LW_DO_LINK || activity == LW_DO_PLAY,
             needs_graph =
                 activity == LW_DO_SIMULATE || activity == LW_DO_WALK || activity == LW_DO_COMPARE;
    for (int i = (int)experiment->steps->len; i-- > 0;) {
        LwActivity earlier = lw_experiment_step(experiment, i)->activity;
        if ((needs_levels && (earlier == LW_DO_GENERATE || earlier == LW_DO_IMPORT)) ||
            (needs_graph && (earlier == LW_DO_LINK || earlier == LW_DO_IMPORT)))
            return i;
    }
    return -1;
}

static void read_step(const Reader *reader, LwJson at) {
    lw_json_allow(at, "do|game|method|corpus|path|set|sweep|runs|show");
    LwStep step = {lw_json_choice(lw_json_get(at, "do"), LW_ACTIVITY_NAMES)};
    step.after = find_source(reader->experiment, step.activity);
    step.settings = read_own_settings(reader, at);
    step.runs =
        lw_json_get(at, "runs").node ? (int)lw_json_int(lw_json_get(at, "runs"), 1, MOST_RUNS) : 1;
    step.sweeps = new_list(sizeof(LwSweep), clear_sweep);
    step.shows = new_list(sizeof(LwShow), clear_show);
    LwJson sweeps = lw_json_get(at, "sweep"), shows = lw_json_get(at, "show");
    g_autofree const char **names = lw_json_keys(sweeps);
    for (int i = 0; names[i]; i++) {
        LwSweep sweep = read_sweep(reader, lw_json_get(sweeps, names[i]), names[i]);
        g_array_append_val(step.sweeps, sweep);
    }
    for (int i = 0; i < lw_json_length(shows); i++) {
        LwShow show = read_show(reader, &step, lw_json_at(shows, i));
        g_array_append_val(step.shows, show);
    }
    if (step.activity == LW_DO_COMPARE && step.runs > 1)
        lw_json_fault(lw_json_get(at, "runs"), "does not apply to compare; set `players`");
    if (!shows.node && step.activity != LW_DO_COMPARE) {
        LwShow table = {LW_SHOW_TABLE, NULL, g_new0(char *, 1), NULL, g_new0(char *, 1), NAN, NAN};
        g_array_append_val(step.shows, table);
    }
    g_array_append_val(reader->experiment->steps, step);
}

static void check_settings(const Reader *reader) {
    g_autoptr(LwVocabulary) vocabulary = lw_vocabulary_new(reader->experiment, NULL);
    /* Games first: with a wrong one, all its parameters would seem unknown. */
    for (int games = 1; games >= 0; games--)
        for (guint i = 0; i < reader->unchecked->len; i++) {
            const Unchecked *setting = &g_array_index(reader->unchecked, Unchecked, i);
            g_autoptr(GError) error = NULL;
            if (g_str_equal(setting->name, "game") == games &&
                !lw_vocabulary_check(vocabulary, setting->name, setting->value, &error))
                lw_json_fault(setting->at, "%s", error->message);
        }
}

static LwExperiment *read_text(const char *path, const char *text, const LwSettings *player_files,
                               gboolean check, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(text, path, error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), format = lw_json_get(root, "format"),
           seed = lw_json_get(root, "seed");
    if (format.node && lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(format,
                      "this file is for a newer Levelwright; this one reads formats up to %d",
                      FORMAT);
    lw_json_allow(root, "format|title|summary|seed|game|method|corpus|set|steps");
    g_autoptr(LwExperiment) experiment = g_new0(LwExperiment, 1);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GArray) unchecked = g_array_new(FALSE, FALSE, sizeof(Unchecked));
    g_autoptr(LwSettings) players = lw_settings_new();
    Reader reader = {experiment, folder, unchecked, players};
    experiment->name = lw_file_stem(path);
    experiment->origin = g_strdup(path);
    experiment->text = g_strdup(text);
    experiment->player_files = lw_settings_copy(player_files);
    experiment->title = g_strdup(lw_json_text_or(lw_json_get(root, "title"), experiment->name));
    experiment->summary = g_strdup(lw_json_text_or(lw_json_get(root, "summary"), ""));
    experiment->seed = seed.node ? lw_json_int(seed, 0, LW_MAX_SEED) : 1;
    experiment->settings = read_own_settings(&reader, root);
    experiment->steps = new_list(sizeof(LwStep), clear_step);
    LwJson steps = lw_json_get(root, "steps");
    if (lw_json_length(steps) == 0)
        lw_json_fault(steps, "must be a list of at least one step");
    for (int i = 0; i < lw_json_few(steps); i++)
        read_step(&reader, lw_json_at(steps, i));
    lw_settings_merge(experiment->settings, players);
    if (check && lw_json_ok(root))
        check_settings(&reader);
    return lw_json_check(doc, error) ? g_steal_pointer(&experiment) : NULL;
}

static LwExperiment *read_file(const char *path, gboolean check, GError **error) {
    g_autofree char *text = lw_file_read_text(path, error);
    return text ? read_text(path, text, NULL, check, error) : NULL;
}

LwExperiment *lw_experiment_restore(const char *origin, const char *text,
                                    const LwSettings *player_files, GError **error) {
    return read_text(origin, text, player_files, FALSE, error);
}

GPtrArray *lw_experiments_bundled(void) {
    GPtrArray *experiments = g_ptr_array_new_with_free_func((GDestroyNotify)lw_experiment_unref);
    g_auto(GStrv) paths = lw_file_list(BUNDLED, ".json", NULL);
    for (int i = 0; paths && paths[i]; i++) {
        LwExperiment *experiment = read_file(paths[i], FALSE, NULL);
        g_assert(experiment);
        g_ptr_array_insert(experiments, g_str_equal(experiment->name, "default") ? 0 : -1,
                           experiment);
    }
    return experiments;
}

LwExperiment *lw_experiment_load(const char *source, GError **error) {
    if (strpbrk(source, "/.") || g_file_test(source, G_FILE_TEST_IS_REGULAR))
        return read_file(source, TRUE, error);
    g_auto(GStrv) paths = lw_file_list(BUNDLED, ".json", NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (int i = 0; paths && paths[i]; i++) {
        g_ptr_array_add(names, lw_file_stem(paths[i]));
        if (g_str_equal(names->pdata[i], source))
            return read_file(paths[i], TRUE, error);
    }
    lw_fail_unknown(error, "experiment", source, (gconstpointer)names->pdata);
    return NULL;
}
