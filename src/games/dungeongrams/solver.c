#include "games/dungeongrams/solver.h"

#include "games/dungeongrams/hunt.h"

enum {
    SHORTENING_SHARE =
        16 /* a shortest path is a nicety, and gets one part in so many of the budget */
};

static LwVerdict seek_win(LwDgMaze *maze, LwDgRecord *record) {
    if (maze->n_switches < maze->all_switches || !maze->portal_in_reach)
        return LW_BLOCKED;
    if (!lw_dg_maze_survey(maze))
        return LW_UNKNOWN;
    g_auto(LwDgPlanner) planner;
    lw_dg_planner_init(&planner, maze, LW_DG_WIN, maze->options.budget);
    LwVerdict verdict = lw_dg_hunt(&planner, LW_DG_ANY_WAY, record);
    if (verdict == LW_COMPLETABLE && record->actions) {
        planner.budget = maze->options.budget / SHORTENING_SHARE;
        lw_dg_hunt(&planner, LW_DG_SHORTEST_WAY, record);
    }
    return verdict;
}

/* Whether @score can be reached: in the real game, or without a @record, in the planner's. */
static gboolean reach(const LwDgMaze *maze, int score, gint64 *budget, LwDgRecord *record) {
    g_auto(LwDgPlanner) planner;
    lw_dg_planner_init(&planner, maze, score, *budget / 2);
    gint64 given = planner.budget;
    gboolean reached =
        record ? lw_dg_hunt(&planner, LW_DG_ANY_WAY, record) == LW_COMPLETABLE
               : lw_dg_planner_plan(&planner, maze->start, 0, maze->options.stamina) >= 0;
    *budget -= given - planner.budget;
    return reached;
}

/* The highest score from @low, which is known to be reached, to @high. The top is the likeliest. */
static int highest_score(const LwDgMaze *maze, int low, int high, gint64 *budget,
                         LwDgRecord *record) {
    for (int score = high; low < high; score = low + (high - low + 1) / 2) {
        if (reach(maze, score, budget, record))
            low = record ? record->score : score;
        else
            high = score - 1;
    }
    return low;
}

static void seek_progress(LwDgMaze *maze, LwDgRecord *record) {
    if (!lw_dg_maze_survey(maze))
        return;
    gint64 budget = maze->options.budget;
    int most = maze->n_switches * maze->width + maze->last_column;
    most = highest_score(maze, record->score, most, &budget, NULL);
    highest_score(maze, record->score, most, &budget, record);
}

void lw_dg_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    g_auto(LwDgMaze) maze;
    lw_dg_maze_init(&maze, level, game->data);
    LwDgRecord record = {lw_dg_maze_column(&maze, maze.start),
                         needs & LW_NEED_PATH ? g_string_new(NULL) : NULL};
    solution->verdict = seek_win(&maze, &record);
    if (solution->verdict != LW_COMPLETABLE && needs != LW_NEED_VERDICT)
        seek_progress(&maze, &record);
    solution->completability =
        solution->verdict == LW_COMPLETABLE
            ? 1
            : 0.9 * (record.score + 1) / ((double)maze.width * (maze.all_switches + 1));
    if (record.actions)
        solution->actions = g_string_free(record.actions, FALSE);
}
