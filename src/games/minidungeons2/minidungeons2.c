#include "games/minidungeons2/minidungeons2.h"

#include "core/file.h"
#include "games/controls.h"
#include "games/minidungeons2/breeding.h"
#include "games/minidungeons2/measures.h"
#include "games/minidungeons2/personas.h"
#include "games/minidungeons2/scene.h"
#include "games/minidungeons2/solver.h"

#include <string.h>

#include <glib/gi18n.h>

enum {
    STAT_HEALTH,
    STAT_TREASURES,
    STAT_KILLS,
    STAT_POTIONS,
    STAT_THROWS,
    N_STATS,
};

static const LwStat stats[N_STATS + 1] = {
    {"health"}, {"treasures"}, {"kills"}, {"potions"}, {"throws"}, {0},
};

/* The event that each stat counts. */
static const char counted[N_STATS] = {0, LW_MD2_COLLECTED, LW_MD2_KILLED, LW_MD2_DRANK,
                                      LW_MD2_THREW};

static const LwEvent events[] = {
    {LW_MD2_COLLECTED, N_("collected a treasure")},
    {LW_MD2_DRANK, N_("drank a potion")},
    {LW_MD2_KILLED, N_("killed a monster")},
    {LW_MD2_STUNNED, N_("stunned a minitaur")},
    {LW_MD2_THREW, N_("threw the javelin")},
    {LW_MD2_RETRIEVED, N_("picked up the javelin")},
    {LW_MD2_WAS_HURT, N_("was hurt")},
    {LW_MD2_SPRANG_TRAP, N_("stepped on a trap")},
    {LW_MD2_TELEPORTED, N_("took a portal")},
    {LW_MD2_OGRE_ATE, N_("lost a treasure to an ogre")},
    {LW_MD2_BLOB_GREW, N_("let a blob grow")},
    {LW_MD2_ESCAPED, N_("reached the exit")},
    {LW_MD2_DIED, N_("died")},
    {0},
};

typedef struct {
    LwMd2Options options; /* first, for lw_md2_options() */
    LwStat stats[N_STATS + 1];
} Data;

typedef struct {
    LwMd2Dungeon *dungeon;
    LwMd2State *state;
    int counts[N_STATS];
    char events[G_N_ELEMENTS(events)]; /* of the last turn, each letter once */
} Play;

G_STATIC_ASSERT(G_N_ELEMENTS(events) <= G_SIZEOF_MEMBER(LwScene, events));

/* An action is spelled without its level, so outside this game a throw names its tile as if the
 * level were as wide as any can be. */
static int rewrap(int action, int from_width, int to_width) {
    int tile = action - LW_MD2_THROW;
    return tile < 0 ? action : LW_MD2_THROW + tile / from_width * to_width + tile % from_width;
}

static void spell(const LwGame *game, int action, GString *text) {
    int tile = action - LW_MD2_THROW;
    if (tile < 0)
        g_string_append_c(text, "NESW"[action]);
    else
        g_string_append_printf(text, "J(%d,%d)", tile % LW_MD2_MAX_TILES, tile / LW_MD2_MAX_TILES);
}

static void spell_all(const LwGame *game, const LwGrid *level, GArray *actions, GString *text) {
    for (guint i = 0; i < actions->len; i++)
        spell(game, rewrap(g_array_index(actions, int, i), level->width, LW_MD2_MAX_TILES), text);
}

static gpointer start(const LwGame *game, const LwGrid *level, guint64 seed) {
    Play *play = g_new0(Play, 1);
    play->dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
    play->state = lw_md2_state_new(play->dungeon);
    return play;
}

/* The copy has a dungeon of its own, so that another thread can use it. */
static gpointer copy(const LwGame *game, gconstpointer state) {
    const Play *original = state;
    Play *play = g_memdup2(original, sizeof *original);
    play->dungeon = lw_md2_dungeon_new(lw_md2_options(game), original->dungeon->level);
    play->state = g_memdup2(original->state, lw_md2_state_size(play->dungeon));
    return play;
}

static void free_state(gpointer state) {
    Play *play = state;
    lw_md2_dungeon_free(play->dungeon);
    g_free(play->state);
    g_free(play);
}

static int list_actions(const LwGame *game, gconstpointer state, int actions[LW_MAX_ACTIONS]) {
    const Play *play = state;
    int n = lw_md2_actions(play->dungeon, play->state, actions);
    for (int i = 0; i < n; i++)
        actions[i] = rewrap(actions[i], play->dungeon->level->width, LW_MD2_MAX_TILES);
    return n;
}

