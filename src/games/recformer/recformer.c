#include "games/recformer/recformer.h"

#include "core/error.h"
#include "core/file.h"
#include "games/controls.h"
#include "games/recformer/guide.h"
#include "games/recformer/scene.h"
#include "games/recformer/solver.h"

#include <string.h>

#include <glib/gi18n.h>

static const LwParamSpec params[] = {
    {"solver", LW_PARAM_CHOICE, "fast",
     N_("The agent that judges levels: ours, or that of the original game"),
     .choices = "fast|reference"},
    {"solver-budget", LW_PARAM_INT, "20000",
     N_("States that the fast agent may try without getting anywhere new before it gives up"), 1,
     4e6, .rare = TRUE},
    {"reference-budget", LW_PARAM_INT, "3000000",
     N_("States that the reference agent may try on a level before its verdict is unknown"), 1, 5e7,
     .rare = TRUE},
    {0},
};

enum {
    INVERSE_DENSITY = 7,
    PROXIMITY,
    REWARD,
    SOLUTION_LENGTH,
    MAX_COLUMNS = 10000,
};

static const LwMetric metrics[] = {
    {"vertical-enemies", N_("The number of vertical enemies"), .kind = LW_METRIC_COUNT, "V"},
    {"horizontal-enemies", N_("The number of horizontal enemies"), .kind = LW_METRIC_COUNT, "H"},
    {"circle-enemies", N_("The number of circle enemies"), .kind = LW_METRIC_COUNT, "C"},
    {"lasers", N_("The number of lasers"), .kind = LW_METRIC_COUNT, "^"},
    {"turrets", N_("The number of turrets"), .kind = LW_METRIC_COUNT, "T"},
    {"coins", N_("The number of coins, without the padding's"), .kind = LW_METRIC_COUNT, "o"},
    {"blue-blocks", N_("The number of blue blocks"), .kind = LW_METRIC_COUNT, "b"},
    [INVERSE_DENSITY] = {"inverse-density",
                         N_("The share of the padded level that is neither block nor laser"), 0, 1,
                         10},
    [PROXIMITY] = {"proximity", N_("How near the agent's path keeps to enemies, lasers and beams"),
                   0, 1, 20},
    [REWARD] = {"reward", N_("The mean of enjoyment and difficulty, from proximity and density"), 0,
                1, 20},
    [SOLUTION_LENGTH] = {"solution-length", N_("Steps in the agent's way to win"), 0, 200, 20},
    {"enemies", N_("The number of enemies, lasers and turrets"), .kind = LW_METRIC_COUNT, "VHC^T"},
    {0},
};

static const LwEvent events[] = {
    {LW_REC_TOOK_COIN, N_("took a coin")},
    {LW_REC_TOOK_BLUE, N_("took a blue block")},
    {LW_REC_JUMPED, N_("jumped")},
    {LW_REC_FELL, N_("fell")},
    {LW_REC_HIT_ENEMY, N_("ran into an enemy")},
    {LW_REC_HIT_BEAM, N_("was hit by a beam")},
    {LW_REC_WAS_SHOT, N_("was shot")},
    {0},
};

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    g_autoptr(LwRecStage) stage = lw_rec_stage_new(level);
    return lw_rec_world_new(stage);
}

static gpointer copy(const LwGame *game, gconstpointer state) {
    return lw_rec_world_copy(state);
}

static void free_state(gpointer state) {
    lw_rec_world_free(state);
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    for (int action = 0; action < LW_REC_ACTIONS; action++)
        actions[action] = action;
    return LW_REC_ACTIONS;
}

static void step(const LwGame *game, gpointer state, int action) {
    lw_rec_world_step(state, action);
}

static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    return lw_rec_world_outcome(state);
}

static void describe(const LwGame *game, gconstpointer state, LwScene *scene) {
    lw_rec_scene(state, scene);
}

static void spell(const LwGame *game, int action, GString *text) {
    g_string_append_c(text, LW_REC_LETTERS[action]);
}

