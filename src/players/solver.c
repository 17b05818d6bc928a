#include "players/solver.h"

#include "core/error.h"
#include "core/translation.h"

typedef struct {
    LwPlayer player;
    const LwGame *game;
    const LwGraph *graph;
    const LwTask *task;
    LwLevelStore *levels;
    LwMetric likes;
    int likes_place; /* among the game's metrics, or -1 for an expression */
    double *enjoyment;
} Solver;

static double enjoy(const Solver *solver, const LwGrid *level) {
    double values[LW_MAX_METRICS] = {0};
    if (solver->likes_place < 0)
        values[0] = lw_metric_count_tiles(&solver->likes, level, lw_game_travel(solver->game));
    else
        lw_game_measure(solver->game, level, LW_METRIC(solver->likes_place), values);
    return values[MAX(solver->likes_place, 0)] / MAX(solver->likes.high, 1);
}

static LwReport play(LwPlayer *self, const LwPlan *plan, LwRng *rng) {
    Solver *solver = (Solver *)self;
    LwTravel travel = lw_game_travel(solver->game);
    solver->enjoyment = g_renew(double, solver->enjoyment, plan->n_nodes);
    for (int i = 0; i < plan->n_nodes; i++)
        solver->enjoyment[i] = enjoy(solver, lw_graph_node(solver->graph, plan->nodes[i])->level);
    LwReport report = {.beaten = plan->n_nodes, .enjoyment = solver->enjoyment};
    g_autoptr(LwAssembly) assembly =
        lw_level_store_get(solver->levels, solver->task, plan->nodes, plan->n_nodes);
    if (assembly->verdict == LW_COMPLETABLE || lw_task_is_cancelled(solver->task))
        return report;
    /* Segments that are each sound can add up to a level that the game refuses. */
    int x, y;
    g_auto(LwSolution) solution = {0};
    if (lw_game_check_level(solver->game, assembly->level, &x, &y, NULL))
        solution = lw_game_solve(solver->game, assembly->level, LW_NEED_PROGRESS);
    if (solution.verdict != LW_COMPLETABLE)
        report.beaten = lw_assembly_locate(
            assembly, solution.completability * lw_grid_length(assembly->level, travel),
            &report.partial);
    return report;
}

static void clear(LwPlayer *self) {
    Solver *solver = (Solver *)self;
    g_free(solver->enjoyment);
}

static gboolean find_likes(Solver *solver, const char *name, GError **error) {
    const LwGame *game = solver->game;
    solver->likes_place = -1;
    if (lw_metric_parse(name, &solver->likes)) {
        for (const char *tile = solver->likes.tiles; *tile; tile++)
            if (!lw_game_tile(game, *tile) &&
                !(*tile == ' ' && solver->likes.kind == LW_METRIC_SLICES))
                return lw_fail(error, "%s names a tile that %s does not have", name,
                               lw_translate(game->title));
        return TRUE;
    }
    solver->likes_place = *name ? lw_metric_find(game->metrics, game->n_metrics, name, error) : 0;
    if (solver->likes_place < 0)
        return FALSE;
    solver->likes = game->metrics[solver->likes_place];
    return TRUE;
}

LwPlayer *lw_solver_player_new(const LwPlayerSetup *setup, GError **error) {
    Solver solver = {
        {play, clear}, setup->linking->game, setup->graph, setup->linking->task, setup->levels};
    if (!find_likes(&solver, lw_params_text(setup->params, "likes"), error)) {
        g_prefix_error(error, "'likes': ");
        return NULL;
    }
    if (!lw_level_store_prepare(setup->levels, error))
        return NULL;
    return g_memdup2(&solver, sizeof solver);
}
