#include "games/server/server-game.h"

#include "core/error.h"

#include <math.h>
#include <string.h>

#include <glib/gi18n.h>

enum {
    SYMBOLS = 128
};

typedef struct {
    LwServer *server;
    int seconds;
    LwTile tiles[SYMBOLS];
    LwSlicing slicing;
    GPtrArray *structures;
} Remote;

static const LwParamSpec params[] = {
    {"timeout", LW_PARAM_INT, "60", N_("Seconds to wait for one reply of the server"), 1, 86400},
    {"extra-tiles", LW_PARAM_TEXT, "", N_("Tiles that the game has besides those in its corpus"),
     .rare = TRUE},
    {0},
};

static gboolean ask(const LwGame *game, LwAsk what, const LwGrid *level, double *values,
                    GError **error) {
    const Remote *remote = game->data;
    return lw_server_ask(remote->server, what, level, remote->seconds, values, error);
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    double answer[LW_MAX_METRICS];
    solution->actions = needs & LW_NEED_PATH ? g_strdup("") : NULL;
    if (!ask(game, LW_ASK_ASSESS, level, answer, NULL))
        return;
    solution->completability = answer[0];
    solution->verdict = answer[0] == 1 ? LW_COMPLETABLE : LW_BLOCKED;
}

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    double answer[LW_MAX_METRICS];
    gboolean known = ask(game, LW_ASK_ASSESS, level, answer, NULL);
    for (int i = 0; i < game->n_metrics; i++)
        if (wanted & LW_METRIC(i))
            values[i] = known ? answer[1 + i] : NAN;
}

static gboolean reward(const LwGame *game, const LwGrid *level, double *value, GError **error) {
    return ask(game, LW_ASK_REWARD, level, value, error);
}

/* The protocol has no moves. So the one state is the level itself, with no action and no player on
 * it, which lets whatever shows a replay show the level. */
static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    return lw_grid_ref(level);
}

static gpointer copy(const LwGame *game, gconstpointer state) {
    return lw_grid_ref(state);
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    return 0;
}

static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    return LW_PLAYING;
}

static void show(const LwGame *game, gconstpointer state, LwScene *scene) {
    scene->board = lw_grid_copy(state);
    g_array_append_vals(scene->sprites, &(LwSprite){0}, 1);
}

static void free_remote(gpointer data) {
    Remote *remote = data;
    lw_server_unref(remote->server);
    g_ptr_array_unref(remote->structures);
    g_free(remote);
}

static const LwRules rules = {
    .start = start,
    .copy = copy,
    .free_state = (GDestroyNotify)lw_grid_unref,
    .actions = list_actions,
    .outcome = outcome,
    .scene = show,
    .solve = solve,
    .measure = measure,
    .reward = reward,
    .free_data = free_remote,
};

static char **list_link_slices(const LwGame *game, int span) {
    return g_strdupv((char **)lw_server_description(game->server)->link_slices->pdata);
}

static void count_tiles(const char *tiles, gint64 *counts) {
    for (; *tiles; tiles++)
        counts[*tiles & (SYMBOLS - 1)]++;
}

/* A server has no legend. Its tiles are those it mentions, and the commonest is the empty one. */
static void find_tiles(LwGame *game, const LwDescription *description) {
    Remote *remote = game->data;
    gint64 counts[SYMBOLS] = {0};
    for (guint i = 0; i < description->levels->len; i++)
        count_tiles(((LwGrid *)description->levels->pdata[i])->tiles, counts);
    for (guint i = 0; i < description->link_slices->len; i++)
        count_tiles(description->link_slices->pdata[i], counts);
    count_tiles(description->structure_tiles->str, counts);
    int floor = 0, n = 0;
    for (int symbol = 1; symbol < SYMBOLS; symbol++)
        floor = counts[symbol] > counts[floor] ? symbol : floor;
    count_tiles(lw_params_text(game->params, "extra-tiles"), counts);
    game->floor = (char)floor;
    for (int symbol = 1; symbol < SYMBOLS; symbol++) {
        g_autofree char *name = g_strdup_printf("tile %c", symbol);
        if (symbol == floor)
            remote->tiles[n++] = (LwTile){(char)symbol, N_("empty"), "#e6e9ef R0 0 16 16"};
        else if (counts[symbol])
            remote->tiles[n++] = (LwTile){(char)symbol, g_intern_string(name)};
    }
}

/* Runs that the level's ends may have cut off teach nothing. */
static void add_structures(GPtrArray *found, const char *line, const LwDescription *description) {
    const char *tiles = description->structure_tiles->str;
    for (const char *run = line + strspn(line, tiles); *(run += strcspn(run, tiles));) {
        const char *end = run + strspn(run, tiles);
        gsize size = description->structure_size > 0 ? description->structure_size : end - run;
        for (gsize done = 0; *end && done < (gsize)(end - run); done += size) {
            g_autofree char *piece = g_strndup(run + done, MIN(size, end - run - done));
            if (!g_ptr_array_find_with_equal_func(found, piece, g_str_equal, NULL))
                g_ptr_array_add(found, g_steal_pointer(&piece));
        }
        run = end;
    }
}

/* The config names the structures' tiles, and the corpus shows how they follow each other. */
static void find_structures(GPtrArray *found, const LwDescription *description) {
    LwTravel travel = description->travel;
    for (guint i = 0; i < description->levels->len; i++) {
        const LwGrid *level = description->levels->pdata[i];
        int length = lw_grid_length(level, travel);
        g_autofree char *line = g_malloc0(length + 1);
        for (int across = 0; across < lw_grid_span(level, travel); across++) {
            for (int along = 0; along < length; along++)
                line[along] = level->tiles[lw_grid_index(level, travel, along, across)];
            add_structures(found, line, description);
        }
    }
}

static void describe(LwGame *game, const LwDescription *description) {
    Remote *remote = game->data;
    game->method = description->method;
    lw_settings_merge(game->defaults, description->defaults);
    lw_game_add_metrics(game, description->metrics);
    find_tiles(game, description);
    find_structures(remote->structures, description);
    remote->slicing = (LwSlicing){description->travel, (gconstpointer)remote->structures->pdata,
                                  list_link_slices};
}

LwGame *lw_server_game_new(LwServer *server, const LwSettings *settings, GError **error) {
    g_autoptr(LwGame) game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    for (const char *tile = lw_params_text(game->params, "extra-tiles"); *tile; tile++)
        if (!g_ascii_isprint(*tile)) {
            lw_fail(error, "parameter 'extra-tiles' must be plain ASCII characters");
            return NULL;
        }
    Remote *remote = game->data = g_new0(Remote, 1);
    game->server = remote->server = lw_server_ref(server);
    remote->seconds = lw_params_int(game->params, "timeout");
    remote->structures = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    game->name = LW_SERVER_GAME;
    game->title = N_("Game server");
    game->summary = N_("A game whose levels are judged by a Ponos server");
    game->method = "gram-elites";
    game->tiles = remote->tiles;
    game->slicing = &remote->slicing;
    if (server)
        describe(game, lw_server_description(server));
    return g_steal_pointer(&game);
}

int lw_server_timeout(const LwSettings *settings, GError **error) {
    g_autoptr(LwGame) game = lw_server_game_new(NULL, settings, error);
    return game ? lw_params_int(game->params, "timeout") : 0;
}

void lw_server_staff(const LwGame *game, LwTask *task) {
    if (game->server)
        lw_task_widen(task, lw_server_count_lines(game->server, NULL));
}
