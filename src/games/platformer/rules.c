#include "games/platformer/rules.h"

#include "core/error.h"
#include "core/rng.h"
#include "games/controls.h"
#include "games/platformer/distances.h"
#include "games/platformer/metrics.h"
#include "games/platformer/reach.h"
#include "games/platformer/route.h"
#include "games/platformer/steering.h"

#include <glib/gi18n.h>

const LwStat lw_platformer_stats[] = {{"progress", 1}, {"jumps"}, {0}};

typedef struct {
    LwBoard board;
    LwRunner runner;
    int furthest, jumps;
} State;

static int along(const State *state) {
    return lw_board_along(&state->board, state->runner.x, state->runner.y);
}

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    State *state = g_new0(State, 1);
    state->board = lw_board_new(game->data, level);
    state->runner = lw_board_start(&state->board);
    state->furthest = along(state);
    return state;
}

static gpointer copy(const LwGame *game, gconstpointer data) {
    State *state = g_memdup2(data, sizeof *state);
    lw_grid_ref(state->board.grid);
    return state;
}

static void free_state(gpointer state) {
    lw_board_clear(&((State *)state)->board);
    g_free(state);
}

static int list_actions(const LwGame *game, gconstpointer data, int actions[LW_MAX_ACTIONS]) {
    const State *state = data;
    return lw_board_actions(&state->board, state->runner, actions);
}

static void step(const LwGame *game, gpointer data, int action) {
    State *state = data;
    if (lw_board_act(&state->board, &state->runner, action))
        state->jumps += action >= LW_FIRST_JUMP;
    state->furthest = MAX(state->furthest, along(state));
}

static LwOutcome outcome(const LwGame *game, gconstpointer data) {
    const State *state = data;
    int actions[LW_MAX_ACTIONS];
    if (along(state) == lw_board_goal(&state->board))
        return LW_WON;
    return list_actions(game, state, actions) ? LW_PLAYING : LW_LOST;
}

static void draw(const LwGame *game, gconstpointer data, LwScene *scene) {
    const LwPlatformer *platformer = game->data;
    const State *state = data;
    scene->board = lw_grid_ref(state->board.grid);
    if (platformer->slicing.travel == LW_TRAVEL_RIGHT)
        scene->left = platformer->before.n;
    else
        scene->top = platformer->after.n;
    LwSprite player = {(float)state->runner.x, (float)state->runner.y, platformer->player};
    g_array_append_val(scene->sprites, player);
    scene->stats[0] = lw_board_progress(&state->board, state->furthest);
    scene->stats[1] = state->jumps;
}

static void spell(const LwGame *game, int action, GString *text) {
    lw_spell_move(&((const LwPlatformer *)game->data)->physics, action, text);
}

static gboolean check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    const LwPlatformer *platformer = game->data;
    int padding = platformer->before.n + platformer->after.n;
    gboolean upward = platformer->slicing.travel == LW_TRAVEL_UP;
    int width = platformer->start_column + 1 - (upward ? 0 : padding);
    int height = platformer->start_row + 1 - (upward ? padding : 0);
    if (level->width >= width && level->height >= height)
        return TRUE;
    return lw_fail(error,
                   "the level is too small to hold the start: %s needs a width of at least %d and "
                   "a height of at least %d",
                   game->name, MAX(width, 1), MAX(height, 1));
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    g_auto(LwBoard) board = lw_board_new(game->data, level);
    int furthest = lw_board_reach(&board);
    solution->verdict = furthest == lw_board_goal(&board) ? LW_COMPLETABLE : LW_BLOCKED;
    solution->completability = lw_board_progress(&board, furthest);
    if (needs & LW_NEED_PATH) {
        GString *actions = g_string_new(NULL);
        lw_board_route(&board, furthest, LW_FEWEST_ACTIONS, actions);
        solution->actions = g_string_free(actions, FALSE);
    }
}

static void free_platformer(gpointer data) {
    LwPlatformer *platformer = data;
    g_strfreev(platformer->structures);
    g_strfreev(platformer->link_slices);
    g_free(platformer);
}

static int steer(const LwGame *game, gconstpointer data, guint keys) {
    const State *state = data;
    return lw_board_steer(&state->board, state->runner, keys);
}

static const LwKeyHelp key_help[] = {{"← →", N_("walk and steer")},
                                     {"Space", N_("hold to jump far")},
                                     {"↑", N_("hold to jump high")},
                                     {"1–9", N_("hold for that arc")},
                                     {0}};
const LwControls lw_platformer_controls = {key_help, .choose = steer, .pace = 9};

const LwRules lw_platformer_rules = {
    .start = start,
    .copy = copy,
    .free_state = free_state,
    .actions = list_actions,
    .step = step,
    .outcome = outcome,
    .scene = draw,
    .spell = spell,
    .check = check,
    .solve = solve,
    .measure = lw_platformer_measure,
    .free_data = free_platformer,
};

static gpointer survey(const LwGame *game, gconstpointer data) {
    return lw_board_distances(&((const State *)data)->board);
}

static double distance(gpointer distances, gconstpointer data) {
    const State *state = data;
    return ((float *)distances)[state->runner.y * state->board.grid->width + state->runner.x];
}

static guint64 position(gconstpointer data) {
    LwRunner runner = ((const State *)data)->runner;
    return lw_seed_split((guint64)runner.x << 32 | runner.y, (runner.jump + 1) << 8 | runner.step);
}

static double along_level(const LwGame *game, gconstpointer state) {
    return along(state) - ((const LwPlatformer *)game->data)->before.n;
}

static const char *cause(const LwGame *game, gconstpointer data) {
    const State *state = data;
    return state->runner.y == state->board.grid->height - 1 ? "fall" : "trap";
}

/* A move is one tile, and a platformer's hero runs some five of them in a second. */
const LwGuide lw_platformer_guide = {survey,   g_free,      NULL,  distance,
                                     position, along_level, cause, .seconds = 0.2};
