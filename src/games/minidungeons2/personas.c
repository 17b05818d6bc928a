#include "games/minidungeons2/personas.h"

#include "games/minidungeons2/tree.h"

#include <glib/gi18n.h>

enum {
    GOAL_COST = 45,      /* of each treasure or monster that is left */
    LOST_EXIT = 255,     /* the distance to an exit that walls cut off */
    DEATH = G_MAXINT,    /* the cost of dying, to those who mind it */
    MAX_NODES = 1 << 16, /* beyond these the graph is begun again, to bound its memory */
};

const LwPersona lw_md2_personas[] = {
    {"runner", N_("Heads for the exit in as few turns as it can, whatever the harm")},
    {"treasure-collector", N_("Opens every chest it can and then leaves, trying to stay alive")},
    {"monster-killer", N_("Kills every monster it can and then leaves, trying to stay alive")},
    {0},
};

struct LwMd2Planner {
    LwMd2Dungeon *dungeon;
    LwMd2Persona persona;
    LwMd2Graph graph;
    LwMd2Tree tree;
    GArray *plan; /* int: the actions to take before planning again */
};

LwMd2Planner *lw_md2_planner_new(LwMd2Dungeon *dungeon) {
    LwMd2Planner *planner = g_new0(LwMd2Planner, 1);
    planner->dungeon = dungeon;
    planner->plan = g_array_new(FALSE, FALSE, sizeof(int));
    lw_md2_graph_init(&planner->graph, dungeon, TRUE);
    return planner;
}

void lw_md2_planner_free(LwMd2Planner *planner) {
    if (!planner)
        return;
    lw_md2_graph_clear(&planner->graph);
    lw_md2_tree_clear(&planner->tree);
    g_array_unref(planner->plan);
    g_free(planner);
}

static int exit_distance(LwMd2Dungeon *dungeon, const LwMd2State *state) {
    int distance = lw_md2_distances(&dungeon->paths, dungeon->exit)[state->hero.tile];
    return distance == LW_MD2_NO_WAY ? MAX(LOST_EXIT, dungeon->paths.n_tiles) : distance;
}

/* What the persona makes of a state, apart from the turns that it took to get there. */
static int judge(LwMd2Dungeon *dungeon, LwMd2Persona persona, const LwMd2State *state) {
    if (persona == LW_MD2_RUNNER)
        return exit_distance(dungeon, state);
    if (state->hero.health <= 0)
        return DEATH;
    int left = 0, nearest = LW_MD2_NO_WAY;
    if (persona == LW_MD2_TREASURE_COLLECTOR) {
        left = dungeon->treasures.end - state->collected;
        for (int item = 0; item < dungeon->treasures.end; item++)
            if (!lw_md2_is_gone(dungeon, state, item)) {
                const guint16 *way = lw_md2_distances(&dungeon->paths, dungeon->item_tiles[item]);
                nearest = MIN(nearest, way[state->hero.tile]);
            }
    } else {
        for (int i = 0; i < dungeon->n_monsters; i++) {
            left += state->monsters[i].health > 0;
            if (state->monsters[i].health > 0 && dungeon->kinds[i] != LW_MD2_MINITAUR) {
                const guint16 *way = lw_md2_distances(&dungeon->paths, state->hero.tile);
                nearest = MIN(nearest, way[state->monsters[i].tile]);
            }
        }
    }
    return GOAL_COST * left + (nearest == LW_MD2_NO_WAY ? exit_distance(dungeon, state) : nearest);
}

static inline int cost_of(LwMd2Planner *planner, int node) {
    int *cost = &planner->graph.nodes[node].cost;
    if (*cost < 0)
        *cost =
            judge(planner->dungeon, planner->persona, lw_md2_graph_state(&planner->graph, node));
    return *cost;
}

/* A win at this cost or less can't be bettered by the rest of a search from @state. */
static int unbeatable_cost(LwMd2Dungeon *dungeon, LwMd2Persona persona, const LwMd2State *state) {
    if (persona == LW_MD2_MONSTER_KILLER)
        return GOAL_COST * dungeon->n_minitaurs;
    /* Without portals the runner's estimate is consistent, so its first win is its best. */
    if (persona == LW_MD2_RUNNER)
        return dungeon->n_portals ? lw_md2_fewest_moves(dungeon, state->hero.tile) : G_MAXINT;
    int eaten = -state->collected;
    for (int item = 0; item < dungeon->treasures.end; item++)
        eaten += lw_md2_is_gone(dungeon, state, item);
    return GOAL_COST * eaten;
}

