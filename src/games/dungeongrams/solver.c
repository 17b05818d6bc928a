#include "games/dungeongrams/solver.h"

#include "games/dungeongrams/decide.h"

enum {
    PROGRESS_SHARE = 4,    /* each score that is tried gets this part of the budget that is left */
    SHORTEST_ITEMS = 16,   /* with more, ways that turn far back are not tried for shortness */
    SHORTENING_SHARE = 16, /* a shortest path is a nicety, and gets this part of the budget */
};

static LwVerdict seek_win(LwDgMaze *maze, LwDgRecord *record) {
    if (maze->n_switches < maze->all_switches || !maze->portal_in_reach)
        return LW_BLOCKED;
    gint64 budget = maze->options.budget;
    return lw_dg_maze_survey(maze) ? lw_dg_decide(maze, LW_DG_WIN, &budget, record) : LW_UNKNOWN;
}

/* Replaces a winning list of @actions by a shorter one, if that is not too hard to find. */
static void shorten(const LwDgMaze *maze, GString *actions) {
    g_autoptr(GString) shorter = g_string_new(NULL);
    g_auto(LwDgPlanner) planner;
    int hindsight = maze->n_items <= SHORTEST_ITEMS ? maze->width : LW_DG_SHORT_HINDSIGHT;
    lw_dg_planner_init(&planner, maze, LW_DG_WIN, hindsight,
                       maze->options.budget / SHORTENING_SHARE);
    if (lw_dg_hunt(&planner, LW_DG_SHORTEST, &(LwDgRecord){0, shorter}) == LW_COMPLETABLE &&
        shorter->len <= actions->len)
        g_string_assign(actions, shorter->str);
}

/* A binary search for the highest score, which begins at the top because that is the likeliest. */
static void seek_progress(const LwDgMaze *maze, LwDgRecord *record) {
    int high = maze->n_switches * maze->width + maze->last_column;
    gint64 budget = maze->options.budget;
    for (int score = high; record->score < high; score = high - (high - record->score) / 2) {
        gint64 share = budget / PROGRESS_SHARE;
        budget -= share;
        if (lw_dg_decide(maze, score, &share, record) != LW_COMPLETABLE)
            high = score - 1;
        budget += share;
    }
}

void lw_dg_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    g_auto(LwDgMaze) maze;
    lw_dg_maze_init(&maze, level, game->data);
    LwDgRecord record = {lw_dg_maze_column(&maze, maze.start),
                         needs & LW_NEED_PATH ? g_string_new(NULL) : NULL};
    solution->verdict = seek_win(&maze, &record);
    if (solution->verdict == LW_COMPLETABLE && record.actions)
        shorten(&maze, record.actions);
    if (solution->verdict != LW_COMPLETABLE && needs != LW_NEED_VERDICT && lw_dg_maze_survey(&maze))
        seek_progress(&maze, &record);
    solution->completability =
        solution->verdict == LW_COMPLETABLE
            ? 1
            : 0.9 * (record.score + 1) / ((double)maze.width * (maze.all_switches + 1));
    if (record.actions)
        solution->actions = g_string_free(record.actions, FALSE);
}

char *lw_dg_find_win(const LwGame *game, const LwGrid *level) {
    g_auto(LwDgMaze) maze;
    lw_dg_maze_init(&maze, level, game->data);
    LwDgRecord record = {lw_dg_maze_column(&maze, maze.start), g_string_new(NULL)};
    gboolean won = seek_win(&maze, &record) == LW_COMPLETABLE;
    if (won)
        shorten(&maze, record.actions);
    return g_string_free(record.actions, !won);
}
