#include "games/minidungeons/minidungeons.h"

#include "core/error.h"
#include "core/file.h"
#include "games/controls.h"
#include "games/minidungeons/parts.h"

#include <glib/gi18n.h>

static const LwParamSpec params[] = {
    {"health", LW_PARAM_INT, "40", N_("The hero's health at the start, and its most"), 1, 1000},
    {"healing", LW_PARAM_INT, "10", N_("The health that a potion restores"), 0, 1000, .rare = TRUE},
    {"min-damage", LW_PARAM_INT, "5", N_("The least damage that a monster deals"), 0, 1000,
     .rare = TRUE},
    {"max-damage", LW_PARAM_INT, "14", N_("The most damage that a monster deals"), 0, 1000,
     .rare = TRUE},
    {"turn-limit", LW_PARAM_INT, "300", N_("Moves after which a persona gives up"), 1, 5000,
     .rare = TRUE},
    {"solver-budget", LW_PARAM_INT, "100000", N_("States that the solver may expand"), 1, 2000000,
     .rare = TRUE},
    {"width", LW_PARAM_INT, "12", N_("Columns in a generated level"), 2, LW_MD1_MAX_SIDE,
     .rare = TRUE},
    {"height", LW_PARAM_INT, "12", N_("Rows in a generated level"), 2, LW_MD1_MAX_SIDE,
     .rare = TRUE},
    {"monsters", LW_PARAM_INT, "8", N_("Monsters in a generated level"), 0, 1000},
    {"treasures", LW_PARAM_INT, "7", N_("Treasures in a generated level"), 0, 1000},
    {"potions", LW_PARAM_INT, "4", N_("Potions in a generated level"), 0, 1000},
    {"wall-chance", LW_PARAM_REAL, "0.5", N_("The chance that a tile of a random level is wall"), 0,
     1, .rare = TRUE},
    {"min-mutation", LW_PARAM_REAL, "0.05",
     N_("The fewest edits in a mutation, as a share of tiles"), 0, 1, .rare = TRUE},
    {"max-mutation", LW_PARAM_REAL, "0.2", N_("The most edits in a mutation, as a share of tiles"),
     0, 1, .rare = TRUE},
    {"min-explored", LW_PARAM_INT, "12",
     N_("Tiles that the baseline persona must stand on for a level to be feasible"), 1, 5000,
     .rare = TRUE},
    {0},
};

static const LwStat stats[LW_MD1_STATS + 1] = {
    [LW_MD1_HEALTH] = {"health"},       [LW_MD1_KILLS] = {"kills"},
    [LW_MD1_TREASURES] = {"treasures"}, [LW_MD1_POTIONS] = {"potions"},
    [LW_MD1_EXPLORED] = {"explored"},   [LW_MD1_ACTIONS] = {"moves"},
    [LW_MD1_DAMAGE] = {"damage"},
};

static const LwEvent events[] = {
    {'K', N_("killed a monster")},
    {'T', N_("collected a treasure")},
    {'P', N_("drank a potion")},
    {'X', N_("reached the exit")},
    {'D', N_("died")},
    {0},
};

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    return lw_md1_dungeon_new(&lw_md1(game)->rules, level, seed);
}

static gpointer copy(const LwGame *game, gconstpointer state) {
    return lw_md1_dungeon_copy(state);
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    const LwMd1Dungeon *dungeon = state;
    int n = 0;
    for (int direction = 0; direction < LW_MD1_DIRECTIONS; direction++)
        if (lw_md1_is_open(dungeon, dungeon->hero, direction))
            actions[n++] = direction;
    return n;
}

static void step(const LwGame *game, gpointer state, int action) {
    lw_md1_move(state, action);
}

/* A hero who is walled in has lost, so that a game in play always has a move. */
static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    int actions[LW_MAX_ACTIONS];
    if (lw_md1_won(state))
        return LW_WON;
    return lw_md1_died(state) || list_actions(game, state, actions) == 0 ? LW_LOST : LW_PLAYING;
}

/* Appends @letters[i] for each bit i that is set, and skips those whose letter is a space. */
static char *spell_bits(guint8 bits, const char *letters, char *text) {
    for (int i = 0; letters[i]; i++)
        if (bits >> i & 1 && letters[i] != ' ')
            *text++ = letters[i];
    return text;
}

static void draw_scene(const LwGame *game, gconstpointer state, LwScene *scene) {
    const LwMd1Dungeon *dungeon = state;
    scene->board = lw_grid_new(dungeon->width, dungeon->height, '.');
    for (int y = 0; y < dungeon->height; y++)
        for (int x = 0; x < dungeon->width; x++)
            spell_bits(dungeon->cells[lw_md1_cell(dungeon, x, y)], "#mrpXE%",
                       &scene->board->tiles[y * dungeon->width + x]);
    int column = dungeon->hero % dungeon->stride - 1, row = dungeon->hero / dungeon->stride - 1;
    LwSprite hero = {(float)column, (float)row, lw_md1_died(dungeon) ? '+' : '@'};
    g_array_append_val(scene->sprites, hero);
    for (int i = 0; i < LW_MD1_STATS; i++)
        scene->stats[i] = dungeon->stats[i];
    char *end = spell_bits(dungeon->met, " KTPX", scene->events);
    g_strlcpy(end, lw_md1_died(dungeon) ? "D" : "", 2);
}