/* Deaths are left out: they would be expanded last of all, and no win follows one. */
static void branch_out(LwMd2Planner *planner, int parent) {
    LwMd2Graph *graph = &planner->graph;
    int node = planner->tree.branches[parent].edge.node;
    int depth = planner->tree.branches[parent].depth + 1;
    int spent = planner->persona == LW_MD2_RUNNER ? depth : 0;
    if (graph->nodes[node].first_edge < 0)
        lw_md2_graph_expand(graph, node);
    int first = graph->nodes[node].first_edge, end = first + graph->nodes[node].n_edges;
    for (int i = first; i < end; i++) {
        int cost = cost_of(planner, graph->edges[i].node);
        if (cost != DEATH)
            lw_md2_tree_push(&planner->tree, (LwMd2Branch){graph->edges[i], parent, depth},
                             spent + cost);
    }
}

/* The branch of the best win within the budget, or -1. */
static int search_win(LwMd2Planner *planner, int root) {
    int unbeatable = unbeatable_cost(planner->dungeon, planner->persona,
                                     lw_md2_graph_state(&planner->graph, root));
    int best = -1, least = G_MAXINT;
    lw_md2_tree_restart(&planner->tree, root);
    for (int budget = planner->dungeon->options->expansions; budget > 0; budget--) {
        int cost = 0, branch = lw_md2_tree_pop(&planner->tree, &cost);
        if (branch < 0)
            break;
        int node = planner->tree.branches[branch].edge.node;
        if (planner->graph.nodes[node].outcome == LW_WON && cost < least) {
            best = branch;
            least = cost;
            if (cost <= unbeatable)
                break;
        }
        branch_out(planner, branch);
    }
    return best;
}

/* The action that leads to the cheapest child of an expanded node, or -1 if it has none. */
static int cheapest_action(LwMd2Planner *planner, int node) {
    const LwMd2Node *parent = &planner->graph.nodes[node];
    const LwMd2Edge *best = NULL;
    for (int i = 0; i < parent->n_edges; i++) {
        const LwMd2Edge *edge = &planner->graph.edges[parent->first_edge + i];
        if (!best || cost_of(planner, edge->node) < cost_of(planner, best->node))
            best = edge;
    }
    return best ? best->action : -1;
}

/* The plan is a whole win, or else one action. It is empty if the hero is walled in. */
static void make_plan(LwMd2Planner *planner, const LwMd2State *state) {
    LwMd2Graph *graph = &planner->graph;
    if (graph->n_nodes > MAX_NODES) {
        lw_md2_graph_clear(graph);
        lw_md2_graph_init(graph, planner->dungeon, TRUE);
    }
    g_array_set_size(planner->plan, 0);
    int root = lw_md2_graph_add(graph, state);
    /* A persona that goes round in circles would only repeat its earlier searches. */
    if (graph->nodes[root].choice < 0) {
        int win = search_win(planner, root);
        if (win >= 0)
            lw_md2_tree_trace(&planner->tree, win, planner->plan);
        else
            graph->nodes[root].choice = cheapest_action(planner, root);
    }
    if (graph->nodes[root].choice >= 0)
        g_array_append_val(planner->plan, graph->nodes[root].choice);
}

LwMd2Ending lw_md2_planner_play(LwMd2Planner *planner, LwMd2Persona persona, GArray *actions) {
    g_autofree LwMd2State *state = lw_md2_state_new(planner->dungeon);
    planner->persona = persona;
    lw_md2_graph_erase_notes(&planner->graph);
    int turns = 0;
    for (guint next = planner->plan->len;
         lw_md2_outcome(state) == LW_PLAYING && turns < planner->dungeon->options->turn_limit;
         next++, turns++) {
        if (next == planner->plan->len) {
            make_plan(planner, state);
            next = 0;
        }
        if (planner->plan->len == 0)
            break;
        int action = g_array_index(planner->plan, int, next);
        lw_md2_take_turn(planner->dungeon, state, action, NULL);
        if (actions)
            g_array_append_val(actions, action);
    }
    return (LwMd2Ending){lw_md2_outcome(state), state->hero.health, turns};
}
