#include "players/agent.h"

#include "players/foresight.h"
#include "players/log.h"

/* A win is easy if it took at most this many times the moves that it seemed to need. */
#define EASY_DETOUR 1.1

/* Set by the reasoning in docs/players.md, and fitted to no data. */
static const struct {
    const char *name;
    LwAgent agent;
} presets[] = {
    {"novice", {2, 2, 0.20, 0.04, 2, 0.3, 60, 6, 20}},
    {"average", {4, 3, 0.10, 0.02, 1, 0.2, 100, 10, 12}},
    {"expert", {10, 3, 0.02, 0.005, 0, 0.1, 200, 20, 8}},
};

const LwAgent *lw_agent_preset(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(presets); i++)
        if (g_str_equal(presets[i].name, name))
            return &presets[i].agent;
    return NULL;
}

void lw_agent_play_clear(LwAgentPlay *play) {
    g_clear_pointer(&play->actions, g_free);
}

static LwAgent with_practice(LwAgent agent, double experience) {
    double gain = pow(1 + experience, agent.practice);
    agent.lapses /= gain;
    agent.slips /= gain;
    agent.foresight = (int)lround(agent.foresight * MIN(gain, 2));
    return agent;
}

typedef struct {
    LwAgent agent;
    const LwGame *game;
    gpointer state;
    LwRng *rng;
    GString *actions;
    int moves;
} Playing;

static gboolean goes_on(const Playing *playing) {
    return playing->game->rules->outcome(playing->game, playing->state) == LW_PLAYING;
}

static int other_action(const Playing *playing, int meant) {
    int actions[LW_MAX_ACTIONS];
    int n = playing->game->rules->actions(playing->game, playing->state, actions);
    int other = actions[lw_rng_below(playing->rng, MAX(n - 1, 1))];
    return other == meant ? actions[n - 1] : other;
}

/* After a slip the hand goes on with the plan, from the wrong place, until the player reacts. */
static void carry_out(Playing *playing, const int *plan, int length) {
    int end = MIN(length, playing->agent.commitment);
    gboolean astray = FALSE;
    for (int i = 0; i < end && goes_on(playing); i++) {
        int action = plan[i];
        if (astray && !lw_move_is_legal(playing->game, playing->state, action))
            return;
        if (!astray && lw_rng_chance(playing->rng, playing->agent.slips)) {
            action = other_action(playing, action);
            astray = TRUE;
            end = MIN(length, i + 1 + playing->agent.reaction);
        }
        lw_move_make(playing->game, playing->state, action, playing->actions);
        playing->moves++;
    }
}

/* Returns how far the goal looked at first. */
static double play_out(Playing *playing, const LwTask *task) {
    g_autoptr(LwMind) mind = lw_mind_new(playing->game, playing->state);
    double first = 0, nearest = INFINITY;
    for (int last_gain = 0; goes_on(playing) && !lw_task_is_cancelled(task);) {
        double distance = lw_mind_observe(mind, playing->state);
        first = playing->moves == 0 ? distance : first;
        if (distance <= nearest - 1 && isfinite(distance)) {
            nearest = distance;
            last_gain = playing->moves;
        }
        if (playing->moves - last_gain >= playing->agent.patience)
            break;
        int plan[LW_MAX_FORESIGHT];
        gboolean careless = lw_rng_chance(playing->rng, playing->agent.lapses);
        int length = lw_mind_plan(mind, playing->state, playing->agent.foresight, careless,
                                  playing->rng, plan);
        carry_out(playing, plan, length);
    }
    return first;
}

LwAgentPlay lw_agent_play(const LwAgent *agent, const LwGame *game, const LwGrid *level,
                          double experience, LwRng *rng, const LwTask *task) {
    Playing playing = {with_practice(*agent, experience), game, game->rules->start(game, level, 0),
                       rng, g_string_new(NULL)};
    double expected = play_out(&playing, task);
    LwOutcome outcome = game->rules->outcome(game, playing.state);
    LwAgentPlay play = {.won = outcome == LW_WON,
                        .easy = outcome == LW_WON && isfinite(expected) &&
                                playing.moves <= EASY_DETOUR * expected,
                        .along = game->guide->along(game, playing.state),
                        .seconds = playing.moves * game->guide->seconds,
                        .actions = g_string_free(playing.actions, FALSE)};
    if (!play.won)
        play.cause = outcome == LW_LOST ? game->guide->cause(game, playing.state) : LW_GAVE_UP;
    game->rules->free_state(playing.state);
    return play;
}

double lw_agent_failure_rate(const LwAgent *agent, const LwGame *game, const LwGrid *level,
                             int plays, guint64 seed) {
    int x, y, lost = 0;
    if (!game->guide || plays < 1 || !lw_game_check_level(game, level, &x, &y, NULL))
        return NAN;
    for (int i = 0; i < plays; i++) {
        LwRng rng = lw_rng_stream(seed, i);
        g_auto(LwAgentPlay) play = lw_agent_play(agent, game, level, 0, &rng, NULL);
        lost += !play.won;
    }
    return (double)lost / plays;
}
