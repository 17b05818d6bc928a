/* Everything a user has: a game and its set-up, a corpus, runs and progressions. The parts are
 * shared and never changed, so a copy is cheap: a job works on its own, and undo keeps old ones. */
#pragma once

#include "progression/link.h"
#include "search/method.h"

/* A progression that was linked from a run has the run's name. */
typedef struct {
    char *name;
    gpointer item;   /* an LwResult, an LwGraph or an LwGrid */
    gboolean edited; /* a progression that was changed after it was made */
} LwNamed;

typedef struct {
    GArray *items; /* LwNamed */
    int chosen;    /* -1 for none */
} LwShelf;

/* Never changed once it is shared. */
typedef struct {
    LwRefCount refs;
    LwGame *game; /* with `settings` applied */
    const LwMethod *method;
    LwSettings *settings; /* the user's, for every stage */
    guint64 seed;
    LwCorpus *corpus; /* may be NULL */
    /* Why the game's own corpus could not be read, while there is no other; interned, never saved.
     */
    const char *corpus_fault;
    /* The absolute paths that the game and the corpus were read from. They are interned and never
     * saved, so NULL for what is built in or came with a workspace file. */
    const char *game_path, *corpus_path;
    LwShelf runs, progressions;
    LwShelf sketches; /* painted levels, which need not be playable */
} LwWorkspace;

LW_DECLARE_SHARED(LwWorkspace, lw_workspace)

/* Without a corpus or settings. */
LwWorkspace *lw_workspace_new(const LwGame *game);
/* For the game that lw_game_open() gives for @source. @corpus is a folder, or NULL for the game's
 * own; @method may be NULL too. */
LwWorkspace *lw_workspace_start(const char *source, const char *corpus, const char *method,
                                const LwSettings *settings, GError **error);
/* The same for a game that is open already. A server's config gives the seed. */
LwWorkspace *lw_workspace_begin(const LwGame *game, const char *corpus, const char *method,
                                const LwSettings *settings, GError **error);
LwWorkspace *lw_workspace_copy(const LwWorkspace *workspace);

/* Adds @changes to the settings, and makes the game again. Any count(), share() or slices() in
 * them becomes a metric of the game and of every run. On failure nothing changes. */
gboolean lw_workspace_configure(LwWorkspace *workspace, const LwSettings *changes, GError **error);
/* With a NULL @folder, the game's own corpus. If that can't be read and there is none yet, the
 * error waits for lw_workspace_check_corpus(), as much can be done without one. */
gboolean lw_workspace_load_corpus(LwWorkspace *workspace, const char *folder, GError **error);
/* For a step that reads the corpus. Fails with the `corpus_fault`, if there is one. */
gboolean lw_workspace_check_corpus(const LwWorkspace *workspace, GError **error);

/* The parameters of the game and the method, and where they apply those of linking and sessions,
 * at their defaults. */
LwParams *lw_workspace_params(const LwWorkspace *workspace);
/* Fails on a name in @settings that neither those nor @others declare, or on a bad value. */
gboolean lw_workspace_check_settings(const LwWorkspace *workspace, const LwSettings *settings,
                                     const LwParams *others, GError **error);
/* What linking and sessions need, borrowed from @workspace. @task may gain threads: see
 * lw_server_staff(). */
LwLinking lw_workspace_linking(const LwWorkspace *workspace, LwTask *task);

/* These take a reference, replace whatever has that name, and choose it. */
void lw_workspace_put_run(LwWorkspace *workspace, const char *name, const LwResult *result);
void lw_workspace_put_progression(LwWorkspace *workspace, const char *name, const LwGraph *graph);
void lw_workspace_put_sketch(LwWorkspace *workspace, const char *name, const LwGrid *level);
/* Chooses the run and the progression called @name, whichever exist. */
gboolean lw_workspace_choose(LwWorkspace *workspace, const char *name, GError **error);
/* @stem, or if a run or a progression is called that, @stem and the first free number. */
char *lw_workspace_free_name(const LwWorkspace *workspace, const char *stem);

/* The place of @name, or -1. */
int lw_shelf_find(const LwShelf *shelf, const char *name);
void lw_shelf_remove(LwShelf *shelf, int index);
void lw_shelf_clear(LwShelf *shelf);

static inline int lw_shelf_count(const LwShelf *shelf) {
    return (int)shelf->items->len;
}

static inline LwNamed *lw_shelf_entry(const LwShelf *shelf, int index) {
    return &g_array_index(shelf->items, LwNamed, index);
}

/* These give NULL for -1. */
static inline const char *lw_shelf_name(const LwShelf *shelf, int index) {
    return index < 0 ? NULL : g_array_index(shelf->items, LwNamed, index).name;
}

static inline gconstpointer lw_shelf_item(const LwShelf *shelf, int index) {
    return index < 0 ? NULL : g_array_index(shelf->items, LwNamed, index).item;
}

/* The chosen ones, or NULL. */
static inline const LwResult *lw_workspace_result(const LwWorkspace *workspace) {
    return lw_shelf_item(&workspace->runs, workspace->runs.chosen);
}

static inline const LwGraph *lw_workspace_graph(const LwWorkspace *workspace) {
    return lw_shelf_item(&workspace->progressions, workspace->progressions.chosen);
}

/* A new reference to the chosen progression as it is played (see lw_graph_expand()), or NULL. A
 * session's nodes are this graph's. */
static inline LwGraph *lw_workspace_played(const LwWorkspace *workspace) {
    return lw_graph_expand(lw_workspace_graph(workspace));
}
