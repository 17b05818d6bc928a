#include "games/scavenger/scavenger.h"

#include "core/error.h"
#include "core/file.h"
#include "core/translation.h"
#include "games/controls.h"
#include "games/event-model.h"
#include "games/scavenger/planner.h"
#include "games/scavenger/playing.h"
#include "games/scavenger/solver.h"
#include "games/scavenger/tiles.h"

#include <string.h>

#include <glib/gi18n.h>

typedef struct {
    int points, horizon, solver_states;
} Options;

static const LwParamSpec params[] = {
    {"points", LW_PARAM_INT, "40", N_("The points that the player starts with"), 1, 200},
    {"horizon", LW_PARAM_INT, "18", N_("The most actions in a plan of the optimal agent"),
     LW_SCAV_SHORTEST, LW_SCAV_MAX_HORIZON, .rare = TRUE},
    {"solver-states", LW_PARAM_INT, "200000",
     N_("States to search for a longer win where the agent has no plan"), 1, 2e6, .rare = TRUE},
    {0},
};

enum {
    PLAN_LENGTH,
    FINAL_POINTS,
    FOOD_EATEN,
    ATTACKS,
    WALLS_BROKEN,
    N_OWN_METRICS
};

static const LwMetric metrics[] = {
    [PLAN_LENGTH] = {"plan-length", N_("Actions that the agent takes to win; 0 without a plan"), 14,
                     18},
    [FINAL_POINTS] = {"final-points", N_("Points that the agent wins with; 0 without a plan"), 0,
                      160, 16},
    [FOOD_EATEN] = {"food-eaten", N_("Food that the agent eats"), 0, 6},
    [ATTACKS] = {"attacks", N_("Attacks that the agent takes"), 0, 4},
    [WALLS_BROKEN] = {"walls-broken", N_("Walls that the agent breaks"), 0, 2},
    {"food", N_("Food in the level"), 0, 10, 0, LW_METRIC_COUNT, "F"},
    {"enemies", N_("Enemies in the level"), 0, 10, 0, LW_METRIC_COUNT, "E"},
    {"walls", N_("Walls in the level"), 0, 20, 0, LW_METRIC_COUNT, "123"},
    {"openness", N_("The share of the level that is bare floor"), 0, 1, 20, LW_METRIC_SHARE, "-"},
    {0},
};

static const LwEvent events[] = {
    {'F', N_("ate food")},     {'E', N_("was attacked")},   {'X', N_("broke a wall")},
    {LW_EVENT_WON, N_("won")}, {LW_EVENT_LOST, N_("lost")}, {0},
};

static const LwPersona personas[] = {
    {"optimal",
     N_("Plays the cheapest of all short ways to win, and declines a level that has none")},
    {0},
};

static const Options *options(const LwGame *game) {
    return game->data;
}

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    LwScavPlaying playing = lw_scav_playing_start(level, options(game)->points);
    return g_memdup2(&playing, sizeof playing);
}

static gpointer copy(const LwGame *game, gconstpointer state) {
    return g_memdup2(state, sizeof(LwScavPlaying));
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    const LwScavPlaying *playing = state;
    for (int action = 0; action <= LW_SCAV_DECLINE; action++)
        actions[action] = action;
    return LW_SCAV_MOVES + (playing->actions == 0);
}

static void step(const LwGame *game, gpointer state, int action) {
    lw_scav_playing_step(state, action);
}

static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    return ((const LwScavPlaying *)state)->state.outcome;
}

static void fill_scene(const LwGame *game, gconstpointer state, LwScene *scene) {
    lw_scav_playing_scene(state, scene);
}

static void spell(const LwGame *game, int action, GString *text) {
    if (action == LW_SCAV_DECLINE)
        g_string_append(text, "none");
    else
        g_string_append_c(text, LW_SCAV_MOVE_LETTERS[action]);
}

typedef struct {
    char tile;
    int cell;
    const char *missing, *misplaced, *surplus; /* its faults */
} Landmark;

static gboolean check_landmark(const LwGrid *level, Landmark landmark, int *x, int *y,
                               GError **error) {
    gboolean in_place = level->tiles[landmark.cell] == landmark.tile;
    for (int cell = 0; cell < LW_SCAV_CELLS; cell++) {
        if (level->tiles[cell] != landmark.tile || cell == landmark.cell)
            continue;
        *x = cell % LW_SCAV_SIDE;
        *y = cell / LW_SCAV_SIDE;
        return lw_fail(error, "%s", lw_translate(in_place ? landmark.surplus : landmark.misplaced));
    }
    return in_place || lw_fail(error, "%s", lw_translate(landmark.missing));
}

static gboolean check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    if (level->width != LW_SCAV_SIDE || level->height != LW_SCAV_SIDE)
        return lw_fail(error, "a Scavenger level is %d x %d tiles, and this one is %d x %d",
                       LW_SCAV_SIDE, LW_SCAV_SIDE, level->width, level->height);
    Landmark entrance = {'S', LW_SCAV_START,
                         N_("the level has no start; put 'S' in the bottom left corner"),
                         N_("the start 'S' must be in the bottom left corner"),
                         N_("a second start 'S'; a level has one, in the bottom left corner")};
    Landmark goal = {'G', LW_SCAV_EXIT,
                     N_("the level has no exit; put 'G' in the top right corner"),
                     N_("the exit 'G' must be in the top right corner"),
                     N_("a second exit 'G'; a level has one, in the top right corner")};
    return check_landmark(level, entrance, x, y, error) && check_landmark(level, goal, x, y, error);
}