static void step(const LwGame *game, gpointer state, int action) {
    Play *play = state;
    g_autoptr(GString) letters = g_string_new(NULL);
    lw_md2_take_turn(play->dungeon, play->state,
                     rewrap(action, LW_MD2_MAX_TILES, play->dungeon->level->width), letters);
    memset(play->events, 0, sizeof play->events);
    for (const char *letter = letters->str; *letter; letter++) {
        if (!strchr(play->events, *letter))
            play->events[strlen(play->events)] = *letter;
        for (int stat = 0; stat < N_STATS; stat++)
            play->counts[stat] += *letter == counted[stat];
    }
}

static LwOutcome outcome(const LwGame *game, gconstpointer state) {
    return lw_md2_outcome(((const Play *)state)->state);
}

static void describe(const LwGame *game, gconstpointer state, LwScene *scene) {
    const Play *play = state;
    lw_md2_draw(play->dungeon, play->state, scene);
    for (int stat = 0; stat < N_STATS; stat++)
        scene->stats[stat] = stat == STAT_HEALTH ? play->state->hero.health : play->counts[stat];
    memcpy(scene->events, play->events, sizeof play->events);
}

static void solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    g_autoptr(LwMd2Dungeon) dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
    g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(int));
    lw_md2_solve(dungeon, solution, actions);
    if (needs & LW_NEED_PATH) {
        GString *text = g_string_new(NULL);
        spell_all(game, level, actions, text);
        solution->actions = g_string_free(text, FALSE);
    }
}

static void play_persona(const LwGame *game, const LwGrid *level, int persona, guint64 seed,
                         GString *text) {
    g_autoptr(LwMd2Dungeon) dungeon = lw_md2_dungeon_new(lw_md2_options(game), level);
    g_autoptr(LwMd2Planner) planner = lw_md2_planner_new(dungeon);
    g_autoptr(GArray) actions = g_array_new(FALSE, FALSE, sizeof(int));
    lw_md2_planner_play(planner, persona, actions);
    spell_all(game, level, actions, text);
}

static const LwRules rules = {
    .start = start,
    .copy = copy,
    .free_state = free_state,
    .actions = list_actions,
    .step = step,
    .outcome = outcome,
    .scene = describe,
    .spell = spell,
    .check = lw_md2_check,
    .solve = solve,
    .measure = lw_md2_measure,
    .play = play_persona,
    .free_data = g_free,
};

static gboolean find_target(int action, int *x, int *y) {
    *x = (action - LW_MD2_THROW) % LW_MD2_MAX_TILES;
    *y = (action - LW_MD2_THROW) / LW_MD2_MAX_TILES;
    return action >= LW_MD2_THROW;
}

static const LwKeyHelp key_help[] = {{LW_ARROWS, N_("move and fight")},
                                     {"Space", N_("throw the javelin at the mark")},
                                     {"T", N_("next target")},
                                     {0}};
static const LwBinding bindings[] = {
    {LW_KEY_UP, "N"}, {LW_KEY_RIGHT, "E"}, {LW_KEY_DOWN, "S"}, {LW_KEY_LEFT, "W"}, {0}};
static const LwControls controls = {key_help, bindings, .target = find_target};

LwGame *lw_minidungeons2_new(const LwSettings *settings, GError **error) {
    LwGame *game = lw_game_new(&rules, lw_md2_params, settings, error);
    if (!game)
        return NULL;
    Data *data = game->data = g_new(Data, 1);
    data->options = lw_md2_options_read(game->params);
    memcpy(data->stats, stats, sizeof stats);
    data->stats[STAT_HEALTH].full = data->options.health;

    game->name = "minidungeons2";
    game->title = "MiniDungeons 2";
    game->summary = N_("A turn-based dungeon with five kinds of monster and one javelin");
    game->method = "constrained-map-elites";
    game->corpus = LW_BUILT_IN "corpora/minidungeons2";
    game->tiles = lw_md2_tiles;
    game->floor = LW_MD2_FLOOR;
    game->controls = &controls;
    game->stats = data->stats;
    game->events = events;
    game->personas = lw_md2_personas;
    game->breeder = &lw_md2_breeder;
    lw_game_add_metrics(game, lw_md2_metrics);
    lw_settings_set(game->defaults, "axes",
                    "runner-bucket,treasure-collector-bucket,monster-killer-bucket");
    return game;
}
