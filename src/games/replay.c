#include "games/replay.h"

#include "core/error.h"
#include "games/guide.h"

#include <string.h>

#include <glib/gi18n.h>

static void clear_scene(gpointer data) {
    LwScene *scene = data;
    lw_grid_unref(scene->board);
    g_array_unref(scene->sprites);
}

static void clear_replay(LwReplay *replay) {
    g_free(replay->actions);
    g_array_unref(replay->scenes);
}

LW_DEFINE_SHARED(LwReplay, lw_replay, clear_replay)

static LwScene take_scene(const LwGame *game, gconstpointer state) {
    LwScene scene = {.sprites = g_array_new(FALSE, TRUE, sizeof(LwSprite))};
    game->rules->scene(game, state, &scene);
    return scene;
}

/* Most actions change no tile, so scenes share their board until one does. */
static void record_scene(const LwGame *game, gconstpointer state, GArray *scenes) {
    LwScene scene = take_scene(game, state);
    LwGrid *before = scenes->len ? g_array_index(scenes, LwScene, scenes->len - 1).board : NULL;
    if (before && lw_grid_equal(before, scene.board)) {
        lw_grid_unref(scene.board);
        scene.board = lw_grid_ref(before);
    }
    g_array_append_val(scenes, scene);
}

/* Finds the legal action that @text begins with, and returns the length of its spelling, or 0. */
static size_t read_action(const LwGame *game, gconstpointer state, const char *text, int *action,
                          GString *legal) {
    int actions[LW_MAX_ACTIONS];
    int n = game->rules->actions(game, state, actions);
    size_t best = 0; /* twice the length, and one more for the same case */
    g_string_truncate(legal, 0);
    for (int i = 0; i < n; i++) {
        size_t start = g_string_append_c(legal, ' ')->len;
        game->rules->spell(game, actions[i], legal);
        size_t length = legal->len - start;
        size_t score = 2 * length + (strncmp(text, legal->str + start, length) == 0);
        if (g_ascii_strncasecmp(text, legal->str + start, length) == 0 && score > best) {
            best = score;
            *action = actions[i];
        }
    }
    return best / 2;
}

static gboolean take_actions(const LwGame *game, gpointer state, const char *text, int *steps,
                             GArray *scenes, GError **error) {
    g_autoptr(GString) legal = g_string_new(NULL);
    for (*steps = 0;; ++*steps) {
        if (scenes)
            record_scene(game, state, scenes);
        text += strspn(text, " ,\t\n");
        if (!*text)
            return TRUE;
        LwOutcome outcome = game->rules->outcome(game, state);
        if (outcome != LW_PLAYING)
            return lw_fail(error,
                           outcome == LW_WON
                               ? N_("action %d, at '%.12s', comes after the game is won")
                               : N_("action %d, at '%.12s', comes after the game is lost"),
                           *steps + 1, text);
        int action = 0;
        size_t length = read_action(game, state, text, &action, legal);
        if (length == 0)
            return lw_fail(error, "action %d, at '%.12s', is not legal there; the choices are%s",
                           *steps + 1, text, legal->str);
        game->rules->step(game, state, action);
        text += length;
    }
}

static void note_end(const LwGame *game, gconstpointer state, const LwScene *last,
                     LwPlaythrough *end) {
    end->outcome = game->rules->outcome(game, state);
    end->cause = game->guide && end->outcome == LW_LOST ? game->guide->cause(game, state) : NULL;
    memcpy(end->stats, last->stats, sizeof end->stats);
}

static gboolean run(const LwGame *game, const LwGrid *level, guint64 seed, const char *actions,
                    LwPlaythrough *playthrough, GArray *scenes, GError **error) {
    gpointer state = game->rules->start(game, level, seed);
    gboolean legal =
        take_actions(game, state, actions ? actions : "", &playthrough->steps, scenes, error);
    LwScene last = take_scene(game, state);
    note_end(game, state, &last, playthrough);
    clear_scene(&last);
    game->rules->free_state(state);
    return legal;
}

gboolean lw_playthrough_run(const LwGame *game, const LwGrid *level, guint64 seed,
                            const char *actions, LwPlaythrough *playthrough, GError **error) {
    return run(game, level, seed, actions, playthrough, NULL, error);
}

LwReplay *lw_replay_new(const LwGame *game, const LwGrid *level, guint64 seed, const char *actions,
                        GError **error) {
    g_autoptr(LwReplay) replay = g_new0(LwReplay, 1);
    replay->actions = g_strdup(actions ? actions : "");
    replay->scenes = g_array_new(FALSE, FALSE, sizeof(LwScene));
    g_array_set_clear_func(replay->scenes, clear_scene);
    if (!run(game, level, seed, actions, &replay->end, replay->scenes, error))
        return NULL;
    return g_steal_pointer(&replay);
}

void lw_replay_extend(LwReplay *replay, const LwGame *game, gconstpointer state) {
    record_scene(game, state, replay->scenes);
    replay->end.steps++;
    note_end(game, state, lw_replay_scene(replay, replay->end.steps), &replay->end);
}

char *lw_replay_events(const LwReplay *replay) {
    GString *events = g_string_new(NULL);
    for (int step = 1; step <= replay->end.steps; step++)
        g_string_append(events, lw_replay_scene(replay, step)->events);
    return g_string_free(events, FALSE);
}
