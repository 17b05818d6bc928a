#include "games/grave-rave/personas.h"

#include <glib/gi18n.h>

enum {
    /* The defender stays at home unless its target is this near the base, and to itself. */
    GUARDED_RANK = 7,
    LONGEST_SORTIE = 10,
};

const LwPersona lw_gr_personas[] = {
    {"r01", N_("The shooter: fires at the enemy nearest the base, even while it is buried")},
    {"r02", N_("The defender: circles the base until an enemy comes near")},
    {"r03", N_("The grave-robber: tramples graves, then hunts the enemy nearest the base")},
    {"r04", N_("The madman: goes for the enemy nearest himself, through any trees")},
    {0},
};

void lw_gr_agent_init(LwGrAgent *agent, LwGrPersona persona, const LwGrState *state, guint64 seed) {
    int extent = lw_gr_extent(state->height);
    guint8 passable = persona == LW_GR_MADMAN ? LW_GR_TREE_HEALTH : LW_GR_ON_NOTHING;
    agent->persona = persona;
    agent->rng = lw_rng_stream(seed, state->setup.seed);
    lw_gr_router_init(&agent->router, extent);
    for (int cell = 0; cell < extent; cell++)
        agent->router.map[cell] = state->ground[cell] <= passable ? LW_GR_OPEN : LW_GR_WALL;
}

typedef struct {
    int cell, rank;
} Target;

static int rank_of(LwGrPersona persona, const LwGrState *state, int cell) {
    int to_player = lw_gr_manhattan(cell, state->player.cell);
    if (persona == LW_GR_MADMAN)
        return to_player;
    return to_player <= 1 ? 0 : lw_gr_manhattan(cell, state->setup.base);
}

static Target pick_target(LwGrPersona persona, const LwGrState *state) {
    Target best = {LW_GR_NOWHERE, G_MAXINT};
    for (int i = 0; i < state->setup.n_graves; i++) {
        int cell = state->enemies[i].cell;
        int rank = cell == LW_GR_NOWHERE ? G_MAXINT : rank_of(persona, state, cell);
        if (rank < best.rank)
            best = (Target){cell, rank};
    }
    return best;
}

static int any_action(LwGrAgent *agent) {
    return lw_rng_below(&agent->rng, LW_GR_ACTIONS);
}

static int go_home(LwGrAgent *agent, const LwGrState *state) {
    int corner = lw_rng_below(&agent->rng, 4);
    int beside = lw_gr_ahead(state->setup.base, corner & 1 ? LW_GR_EAST : LW_GR_WEST);
    int post = lw_gr_ahead(beside, corner & 2 ? LW_GR_SOUTH : LW_GR_NORTH);
    LwGrRoute route = lw_gr_route(&agent->router, state->player.cell, post);
    return route.length ? route.first : any_action(agent);
}

static gboolean fires(LwGrPersona persona, const LwGrState *state, int target, LwGrRoute route) {
    int player = state->player.cell;
    if (state->player.facing != route.first)
        return FALSE;
    int move = lw_gr_ahead(player, route.first) - player;
    gboolean straight = target == player + route.length * move;
    return (straight && (persona == LW_GR_SHOOTER || lw_gr_risen(state))) ||
           (persona == LW_GR_MADMAN && lw_gr_has_tree(state, player + move));
}

int lw_gr_agent_choose(LwGrAgent *agent, const LwGrState *state, gboolean *by_chance) {
    Target target = pick_target(agent->persona, state);
    gboolean defends = agent->persona == LW_GR_DEFENDER;
    *by_chance = TRUE;
    if (defends && target.rank > GUARDED_RANK)
        return go_home(agent, state);
    LwGrRoute route = lw_gr_route(&agent->router, state->player.cell, target.cell);
    if (defends && route.length > LONGEST_SORTIE)
        return go_home(agent, state);
    if (route.length == 0 && agent->persona != LW_GR_MADMAN)
        return any_action(agent);
    *by_chance = FALSE;
    return fires(agent->persona, state, target.cell, route) ? LW_GR_FIRE : route.first;
}

void lw_gr_play(LwGrState *state, LwGrPersona persona, guint64 seed, GString *actions) {
    LwGrAgent agent;
    lw_gr_agent_init(&agent, persona, state, seed);
    while (lw_gr_outcome(state) == LW_PLAYING) {
        gboolean by_chance;
        int action = lw_gr_agent_choose(&agent, state, &by_chance);
        lw_gr_step(state, action);
        char letter = lw_gr_letter(action);
        if (actions)
            g_string_append_c(actions, by_chance ? g_ascii_tolower(letter) : letter);
    }
}
