/* What the tests and the benchmark of linking share. Helpers abort on any error. */
#pragma once

#include "progression/assembly.h"
#include "search/slice-methods.h"
#include "support/support.h"

/* @levels as a result, on the game's default axes unless @settings has others. */
static inline LwResult *test_import(const LwGame *game, const LwCorpus *levels,
                                    const char *settings) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    LwResult *result = lw_search_run((LwSearch){&lw_imported_levels, game, levels}, parsed, &error);
    g_assert_no_error(error);
    return result;
}

static inline LwGraph *test_link(const LwGame *game, const LwCorpus *corpus, const LwResult *result,
                                 const char *settings, int threads) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    g_autoptr(LwTask) task = lw_task_new(threads);
    LwGraph *graph = lw_link(&(LwLinking){game, corpus, parsed, 1, task}, result, &error);
    g_assert_no_error(error);
    return graph;
}

/* A published archive, with the game and corpus that made it. */
typedef struct {
    LwGame *game;
    LwCorpus *corpus;
    LwResult *result;
} TestArchive;

static inline void test_archive_clear(TestArchive *archive) {
    lw_result_unref(archive->result);
    lw_corpus_unref(archive->corpus);
    lw_game_unref(archive->game);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(TestArchive, test_archive_clear)

/* Returns FALSE without the reference data. */
static inline gboolean test_archive_load(TestArchive *archive, const char *name) {
    g_autofree char *folder = test_reference(name);
    if (!folder)
        return FALSE;
    g_autofree char *corpus = g_build_filename(folder, "corpus", NULL);
    g_autofree char *segments = g_build_filename(folder, "segments.txt", NULL);
    archive->game = test_game(name, "physics=published stamina=30 food=25");
    archive->corpus = test_levels(corpus, archive->game);
    g_autoptr(LwCorpus) levels = test_levels(segments, archive->game);
    archive->result = test_import(archive->game, levels, NULL);
    return TRUE;
}
