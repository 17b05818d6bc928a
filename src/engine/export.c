#include "engine/export.h"

#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "core/translation.h"
#include "engine/figures.h"
#include "engine/steps.h"
#include "formats/csv.h"
#include "formats/dot.h"
#include "formats/gdm.h"
#include "formats/level-text.h"
#include "formats/ponos.h"
#include "formats/result-tables.h"
#include "formats/tiled.h"
#include "render/graph-layout.h"
#include "search/binning.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean write_taken(const char *path, char *taken, GError **error) {
    g_autofree char *text = taken;
    return lw_file_write(path, text, -1, error);
}

static gboolean write_ponos(const LwWorkspace *workspace, const char *path, LwTask *task,
                            GError **error) {
    g_autoptr(LwGraph) graph = lw_workspace_played(workspace);
    return write_taken(path, lw_ponos_text(graph), error);
}

static gboolean write_gdm(const LwWorkspace *workspace, const char *path, LwTask *task,
                          GError **error) {
    g_autoptr(LwGraph) spelled =
        lw_gdm_spell_out_links(lw_workspace_graph(workspace), workspace->game);
    g_autoptr(LwLayout) layout = lw_layout_new(spelled);
    g_autoptr(LwGraph) placed = lw_layout_settle(layout);
    return lw_gdm_save(placed, path, error);
}

static gboolean write_dot(const LwWorkspace *workspace, const char *path, LwTask *task,
                          GError **error) {
    return write_taken(path, lw_dot_text(lw_workspace_graph(workspace)), error);
}

static gboolean write_csv(const LwWorkspace *workspace, const char *path, LwTask *task,
                          GError **error) {
    g_autoptr(LwTable) table = lw_result_table(lw_workspace_result(workspace));
    return write_taken(path, lw_csv_text(table), error);
}

static gboolean write_pyribs(const LwWorkspace *workspace, const char *path, LwTask *task,
                             GError **error) {
    g_autoptr(LwTable) table =
        lw_pyribs_table(lw_workspace_result(workspace), workspace->game, error);
    return table && write_taken(path, lw_csv_text(table), error);
}

typedef struct {
    const LwGame *game;
    GPtrArray *levels;
    char **texts;
    LwTask *task;
} Spelling;

static void spell_level(int index, gpointer data) {
    const Spelling *spelling = data;
    const LwGrid *level = spelling->levels->pdata[index];
    g_auto(LwSolution) solution = {0};
    if (lw_game_need_moves(spelling->game, NULL))
        solution = lw_game_solve(spelling->game, level, LW_NEED_PATH);
    g_autoptr(LwReplay) replay =
        solution.verdict == LW_COMPLETABLE
            ? lw_replay_new(spelling->game, level, 0, solution.actions, NULL)
            : NULL;
    GString *text = g_string_new(NULL);
    lw_level_write(text, level, replay);
    spelling->texts[index] = g_string_free(text, FALSE);
    lw_task_advance(spelling->task, 1);
}

