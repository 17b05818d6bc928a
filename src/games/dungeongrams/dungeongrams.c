#include "games/dungeongrams/dungeongrams.h"

#include "core/file.h"
#include "games/controls.h"
#include "games/dungeongrams/guide.h"
#include "games/dungeongrams/heuristics.h"
#include "games/dungeongrams/rules.h"
#include "games/dungeongrams/solver.h"
#include "games/dungeongrams/tiles.h"

#include <glib/gi18n.h>

static const LwParamSpec params[] = {
    {"stamina", LW_PARAM_INT, "40", N_("Stamina at the start, and its cap; each turn costs 1"), 1,
     10000},
    {"food", LW_PARAM_INT, "30", N_("The stamina that one food gives back"), 0, 10000},
    {"solver-budget", LW_PARAM_INT, "2000000",
     N_("States that the solver may visit before its verdict is unknown"), 1, 2e7, .rare = TRUE},
    {0},
};

enum {
    CROWDING = 2
};

static const LwMetric metrics[] = {
    {"density", N_("The share of tiles that are solid"), 0, 1, 20, LW_METRIC_SHARE, LW_DG_SOLIDS},
    {"leniency", N_("A third each for a spike, an enemy and a switch in a column, averaged"), 0,
     0.5, 20, LW_METRIC_SLICES, "^ # *"},
    [CROWDING] = {"crowding", N_("Solids and spikes over three quarters of the area, at most 1"), 0,
                  1, 20, LW_METRIC_OWN, LW_DG_SOLIDS "^"},
    {"enemies", N_("The number of enemies"), 0, 0, 0, LW_METRIC_COUNT, "#", 8},
    {"switches", N_("The number of switches"), 0, 0, 0, LW_METRIC_COUNT, "*", 4},
    {"food", N_("The number of food tiles"), 0, 0, 0, LW_METRIC_COUNT, "&"},
    {0},
};

static const LwEvent events[] = {
    {LW_DG_ATE, N_("ate food")},
    {LW_DG_SWITCHED, N_("took a switch")},
    {LW_DG_OPENED, N_("opened the portal")},
    {LW_DG_ESCAPED, N_("reached the portal")},
    {LW_DG_CAUGHT, N_("was caught by an enemy")},
    {LW_DG_SPIKED, N_("stepped on a spike")},
    {LW_DG_TIRED, N_("ran out of stamina")},
    {0},
};

static void measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    int first = G_N_ELEMENTS(metrics) - 1;
    if (wanted >> first)
        lw_dg_measure_heuristics(game, level, wanted >> first, values + first);
    if (!(wanted & LW_METRIC(CROWDING)))
        return;
    LwMetric obstacles = {.kind = LW_METRIC_COUNT, .tiles = metrics[CROWDING].tiles};
    double count = lw_metric_count_tiles(&obstacles, level, LW_TRAVEL_RIGHT);
    values[CROWDING] = MIN(count / (0.75 * level->width * level->height), 1);
}

/* Floor with one food, near the top, in the middle or near the bottom. */
static char **link_slices(const LwGame *game, int span) {
    int rows[] = {MIN(1, span / 2), span / 2, MAX(span - 2, span / 2)};
    char **slices = g_new0(char *, G_N_ELEMENTS(rows) + 1);
    for (size_t i = 0, n = 0; i < G_N_ELEMENTS(rows); i++) {
        if (i > 0 && rows[i] == rows[i - 1])
            continue;
        slices[n] = g_strnfill(span, LW_DG_FLOOR);
        slices[n++][rows[i]] = LW_DG_FOOD;
    }
    return slices;
}

static const char *const structures[] = {"//\\\\", "\\\\//", NULL};
static const LwSlicing slicing = {LW_TRAVEL_RIGHT, structures, link_slices};

static const LwRules rules = {
    .start = lw_dg_start,
    .copy = lw_dg_copy,
    .free_state = lw_dg_free_state,
    .actions = lw_dg_actions,
    .step = lw_dg_step,
    .outcome = lw_dg_outcome,
    .scene = lw_dg_scene,
    .spell = lw_dg_spell,
    .check = lw_dg_check,
    .solve = lw_dg_solve,
    .measure = measure,
    .free_data = g_free,
};

/* The stats live here because the gauge's size is a parameter. */
typedef struct {
    LwDgOptions options;
    LwStat stats[4];
} Data;

static const LwKeyHelp key_help[] = {{LW_ARROWS, N_("move")}, {"Space", N_("wait")}, {0}};
static const LwBinding bindings[] = {{LW_KEY_UP, "U"},   {LW_KEY_RIGHT, "R"}, {LW_KEY_DOWN, "D"},
                                     {LW_KEY_LEFT, "L"}, {LW_KEY_SPACE, "W"}, {0}};
static const LwControls controls = {key_help, bindings};

LwGame *lw_dungeongrams_new(const LwSettings *settings, GError **error) {
    LwGame *game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    Data *data = game->data = g_new0(Data, 1);
    data->options.stamina = lw_params_int(game->params, "stamina");
    data->options.food = lw_params_int(game->params, "food");
    data->options.budget = lw_params_int(game->params, "solver-budget");
    data->stats[LW_DG_STAT_STAMINA] =
        (LwStat){"stamina", data->options.stamina, .is_reserve = TRUE};
    data->stats[LW_DG_STAT_SWITCHES_LEFT] = (LwStat){"switches-left"};
    data->stats[LW_DG_STAT_FOOD_EATEN] = (LwStat){"food-eaten"};

    g_autoptr(LwSettings) defaults = lw_settings_new_from_text(
        "n=3 slices=15 axes=density,leniency max-link=4 features=" LW_DG_HEURISTICS);
    lw_settings_merge(game->defaults, defaults);
    game->name = "dungeongrams";
    game->title = "DungeonGrams";
    game->summary =
        N_("A roguelike: take every switch and reach the portal before stamina runs out");
    game->method = "gram-elites";
    game->corpus = LW_BUILT_IN "corpora/dungeongrams";
    game->tiles = lw_dg_tiles;
    game->floor = LW_DG_FLOOR;
    game->controls = &controls;
    game->stats = data->stats;
    game->events = events;
    game->slicing = &slicing;
    game->guide = &lw_dg_guide;
    game->rater = &lw_dg_rater;
    lw_game_add_metrics(game, metrics);
    lw_game_add_metrics(game, lw_dg_heuristics);
    return game;
}