static gboolean check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    if (level->height != LW_REC_ROWS)
        return lw_fail(error, "a Recformer level has %d rows, not %d", LW_REC_ROWS, level->height);
    if (level->width > MAX_COLUMNS)
        return lw_fail(error, "a Recformer level has at most %d columns, not %d", MAX_COLUMNS,
                       level->width);
    return TRUE;
}

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    if (wanted & LW_METRIC(INVERSE_DENSITY))
        values[INVERSE_DENSITY] = 1 - lw_rec_density(level);
    /* These share one run of the agent. */
    if (!(wanted & (LW_METRIC(PROXIMITY) | LW_METRIC(REWARD) | LW_METRIC(SOLUTION_LENGTH))))
        return;
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    double proximity = lw_rec_proximity(level, solution.actions);
    if (wanted & LW_METRIC(PROXIMITY))
        values[PROXIMITY] = proximity;
    if (wanted & LW_METRIC(REWARD))
        values[REWARD] = lw_rec_reward(level, proximity);
    if (wanted & LW_METRIC(SOLUTION_LENGTH))
        values[SOLUTION_LENGTH] =
            solution.verdict == LW_COMPLETABLE ? (double)strlen(solution.actions) : 0;
}

static gboolean give_reward(const LwGame *game, const LwGrid *level, double *reward,
                            GError **error) {
    double values[LW_MAX_METRICS];
    measure(game, level, LW_METRIC(REWARD), values);
    *reward = values[REWARD];
    return TRUE;
}

/* One block, on the floor or four rows above it. */
static char **link_slices(const LwGame *game, int span) {
    char **slices = g_new0(char *, 3);
    for (int i = 0; i < 2; i++) {
        slices[i] = g_strnfill(span, LW_REC_EMPTY);
        slices[i][MAX(span - 1 - 4 * i, 0)] = LW_REC_BLOCK;
    }
    return slices;
}

static const LwSlicing slicing = {LW_TRAVEL_RIGHT, NULL, link_slices};

static const LwRules rules = {
    .start = start,
    .copy = copy,
    .free_state = free_state,
    .actions = list_actions,
    .step = step,
    .outcome = outcome,
    .scene = describe,
    .spell = spell,
    .check = check,
    .solve = lw_rec_solve,
    .measure = measure,
    .reward = give_reward,
    .free_data = g_free,
};

static const LwKeyHelp key_help[] = {
    {"← →", N_("run")}, {"Space ↑", N_("jump; hold to go higher")}, {0}};
static const LwBinding bindings[] = {{LW_KEY_SPACE | LW_KEY_RIGHT, "r"},
                                     {LW_KEY_UP | LW_KEY_RIGHT, "r"},
                                     {LW_KEY_SPACE | LW_KEY_LEFT, "l"},
                                     {LW_KEY_UP | LW_KEY_LEFT, "l"},
                                     {LW_KEY_SPACE, "J"},
                                     {LW_KEY_UP, "J"},
                                     {LW_KEY_RIGHT, "R"},
                                     {LW_KEY_LEFT, "L"},
                                     {0, "."},
                                     {0}};
static const LwControls controls = {key_help, bindings};

LwGame *lw_recformer_new(const LwSettings *settings, GError **error) {
    LwGame *game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    LwRecOptions *options = game->data = g_new0(LwRecOptions, 1);
    options->reference = g_str_equal(lw_params_text(game->params, "solver"), "reference");
    options->budget = lw_params_int(game->params, "solver-budget");
    options->reference_budget = lw_params_int(game->params, "reference-budget");

    g_autoptr(LwSettings) defaults = lw_settings_new_from_text(
        "n=3 slices=15 population=500 iterations=750 elites=3 mutation-rate=0.05 "
        "axes=vertical-enemies,horizontal-enemies,circle-enemies,lasers,turrets,coins,blue-blocks,"
        "inverse-density max-link=1 link-elites=1 rewards=game segments=3");
    lw_settings_merge(game->defaults, defaults);
    game->name = "recformer";
    game->title = "Recformer";
    game->summary = N_("A real-time platformer: take every coin, past enemies, lasers and turrets");
    game->method = "gram-elites";
    game->corpus = LW_BUILT_IN "corpora/recformer";
    game->tiles = lw_rec_tiles;
    game->floor = LW_REC_EMPTY;
    game->controls = &controls;
    game->stats = lw_rec_stats;
    game->events = events;
    game->steps_per_second = 1 / (LW_REC_TICKS_PER_STEP * LW_REC_TICK);
    game->slicing = &slicing;
    game->guide = &lw_rec_guide;
    lw_game_add_metrics(game, metrics);
    return game;
}
