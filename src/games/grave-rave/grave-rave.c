/* Grave Rave behind the interfaces that every game has. */
#include "games/grave-rave/grave-rave.h"

#include "core/file.h"
#include "games/controls.h"
#include "games/generator.h"
#include "games/grave-rave/measures.h"
#include "games/grave-rave/personas.h"
#include "games/grave-rave/scene.h"
#include "games/grave-rave/solver.h"
#include "games/grave-rave/terrain.h"
#include "games/grave-rave/tiles.h"

#include <glib/gi18n.h>

static const LwParamSpec params[] = {
    {"flee-distance", LW_PARAM_INT, "5",
     N_("How near the player must be for an enemy to flee, in levels whose notes don't say"), 0,
     LW_GR_MAX_FLEE, .rare = TRUE},
    {"solver-budget", LW_PARAM_INT, "100000",
     N_("Steps that the solver may try on a level that no persona wins"), 0, 1e7, .rare = TRUE},
    {0},
};

typedef struct {
    int flee, solver_budget;
} Options;

typedef struct {
    LwGrid *level;
    LwGrState state;
} Session;

static void begin(const LwGame *game, const LwGrid *level, LwGrState *state) {
    lw_gr_start(state, level, ((const Options *)game->data)->flee);
}

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    Session *session = g_new0(Session, 1);
    session->level = lw_grid_ref(level);
    begin(game, level, &session->state);
    return session;
}

static gpointer copy(const LwGame *game, gconstpointer state) {
    Session *session = g_memdup2(state, sizeof(Session));
    lw_grid_ref(session->level);
    return session;
}

static void free_state(gpointer state) {
    lw_grid_unref(((Session *)state)->level);
    g_free(state);
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    for (int action = 0; action < LW_GR_ACTIONS; action++)
        actions[action] = action;
    return LW_GR_ACTIONS;
}

static void step(const LwGame *game, gpointer state, int action) {
    lw_gr_step(&((Session *)state)->state, action);
}

static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    return lw_gr_outcome(&((const Session *)state)->state);
}

static void draw(const LwGame *game, gconstpointer state, LwScene *scene) {
    const Session *session = state;
    lw_gr_scene(&session->state, session->level, scene);
}

static void spell(const LwGame *game, int action, GString *text) {
    g_string_append_c(text, lw_gr_letter(action));
}

static gboolean check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error) {
    LwGrSetup setup;
    return lw_gr_setup_read(level, 0, &setup, x, y, error);
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    LwGrState state;
    begin(game, level, &state);
    lw_gr_solve(&state, ((const Options *)game->data)->solver_budget, needs, solution);
}

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    LwGrState state;
    begin(game, level, &state);
    lw_gr_measure(&state, wanted, values);
}

static void play(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                 GString *actions) {
    LwGrState state;
    begin(game, level, &state);
    lw_gr_play(&state, persona, seed, actions);
}

static const LwRules rules = {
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
    .measure = measure,
    .play = play,
    .free_data = g_free,
};

static LwGrid *build(const LwGame *game, const double *genes) {
    return lw_gr_generate(genes);
}

static void rehearse(const LwGame *game, const LwGrid *level, int persona, LwPlaythrough *end) {
    LwGrState state;
    begin(game, level, &state);
    lw_gr_play(&state, persona, 0, NULL);
    *end = (LwPlaythrough){lw_gr_outcome(&state), state.steps};
    lw_gr_stats(&state, end->stats);
}

static const LwMetric experiences[] = {
    {"hardcore", N_("Damage to the base less kills"), -LW_GR_GRAVES, LW_GR_BASE_HEALTH},
    {"easy", N_("Kills less damage to the base"), -LW_GR_BASE_HEALTH, LW_GR_GRAVES},
    {"close-call", N_("Damage to a base that still stands, or else -1"), -1, LW_GR_BASE_HEALTH - 1},
    {0},
};

static const LwMetric reported[] = {
    {"reward", N_("Kills less damage to the base"), -LW_GR_BASE_HEALTH, LW_GR_GRAVES},
    {"base-health", N_("The base's health at the end"), 0, LW_GR_BASE_HEALTH},
    {0},
};

static const LwGenerator generator = {
    .genes = lw_gr_genes,
    .seed_gene = LW_GR_GENE_SEED,
    .build = build,
    .experiences = experiences,
    .reported = reported,
    .rehearse = rehearse,
};

static const LwKeyHelp key_help[] = {
    {LW_ARROWS, N_("turn, then walk")}, {"Space", N_("throw a torch")}, {0}};
static const LwBinding bindings[] = {{LW_KEY_SPACE, "F"},
                                     {LW_KEY_UP, "N"},
                                     {LW_KEY_RIGHT, "E"},
                                     {LW_KEY_DOWN, "S"},
                                     {LW_KEY_LEFT, "W"},
                                     {0, "I"},
                                     {0}};
static const LwControls controls = {key_help, bindings, .pace = 5};

LwGame *lw_grave_rave_new(const LwSettings *settings, GError **error) {
    LwGame *game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    Options options = {lw_params_int(game->params, "flee-distance"),
                       lw_params_int(game->params, "solver-budget")};
    game->data = g_memdup2(&options, sizeof options);
    game->name = "grave-rave";
    game->title = "Grave Rave";
    game->summary =
        N_("Keep skeletons away from the base, by trampling graves and throwing torches");
    game->method = "parameter-ga";
    game->corpus = LW_BUILT_IN "corpora/grave-rave";
    game->tiles = lw_gr_tiles;
    game->floor = LW_GR_GRASS;
    game->controls = &controls;
    game->stats = lw_gr_stat_table;
    game->events = lw_gr_event_table;
    game->has_chance = TRUE;
    game->personas = lw_gr_personas;
    game->generator = &generator;
    lw_game_add_metrics(game, lw_gr_metrics);
    lw_settings_set(game->defaults, "axes", "r01-reward,r04-reward");
    return game;
}
