#include "engine/resume.h"

#include "games/game-checkpoint.h"
#include "search/search-state.h"

#define KIND "generate"
/* Among a stopped run's record of parameters. */
#define MARK "checkpoint"

static const char *mark_of(const LwResult *result) {
    return result && result->stopped ? lw_settings_get(result->params, MARK) : NULL;
}

static gboolean was_making(const LwResult *stopped, const LwSearch *search,
                           const LwSettings *settings) {
    g_autofree char *fingerprint =
        mark_of(stopped) ? lw_search_fingerprint(search, settings) : NULL;
    return fingerprint && g_str_equal(fingerprint, mark_of(stopped));
}

/* A continuation that was stopped became the chosen run. Asking for the same again means the rest
 * of it, and so the run that it began from. */
static const LwResult *find_start(const LwWorkspace *workspace, LwSearch search,
                                  const LwSettings *settings) {
    const LwResult *chosen = search.earlier;
    if (!mark_of(chosen) || !lw_checkpoint_exists(search.task, KIND, mark_of(chosen)))
        return chosen;
    for (int i = 0; i < lw_shelf_count(&workspace->runs); i++) {
        search.earlier = lw_shelf_item(&workspace->runs, i);
        if (was_making(chosen, &search, settings))
            return search.earlier;
    }
    return chosen;
}

/* One that was linked stays, with its progression. */
static void remove_superseded(LwWorkspace *workspace, const LwResult *result,
                              const char *fingerprint) {
    for (int i = lw_shelf_count(&workspace->runs) - 1; i >= 0; i--) {
        const LwResult *run = lw_shelf_item(&workspace->runs, i);
        if (g_strcmp0(mark_of(run), fingerprint) == 0 && run->evaluations <= result->evaluations &&
            lw_shelf_find(&workspace->progressions, lw_shelf_name(&workspace->runs, i)) < 0)
            lw_shelf_remove(&workspace->runs, i);
    }
}

LwResult *lw_resume_search(LwWorkspace *workspace, LwSearch search, const LwSettings *settings,
                           GError **error) {
    search.earlier = find_start(workspace, search, settings);
    g_autofree char *fingerprint =
        lw_task_has_checkpoints(search.task) ? lw_search_fingerprint(&search, settings) : NULL;
    if (!fingerprint)
        return lw_search_run(search, settings, error);
    lw_game_open_checkpoint(search.game, search.task, KIND, fingerprint);
    LwResult *result = lw_search_run(search, settings, error);
    lw_checkpoint_close(search.task, error);
    if (!result)
        return NULL;
    if (result->stopped)
        lw_settings_set(result->params, MARK, fingerprint);
    remove_superseded(workspace, result, fingerprint);
    return result;
}

gboolean lw_can_resume(const LwWorkspace *workspace) {
    LwSearch search = {workspace->method, workspace->game, workspace->corpus,
                       .seed = workspace->seed};
    return was_making(lw_workspace_result(workspace), &search, workspace->settings);
}