/* The end of the agent's playthrough. @actions and @seen are appended to unless they are NULL. */
static LwScavPlaying run_agent(const LwGame *game, const LwGrid *level, GString *actions,
                               GString *seen) {
    LwScavPlaying playing = lw_scav_playing_start(level, options(game)->points);
    LwScavPlan plan = lw_scav_plan(&playing.state, options(game)->horizon);
    if (plan.length == 0)
        plan = (LwScavPlan){1, {LW_SCAV_DECLINE}};
    for (int i = 0; i < plan.length; i++) {
        lw_scav_playing_step(&playing, plan.moves[i]);
        if (actions)
            spell(game, plan.moves[i], actions);
        if (seen)
            g_string_append(seen, playing.events);
    }
    return playing;
}

static void play(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                 GString *actions) {
    run_agent(game, level, actions, NULL);
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    g_autoptr(GString) actions = g_string_new(NULL);
    if (run_agent(game, level, actions, NULL).state.outcome == LW_WON) {
        *solution = (LwSolution){LW_COMPLETABLE, 1, g_strdup(actions->str)};
    } else {
        LwScavState first = lw_scav_start(level, options(game)->points);
        *solution = lw_scav_solve(&first, options(game)->solver_states);
    }
    if (!(needs & LW_NEED_PATH))
        lw_solution_clear(solution);
}

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    LwScavPlaying end = run_agent(game, level, NULL, NULL);
    const double own[N_OWN_METRICS] = {
        [PLAN_LENGTH] = end.actions, [FINAL_POINTS] = end.state.points, [FOOD_EATEN] = end.meals,
        [ATTACKS] = end.attacks,     [WALLS_BROKEN] = end.walls_broken,
    };
    for (int i = 0; i < N_OWN_METRICS; i++)
        if (wanted & LW_METRIC(i))
            values[i] = end.state.outcome == LW_WON ? own[i] : 0;
}

static const LwRules rules = {
    .start = start,
    .copy = copy,
    .free_state = g_free,
    .actions = list_actions,
    .step = step,
    .outcome = outcome,
    .scene = fill_scene,
    .spell = spell,
    .check = check,
    .solve = solve,
    .measure = measure,
    .play = play,
    .free_data = g_free,
};

/* Puts @count of @tile on free cells away from the border. */
static void scatter(LwGrid *level, LwRng *rng, char tile, int count) {
    while (count > 0) {
        int x = lw_rng_between(rng, 1, LW_SCAV_SIDE - 2);
        int y = lw_rng_between(rng, 1, LW_SCAV_SIDE - 2);
        if (lw_grid_get(level, x, y) == '-') {
            lw_grid_set(level, x, y, tile);
            count--;
        }
    }
}

static LwGrid *random_level(const LwGame *game, LwRng *rng) {
    LwGrid *level = lw_grid_new(LW_SCAV_SIDE, LW_SCAV_SIDE, '-');
    level->tiles[LW_SCAV_START] = 'S';
    level->tiles[LW_SCAV_EXIT] = 'G';
    scatter(level, rng, '3', lw_rng_between(rng, 5, 9));
    scatter(level, rng, 'F', lw_rng_between(rng, 1, 5));
    scatter(level, rng, 'E', lw_rng_between(rng, 0, 3));
    return level;
}

static void experience(const LwGame *game, const LwGrid *level, GString *seen) {
    run_agent(game, level, NULL, seen);
}

static const LwEventCause causes[] = {{'F', 'F'}, {'X', '3'}, {'E', 'E'}, {0}};
static const LwEventModel event_model = {"FEW", "SG", causes, random_level, experience};

static const LwKeyHelp key_help[] = {{LW_ARROWS, N_("move")}, {0}};
static const LwBinding bindings[] = {
    {LW_KEY_UP, "U"}, {LW_KEY_RIGHT, "R"}, {LW_KEY_DOWN, "D"}, {LW_KEY_LEFT, "L"}, {0}};
static const LwControls controls = {key_help, bindings};

LwGame *lw_scavenger_new(const LwSettings *settings, GError **error) {
    LwGame *game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    Options chosen = {lw_params_int(game->params, "points"), lw_params_int(game->params, "horizon"),
                      lw_params_int(game->params, "solver-states")};
    game->data = g_memdup2(&chosen, sizeof chosen);
    game->name = "scavenger";
    game->title = "Scavenger";
    game->summary = N_("Cross a small ruin before your food runs out, past walls and enemies");
    game->method = "event-ga";
    game->corpus = LW_BUILT_IN "corpora/scavenger";
    game->tiles = lw_scav_tiles;
    game->floor = '-';
    game->controls = &controls;
    game->stats = lw_scav_stats;
    game->events = events;
    game->personas = personas;
    game->event_model = &event_model;
    lw_game_add_metrics(game, metrics);
    lw_settings_set(game->defaults, "axes", "walls,enemies");
    return game;
}