static void spell(const LwGame *game, int action, GString *text) {
    g_string_append_c(text, LW_MD1_MOVES[action]);
}

static void play(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                 GString *actions) {
    g_autoptr(LwMd1Dungeon) dungeon = start(game, level, seed);
    lw_md1_play(&lw_md1_persona(game, persona)->controller, dungeon, actions);
}

static void free_data(gpointer data) {
    LwMd1 *md1 = data;
    g_clear_pointer(&md1->labels, g_array_unref);
    g_clear_pointer(&md1->personas, g_array_unref);
    g_free(md1->stats);
    g_free(md1);
}

static const LwRules rules = {
    .start = start,
    .copy = copy,
    .free_state = g_free,
    .actions = list_actions,
    .step = step,
    .outcome = outcome,
    .scene = draw_scene,
    .spell = spell,
    .check = lw_md1_check,
    .solve = lw_md1_solve,
    .measure = lw_md1_measure,
    .play = play,
    .free_data = free_data,
};

static LwMd1 *new_data(const LwParams *values) {
    LwMd1 *md1 = g_new(LwMd1, 1);
    *md1 = (LwMd1){
        .rules.health = lw_params_int(values, "health"),
        .rules.healing = lw_params_int(values, "healing"),
        .rules.min_damage = lw_params_int(values, "min-damage"),
        .rules.max_damage = lw_params_int(values, "max-damage"),
        .rules.turn_limit = lw_params_int(values, "turn-limit"),
        .stats = g_memdup2(stats, sizeof stats),
        .solver_budget = lw_params_int(values, "solver-budget"),
        .width = lw_params_int(values, "width"),
        .height = lw_params_int(values, "height"),
        .monsters = lw_params_int(values, "monsters"),
        .treasures = lw_params_int(values, "treasures"),
        .potions = lw_params_int(values, "potions"),
        .min_explored = lw_params_int(values, "min-explored"),
        .wall_chance = lw_params_real(values, "wall-chance"),
        .min_mutation = lw_params_real(values, "min-mutation"),
        .max_mutation = lw_params_real(values, "max-mutation"),
    };
    md1->stats[LW_MD1_HEALTH].full = md1->rules.health;
    return md1;
}

static gboolean check_data(const LwMd1 *md1, GError **error) {
    int features = md1->monsters + md1->treasures + md1->potions + 2;
    if (md1->rules.min_damage > md1->rules.max_damage)
        return lw_fail(error, "parameter 'min-damage' (%d) must not be above 'max-damage' (%d)",
                       md1->rules.min_damage, md1->rules.max_damage);
    if (md1->min_mutation > md1->max_mutation)
        return lw_fail(error, "parameter 'min-mutation' must not be above 'max-mutation'");
    if (features > md1->width * md1->height)
        return lw_fail(error,
                       "the 'monsters', 'treasures' and 'potions' with an entrance and an exit "
                       "take %d tiles, but a 'width' of %d and a 'height' of %d give only %d",
                       features, md1->width, md1->height, md1->width * md1->height);
    return TRUE;
}

static const LwKeyHelp key_help[] = {{LW_ARROWS, N_("move and fight")}, {0}};
static const LwBinding bindings[] = {
    {LW_KEY_UP, "N"}, {LW_KEY_RIGHT, "E"}, {LW_KEY_DOWN, "S"}, {LW_KEY_LEFT, "W"}, {0}};
static const LwControls controls = {key_help, bindings};

LwGame *lw_minidungeons_new(const LwSettings *settings, GError **error) {
    g_autoptr(LwGame) game = lw_game_new(&rules, params, settings, error);
    if (!game)
        return NULL;
    game->data = new_data(game->params);
    game->name = "minidungeons";
    game->title = "MiniDungeons";
    game->summary = N_("A small roguelike of risky fights, treasures and potions");
    game->method = "fi2pop";
    game->corpus = LW_BUILT_IN "corpora/minidungeons";
    game->tiles = lw_md1_tiles;
    game->floor = '.';
    game->controls = &controls;
    game->stats = lw_md1(game)->stats;
    game->events = events;
    game->has_chance = TRUE;
    game->breeder = &lw_md1_breeder;
    game->training = &lw_md1_training;
    lw_game_add_metrics(game, lw_md1_metrics);
    lw_settings_set(game->defaults, "axes", "exit-distance,guarded-treasures");
    lw_settings_set(game->defaults, "persona", "monster-killer");
    lw_settings_set(game->defaults, "rival", "treasure-collector");
    if (!check_data(game->data, error) || !lw_md1_add_personas(game, settings, error))
        return NULL;
    return g_steal_pointer(&game);
}
