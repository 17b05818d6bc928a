#include "engine/intake.h"

#include "core/error.h"
#include "core/file.h"
#include "core/json.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "formats/level-text.h"
#include "games/registry.h"

static void clear_intake(LwIntake *intake) {
    g_strfreev(intake->paths);
}

LW_DEFINE_SHARED(LwIntake, lw_intake, clear_intake)

/* A Ponos file's keys may be any names, but each of them holds an object. */
static LwIntakeKind kind_of_json(const char *path) {
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, NULL);
    if (!doc || !lw_json_holds(lw_json_root(doc), JSON_NODE_OBJECT))
        return LW_INTAKE_GRAPHS;
    LwJson root = lw_json_root(doc);
    if (lw_json_holds(lw_json_get(root, "steps"), JSON_NODE_ARRAY))
        return LW_INTAKE_EXPERIMENT;
    return lw_json_get(root, "tiles").node &&
                   lw_json_holds(lw_json_get(root, "name"), JSON_NODE_VALUE)
               ? LW_INTAKE_GAME
               : LW_INTAKE_GRAPHS;
}

static LwIntakeKind kind_of(const char *path) {
    if (lw_file_is_folder(path))
        return lw_holds_graph(path) ? LW_INTAKE_GRAPHS : LW_INTAKE_FOLDER;
    if (lw_is_workspace_file(path))
        return LW_INTAKE_WORKSPACE;
    if (lw_file_has_suffix(path, ".csv") || lw_file_has_suffix(path, ".tsv"))
        return LW_INTAKE_TABLE;
    return lw_holds_graph(path) ? kind_of_json(path) : LW_INTAKE_LEVELS;
}

static gboolean reads_all(const LwGame *game, char **paths, GError **error) {
    for (int i = 0; paths[i]; i++)
        if (!lw_game_reads(game, paths[i], error))
            return FALSE;
    return TRUE;
}

/* The fault that is told is the one that @game found, as the user most likely meant it. */
static gboolean find_reader(LwIntake *intake, const LwGame *game, GError **error) {
    g_autoptr(GError) fault = NULL;
    if (game && reads_all(game, intake->paths, &fault))
        return TRUE;
    intake->other_game = lw_guess_game(intake->paths[0], fault ? NULL : &fault);
    g_autoptr(LwGame) other =
        intake->other_game ? lw_game_open(intake->other_game, NULL, NULL) : NULL;
    if (other && reads_all(other, intake->paths, fault ? NULL : &fault))
        return TRUE;
    intake->other_game = NULL;
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

LwIntake *lw_intake_sort(const char *const *paths, const LwGame *game, GError **error) {
    g_autoptr(LwIntake) intake = g_new0(LwIntake, 1);
    LwIntakeKind kind = intake->kind = kind_of(paths[0]);
    gboolean imported = kind == LW_INTAKE_GRAPHS || kind == LW_INTAKE_LEVELS;
    intake->paths = g_strdupv((char **)paths);
    for (int i = 1; paths[i]; i++)
        if (!imported || kind_of(paths[i]) != kind) {
            lw_fail(error, "only files of levels, or only graphs, can be taken several at once");
            return NULL;
        }
    g_autoptr(LwGame) own = kind == LW_INTAKE_FOLDER ? lw_game_open(paths[0], NULL, NULL) : NULL;
    intake->is_game = own != NULL;
    if ((imported || kind == LW_INTAKE_FOLDER) && !find_reader(intake, game, own ? NULL : error)) {
        if (!own)
            return NULL;
        intake->kind = LW_INTAKE_GAME;
    }
    return g_steal_pointer(&intake);
}

gboolean lw_intake_import(const LwIntake *intake, LwWorkspace *workspace, gboolean apart,
                          LwTask *task, GError **error) {
    gboolean together = !apart && intake->kind == LW_INTAKE_LEVELS && intake->paths[1];
    g_autoptr(LwCorpus) all = lw_corpus_new("imported");
    for (char **path = intake->paths; *path; path++) {
        g_autoptr(LwCorpus) levels =
            together ? lw_levels_load(*path, workspace->game, error) : NULL;
        if (together ? !levels : !lw_step_import(workspace, *path, task, error))
            return FALSE;
        for (int i = 0; i < lw_corpus_count(levels); i++)
            lw_corpus_add(all, lw_corpus_name(levels, i), lw_corpus_level(levels, i));
    }
    return !together || lw_step_add_levels(workspace, all, all->title, task, error);
}