static gboolean write_levels(const LwWorkspace *workspace, const char *path, LwTask *task,
                             GError **error) {
    const LwResult *result = lw_workspace_result(workspace);
    g_autoptr(LwBinning) binning =
        lw_binning_new(result, &result->axes, &(LwFilter){.usable_only = TRUE});
    g_autoptr(GPtrArray) levels = g_ptr_array_new();
    for (int i = 0; i < lw_binning_count(binning); i++)
        for (int rank = 0; rank < binning->bins[i].count; rank++)
            g_ptr_array_add(levels, lw_result_entry(result, binning->bins[i].entries[rank])->level);
    if (levels->len == 0)
        return lw_fail(error, "the run has no usable level to export");
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(texts, (int)levels->len + 1);
    lw_task_begin(task, LW_("Finding paths"), LW_("levels"), levels->len);
    if (!lw_parallel_for(task, (int)levels->len, spell_level,
                         &(Spelling){workspace->game, levels, (char **)texts->pdata, task}))
        return lw_fail(error, "stopped; nothing was written");
    if (!lw_file_is_folder(path) && !g_str_has_suffix(path, "/"))
        return write_taken(path, g_strjoinv("&\n", (char **)texts->pdata), error);
    if (!lw_file_make_folder(path, error))
        return FALSE;
    for (guint i = 0; i < levels->len; i++) {
        g_autofree char *name = lw_binning_name(binning, binning->order[i]);
        g_autofree char *file = g_strdup_printf("%s/%s.txt", path, name);
        if (!lw_file_write_one_of_many(file, texts->pdata[i], -1, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean write_map(const LwGame *game, const LwGrid *level, const char *path,
                          const char *image, GError **error) {
    g_autofree char *name = g_path_get_basename(image);
    return write_taken(path, lw_tiled_text(level, game, name), error);
}

/* A map holds one level: a file gets the best, and a folder every usable one. */
static gboolean write_tiled(const LwWorkspace *workspace, const char *path, LwTask *task,
                            GError **error) {
    const LwResult *result = lw_workspace_result(workspace);
    const LwGame *game = workspace->game;
    g_autoptr(LwBinning) binning =
        lw_binning_new(result, &result->axes, &(LwFilter){.usable_only = TRUE});
    if (lw_binning_count(binning) == 0)
        return lw_fail(error, "the run has no usable level to export");
    if (lw_file_has_suffix(path, ".tmj") || lw_file_has_suffix(path, ".json")) {
        g_autofree char *image =
            g_strdup_printf("%.*s-tiles.png", (int)(strrchr(path, '.') - path), path);
        return write_map(game, lw_result_entry(result, lw_result_best(result))->level, path, image,
                         error) &&
               lw_tiled_save_tileset(game, image, error);
    }
    g_autofree char *image = g_build_filename(path, "levelwright-tiles.png", NULL);
    if (!lw_file_make_folder(path, error) || !lw_tiled_save_tileset(game, image, error))
        return FALSE;
    for (const LwBin *bin = binning->bins; bin < binning->bins + lw_binning_count(binning); bin++)
        for (int rank = 0; rank < bin->count; rank++) {
            g_autofree char *name = lw_binning_name(binning, bin->entries[rank]);
            g_autofree char *file = g_strdup_printf("%s/%s.tmj", path, name);
            if (lw_task_is_cancelled(task))
                return lw_fail(error, "stopped before every map was written");
            if (!write_map(game, lw_result_entry(result, bin->entries[rank])->level, file, image,
                           error))
                return FALSE;
        }
    return TRUE;
}

static const LwExport exports[] = {
    {"levels", N_("Levels as Text"), ".txt", FALSE, write_levels},
    {"csv", N_("Table of Levels (CSV)"), ".csv", FALSE, write_csv},
    {"pyribs", N_("pyribs Archive (CSV)"), ".csv", FALSE, write_pyribs},
    {"tiled", N_("Folder of Tiled Maps"), NULL, FALSE, write_tiled},
    {"ponos", N_("Ponos Graph"), ".json", TRUE, write_ponos},
    {"gdm", N_("GDM-Editor Folder"), NULL, TRUE, write_gdm},
    {"dot", N_("Graphviz DOT"), ".dot", TRUE, write_dot},
    {0},
};

const LwExport *lw_exports(void) {
    return exports;
}

gboolean lw_export(const LwWorkspace *workspace, const char *format, const char *path, LwTask *task,
                   GError **error) {
    const char *names[G_N_ELEMENTS(exports)] = {0};
    for (int i = 0; exports[i].name; i++) {
        names[i] = exports[i].name;
        if (g_str_equal(format, names[i]))
            return (exports[i].of_graph ? lw_need_graph : lw_need_result)(workspace, error) &&
                   exports[i].write(workspace, path, task, error);
    }
    return lw_fail_unknown(error, "format", format, names);
}
