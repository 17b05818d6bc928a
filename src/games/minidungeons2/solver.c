#include "games/minidungeons2/solver.h"

#include "games/minidungeons2/personas.h"
#include "games/minidungeons2/tree.h"

typedef struct {
    LwMd2Graph graph;
    LwMd2Tree tree;
    int best, nearest; /* the branch that came nearest to the exit, and how near */
} Solver;

/* Opens the children of @parent that are new and alive, and returns whether one of them wins. The
 * order leans towards the exit and away from harm, so wins come early and look sensible. */
static gboolean open_children(Solver *solver, int parent) {
    LwMd2Graph *graph = &solver->graph;
    LwMd2Branch from = solver->tree.branches[parent];
    lw_md2_graph_expand(graph, from.edge.node);
    const LwMd2Node *expanded = &graph->nodes[from.edge.node];
    for (int i = 0; i < expanded->n_edges; i++) {
        LwMd2Edge edge = graph->edges[expanded->first_edge + i];
        LwMd2Node *child = &graph->nodes[edge.node];
        if (child->cost >= 0 || child->outcome == LW_LOST)
            continue;
        const LwMd2State *state = lw_md2_graph_state(graph, edge.node);
        int moves =
            child->outcome == LW_WON ? 0 : lw_md2_fewest_moves(graph->dungeon, state->hero.tile);
        int harm = MAX(graph->dungeon->options->health - state->hero.health, 0);
        if (moves < solver->nearest) {
            solver->nearest = moves;
            solver->best = solver->tree.n_branches;
        }
        child->cost = from.depth + 3 * moves + 2 * harm;
        lw_md2_tree_push(&solver->tree, (LwMd2Branch){edge, parent, from.depth + 1}, child->cost);
        if (child->outcome == LW_WON)
            return TRUE;
    }
    return FALSE;
}

static LwVerdict search(Solver *solver) {
    g_autofree LwMd2State *start = lw_md2_state_new(solver->graph.dungeon);
    int root = lw_md2_graph_add(&solver->graph, start);
    solver->graph.nodes[root].cost = 0;
    lw_md2_tree_restart(&solver->tree, root);
    for (int cost, branch; (branch = lw_md2_tree_pop(&solver->tree, &cost)) >= 0;) {
        if (solver->graph.n_nodes > solver->graph.dungeon->options->solver_budget)
            return LW_UNKNOWN;
        if (open_children(solver, branch))
            return LW_COMPLETABLE;
    }
    return LW_BLOCKED;
}

/* Asked when the budget runs out, so that no level that a persona wins is left in doubt. */
static gboolean any_persona_wins(LwMd2Dungeon *dungeon, GArray *actions) {
    g_autoptr(LwMd2Planner) planner = lw_md2_planner_new(dungeon);
    for (LwMd2Persona persona = 0; persona < LW_MD2_N_PERSONAS; persona++) {
        if (lw_md2_planner_play(planner, persona, actions).outcome == LW_WON)
            return TRUE;
        g_array_set_size(actions, 0);
    }
    return FALSE;
}

void lw_md2_solve(LwMd2Dungeon *dungeon, LwSolution *solution, GArray *actions) {
    int whole_way = lw_md2_fewest_moves(dungeon, dungeon->hero);
    if (whole_way == LW_MD2_NO_WAY) {
        solution->verdict = LW_BLOCKED;
        return;
    }
    Solver solver = {.nearest = whole_way};
    lw_md2_graph_init(&solver.graph, dungeon, FALSE);
    solution->verdict = search(&solver);
    if (solution->verdict == LW_UNKNOWN && any_persona_wins(dungeon, actions))
        solution->verdict = LW_COMPLETABLE;
    else
        lw_md2_tree_trace(&solver.tree, solver.best, actions);
    solution->completability =
        solution->verdict == LW_COMPLETABLE ? 1 : 1 - (double)solver.nearest / whole_way;
    lw_md2_graph_clear(&solver.graph);
    lw_md2_tree_clear(&solver.tree);
}
