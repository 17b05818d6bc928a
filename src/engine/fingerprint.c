#include "engine/fingerprint.h"

#include "core/file.h"
#include "engine/activities.h"
#include "engine/case-file.h"
#include "engine/workspace-file.h"
#include "formats/gdm.h"
#include "formats/level-text.h"

#include <stdlib.h>
#include <string.h>

enum {
    DIGITS = 32
};

typedef struct {
    const LwOverrides *overrides;
    GChecksum *sum;
    GHashTable *games; /* by source */
    GHashTable *seen;  /* what has been read already, to its place in the order of reading */
} Survey;

static void add_text(const Survey *survey, const char *text) {
    text = text ? text : "";
    g_checksum_update(survey->sum, (const guchar *)text, (gssize)strlen(text) + 1);
}

static void add_number(const Survey *survey, guint64 number) {
    guint64 bytes = GUINT64_TO_LE(number);
    g_checksum_update(survey->sum, (const guchar *)&bytes, sizeof bytes);
}

static void add_levels(const Survey *survey, const LwCorpus *levels) {
    for (int i = 0; i < lw_corpus_count(levels); i++) {
        g_autofree char *rows = lw_grid_to_text(lw_corpus_level(levels, i));
        add_text(survey, lw_corpus_name(levels, i));
        add_text(survey, rows);
        add_text(survey, lw_corpus_level(levels, i)->notes);
    }
}

/* Each input is read once. After that its number stands for it. */
static gboolean is_new(const Survey *survey, const char *kind, const LwGame *game,
                       const char *path) {
    char *key = g_strdup_printf("%s %p %s", kind, (const void *)game, path ? path : "");
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(survey->seen, key));
    add_number(survey, place);
    g_hash_table_insert(survey->seen, key,
                        GUINT_TO_POINTER(place ? place : g_hash_table_size(survey->seen) + 1));
    return place == 0;
}

/* A folder goes through its reader, so that logs and reports that appear in it change nothing. What
 * can't be read adds nothing: the run will tell of it. */
static void add_input(const Survey *survey, const LwGame *game, const char *pattern) {
    g_autofree char *path = lw_fill_in_game(pattern, game->name);
    if (!is_new(survey, "input", game, path))
        return;
    g_autofree char *project = lw_gdm_find(path);
    g_autoptr(LwGraph) graph = project ? lw_gdm_load(project, game, NULL) : NULL;
    if (graph) {
        g_autoptr(LwWriter) writer = lw_writer_new(0);
        lw_write_object(writer, NULL);
        lw_store_graph(writer, graph);
        add_text(survey, lw_writer_finish(writer));
    } else if (lw_file_is_folder(path)) {
        g_autoptr(LwCorpus) levels = lw_levels_load(path, game, NULL);
        add_levels(survey, levels);
    } else if (g_str_has_prefix(path, LW_BUILT_IN) || g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        g_autofree char *text = lw_file_read_text(path, NULL); /* a pipe reads only once */
        add_text(survey, text);
    }
}

static void add_setting(const Survey *survey, const LwGame *game, const char *name,
                        const char *value) {
    static const char *const paths[] = {"path", "ratings", "rated", NULL};
    if (g_str_equal(name, "game") || g_str_equal(name, "corpus"))
        return; /* see add_start() */
    add_text(survey, name);
    if (g_strv_contains(paths, name) && *value) {
        add_input(survey, game, value);
    } else if (g_str_equal(name, "progression")) {
        g_auto(GStrv) choices = g_strsplit(value, "|", -1);
        for (int i = 0; choices[i]; i++)
            if (strpbrk(choices[i], "/."))
                add_input(survey, game, choices[i]);
            else
                add_text(survey, choices[i]);
    } else {
        add_text(survey, value);
    }
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* In whatever order the user gave them. */
static void add_settings(const Survey *survey, const LwGame *game, const LwSettings *settings) {
    int n = lw_settings_count(settings);
    g_autofree const char **names = g_new(const char *, n + 1);
    for (int i = 0; i < n; i++)
        names[i] = lw_settings_name(settings, i);
    qsort(names, n, sizeof *names, compare_names);
    for (int i = 0; i < n; i++)
        add_setting(survey, game, names[i], lw_settings_get(settings, names[i]));
}

static void add_start(const Survey *survey, const LwCase *self, const LwGame *game) {
    if (is_new(survey, "game", game, NULL)) {
        add_text(survey, game->name);
        add_text(survey, game->definition);
    }
    g_autofree char *folder = lw_case_corpus(self, survey->overrides, game->name);
    add_number(survey, folder != NULL);
    if (is_new(survey, "corpus", game, folder)) {
        g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
        lw_workspace_load_corpus(workspace, folder, NULL);
        add_levels(survey, workspace->corpus);
    }
    if (survey->overrides->from)
        add_input(survey, game, survey->overrides->from);
}

/* NULL if it can't be opened. */
static const LwGame *find_game(const Survey *survey, const LwCase *self) {
    while (self->parent)
        self = self->parent;
    const char *source = lw_settings_get(self->settings, "game");
    source = source ? source : "";
    LwGame *game = g_hash_table_lookup(survey->games, source);
    if (!game && (game = lw_case_open_game(self, survey->overrides, NULL)))
        g_hash_table_insert(survey->games, (gpointer)source, game);
    return game;
}

static void add_step(const Survey *survey, const LwAgenda *agenda, int index) {
    const LwStep *step = lw_experiment_step(agenda->experiment, index);
    const GPtrArray *cases = agenda->steps->pdata[index];
    add_number(survey, step->activity);
    add_number(survey, lw_step_needs_works(agenda->experiment, index));
    add_number(survey, cases->len);
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *self = cases->pdata[i];
        const LwGame *game = find_game(survey, self);
        add_number(survey, self->seed);
        add_number(survey, self->run);
        if (game && !self->parent)
            add_start(survey, self, game);
        if (game)
            add_settings(survey, game, self->settings);
    }
}

char *lw_agenda_fingerprint(const LwAgenda *agenda) {
    const LwWorkspace *given = agenda->overrides->workspace;
    if (agenda->overrides->connected || (given && given->game->server))
        return NULL;
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
    g_autoptr(GHashTable) games =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)lw_game_unref);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Survey survey = {agenda->overrides, sum, games, seen};
    g_autofree char *start = given ? lw_workspace_text(given) : NULL;
    add_text(&survey, agenda->version);
    add_text(&survey, start);
    for (int i = 0; i < (int)agenda->steps->len; i++)
        add_step(&survey, agenda, i);
    return g_strndup(g_checksum_get_string(sum), DIGITS);
}
