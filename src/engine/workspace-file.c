#include "engine/workspace-file.h"

#include "config.h"
#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "core/sizes.h"
#include "formats/stored.h"
#include "games/registry.h"
#include "games/server/server-game.h"

#include <stdio.h>
#include <string.h>

enum {
    FORMAT = 1
};

static void store_shelf(LwWriter *writer, const char *key, const LwShelf *shelf, gboolean of_runs) {
    lw_write_list(writer, key);
    for (int i = 0; i < lw_shelf_count(shelf); i++) {
        lw_write_object(writer, NULL);
        lw_write_text(writer, "name", lw_shelf_name(shelf, i));
        lw_write_bool(writer, "chosen", i == shelf->chosen);
        if (lw_shelf_entry(shelf, i)->edited)
            lw_write_bool(writer, "edited", TRUE);
        if (of_runs)
            lw_store_result(writer, lw_shelf_item(shelf, i));
        else
            lw_store_graph(writer, lw_shelf_item(shelf, i));
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

void lw_store_workspace(LwWriter *writer, const LwWorkspace *workspace) {
    lw_write_int(writer, "format", FORMAT);
    lw_write_text(writer, "levelwright", LW_VERSION);
    lw_write_text(writer, "game", workspace->game->name);
    /* Built-in game files too, so that the levels keep the rules they were made under. */
    if (workspace->game->definition)
        lw_write_text(writer, "game-file", workspace->game->definition);
    if (workspace->game->server) {
        lw_write_object(writer, "game-server");
        lw_server_store(workspace->game->server, writer);
        lw_write_end(writer);
    }
    lw_write_text(writer, "method", workspace->method->name);
    lw_write_int(writer, "seed", (gint64)workspace->seed);
    lw_store_settings(writer, "settings", workspace->settings);
    if (workspace->corpus) {
        lw_write_object(writer, "corpus");
        lw_store_corpus(writer, workspace->corpus);
        lw_write_end(writer);
    }
    store_shelf(writer, "runs", &workspace->runs, TRUE);
    store_shelf(writer, "progressions", &workspace->progressions, FALSE);
    lw_write_list(writer, "sketches");
    for (int i = 0; i < lw_shelf_count(&workspace->sketches); i++) {
        lw_write_object(writer, NULL);
        lw_write_text(writer, "name", lw_shelf_name(&workspace->sketches, i));
        lw_store_level(writer, lw_shelf_item(&workspace->sketches, i));
        lw_write_end(writer);
    }
    lw_write_end(writer);
}

char *lw_workspace_text(const LwWorkspace *workspace) {
    g_autoptr(LwWriter) writer = lw_writer_new(4);
    lw_write_object(writer, NULL);
    lw_store_workspace(writer, workspace);
    return g_strdup(lw_writer_finish(writer));
}

/* As the reader counts them. A value takes at least a byte, so most files need no count. */
static gboolean has_too_many_values(const char *text, size_t length) {
    int values = 0;
    gboolean quoted = FALSE;
    for (const char *c = text; length > LW_MAX_JSON_VALUES && *c; c++) {
        if (*c == '\\' && c[1])
            c++;
        else if (*c == '"')
            quoted = !quoted;
        else if (!quoted && (*c == ',' || *c == '{' || *c == '['))
            values++;
    }
    return values > LW_MAX_JSON_VALUES;
}

gboolean lw_workspace_check_size(const LwWorkspace *workspace, const char *text, const char *path,
                                 GError **error) {
    size_t length = strlen(text);
    if (length >> 20 >= LW_MAX_FILE_MEGABYTES)
        return lw_fail(
            error,
            "%s: not saved, since it would take %zu MB, and only a workspace under %d MB "
            "can be opened again; keep fewer or smaller runs and progressions in it",
            path, length >> 20, LW_MAX_FILE_MEGABYTES);
    if (has_too_many_values(text, length))
        return lw_fail(error,
                       "%s: not saved, since a workspace of more than %d values can't be opened "
                       "again; keep fewer or smaller runs and progressions in it",
                       path, LW_MAX_JSON_VALUES);
    int most = MAX(lw_shelf_count(&workspace->runs), lw_shelf_count(&workspace->progressions));
    return MAX(most, lw_shelf_count(&workspace->sketches)) <= LW_MAX_JSON_NAMES ||
           lw_fail(
               error,
               "%s: not saved, since a workspace of more than %d runs, progressions or sketches "
               "can't be opened again",
               path, LW_MAX_JSON_NAMES);
}

gboolean lw_workspace_save(const LwWorkspace *workspace, const char *path, GError **error) {
    g_autofree char *text = lw_workspace_text(workspace);
    return lw_workspace_check_size(workspace, text, path, error) &&
           lw_file_write(path, text, -1, error);
}

char *lw_workspace_update(const LwWorkspace *workspace, const char *path, const char *expected,
                          GError **error) {
    g_autofree char *text = lw_workspace_text(workspace);
    return lw_workspace_check_size(workspace, text, path, error) &&
                   lw_file_update(path, text, -1, expected, error)
               ? lw_text_fingerprint(text)
               : NULL;
}

static void restore_shelf(LwJson list, LwWorkspace *workspace, LwShelf *shelf) {
    int chosen = -1;
    for (int i = 0; i < lw_json_few(list) && lw_json_ok(list); i++) {
        LwJson item = lw_json_at(list, i);
        const char *name = lw_json_text(lw_json_get(item, "name"));
        if (lw_shelf_find(shelf, name) >= 0)
            lw_json_fault(item, "the name '%s' is used twice", name);
        if (lw_json_bool_or(lw_json_get(item, "chosen"), FALSE))
            chosen = i;
        if (shelf == &workspace->runs) {
            g_autoptr(LwResult) result = lw_restore_result(item, workspace->game);
            lw_workspace_put_run(workspace, name, result);
        } else if (shelf == &workspace->sketches) {
            lw_json_require(lw_json_get(item, "rows"));
            g_autoptr(LwGrid) level = lw_restore_level(item, workspace->game, FALSE);
            lw_workspace_put_sketch(workspace, name, level);
        } else {
            g_autoptr(LwGraph) graph = lw_restore_graph(item, workspace->game);
            lw_workspace_put_progression(workspace, name, graph);
            lw_shelf_entry(shelf, shelf->chosen)->edited =
                lw_json_bool_or(lw_json_get(item, "edited"), FALSE);
        }
    }
    shelf->chosen = chosen;
}

static void check_format(LwJson root) {
    LwJson format = lw_json_get(root, "format");
    if (!lw_json_get(root, "levelwright").node)
        lw_json_fault(root, "this is not a Levelwright workspace");
    else if (lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(
            root,
            "a newer Levelwright (%s) saved this, in format %d; this one reads formats up to %d",
            lw_json_text(lw_json_get(root, "levelwright")), (int)lw_json_int(format, 1, G_MAXINT),
            FORMAT);
}

static LwGame *restore_game(LwJson root, const LwSettings *settings, GError **error) {
    const char *name = lw_json_text(lw_json_get(root, "game")),
               *definition = lw_json_text_or(lw_json_get(root, "game-file"), NULL);
    LwJson stored = lw_json_get(root, "game-server");
    g_autoptr(LwServer) server = stored.node ? lw_server_restore(stored) : NULL;
    if (!lw_json_ok(root))
        return NULL;
    return server ? lw_server_game_new(server, settings, error)
                  : lw_game_restore(name, definition, settings, error);
}

static LwWorkspace *restore_setup(LwJson root, GError **error) {
    g_autoptr(LwSettings) settings = lw_restore_settings(lw_json_get(root, "settings"));
    const char *method = lw_json_text(lw_json_get(root, "method"));
    g_autoptr(LwGame) game = restore_game(root, settings, error);
    if (!game)
        return NULL;
    g_autoptr(LwWorkspace) workspace = lw_workspace_new(game);
    workspace->seed = lw_json_int(lw_json_get(root, "seed"), 0, LW_MAX_SEED);
    workspace->method = lw_method_find(method, game, error);
    return workspace->method && lw_workspace_configure(workspace, settings, error)
               ? g_steal_pointer(&workspace)
               : NULL;
}

LwWorkspace *lw_restore_workspace(LwJson root) {
    check_format(root);
    g_autoptr(GError) cause = NULL;
    g_autoptr(LwWorkspace) workspace = restore_setup(root, &cause);
    if (cause)
        lw_json_fault(root, "%s", cause->message);
    if (workspace) {
        if (lw_json_get(root, "corpus").node)
            workspace->corpus = lw_restore_corpus(lw_json_get(root, "corpus"), workspace->game);
        restore_shelf(lw_json_get(root, "runs"), workspace, &workspace->runs);
        restore_shelf(lw_json_get(root, "progressions"), workspace, &workspace->progressions);
        restore_shelf(lw_json_get(root, "sketches"), workspace, &workspace->sketches);
    }
    return g_steal_pointer(&workspace);
}

LwWorkspace *lw_workspace_load(const char *path, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, error);
    if (!doc)
        return NULL;
    g_autoptr(LwWorkspace) workspace = lw_restore_workspace(lw_json_root(doc));
    return lw_json_check(doc, error) ? g_steal_pointer(&workspace) : NULL;
}

gboolean lw_is_workspace_file(const char *path) {
    char start[128] = "";
    FILE *file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "rb") : NULL;
    if (file) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        (void)fclose(file);
    }
    return lw_file_has_suffix(path, LW_WORKSPACE_SUFFIX) ||
           g_regex_match_simple("^(\xef\xbb\xbf)?[{]\\s*\"format\":\\s*[0-9]+,\\s*\"levelwright\":",
                                start, G_REGEX_RAW, 0);
}
