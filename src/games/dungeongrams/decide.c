#include "games/dungeongrams/decide.h"

#include "games/dungeongrams/window.h"

enum {
    FEW_ITEMS = 8,   /* whose every order can be tried at once */
    MANY_ITEMS = 40, /* with more, planning may well cost more than it saves */
    FIRST_WINDOW = 12,
    WIDEST_WINDOW = 100,
    WINDOW_OVERLAP = 3,       /* each column is in so many windows of a size */
    STATES_PER_COLUMN = 100,  /* the first allowance */
    GROWTH = 4,               /* of the allowance, and of the hindsight */
    DISTANCES_PER_STATE = 32, /* for the budget: what takes as much time */
};

typedef struct {
    int first, last;
    gboolean open; /* it has been won, so it proves nothing */
} Window;

typedef struct {
    const LwDgMaze *maze;
    int goal;
    LwDgRecord *record;
    gint64 budget, allowance; /* in all, and for one question */
    int hindsight;            /* the least that has not been tried to the end */
    LwDgPack *packs;
    GArray *windows; /* the narrowest first; NULL until they are needed */
} Inquiry;

/* Sets @finished unless the allowance ran out. */
static LwVerdict ask(Inquiry *inquiry, const LwDgMaze *maze, int hindsight, LwDgOrder order,
                     LwDgRecord *record, gboolean *finished) {
    gint64 allowance = MIN(inquiry->allowance, inquiry->budget);
    g_auto(LwDgPlanner) planner;
    lw_dg_planner_init(&planner, maze, inquiry->goal, hindsight, allowance);
    LwVerdict verdict = lw_dg_hunt(&planner, order, record);
    inquiry->budget -= allowance - planner.budget;
    *finished = planner.budget >= 0;
    return verdict;
}

/* Looks further and further back, until there is an answer or the allowance runs out. */
static LwVerdict ask_level(Inquiry *inquiry) {
    const LwDgMaze *maze = inquiry->maze;
    gboolean finished;
    LwVerdict verdict =
        ask(inquiry, maze, inquiry->hindsight, LW_DG_EAGER, inquiry->record, &finished);
    while (verdict == LW_UNKNOWN && finished) {
        inquiry->hindsight *= GROWTH;
        verdict = ask(inquiry, maze, inquiry->hindsight, LW_DG_EAGER, inquiry->record, &finished);
    }
    return verdict;
}

/* It wins at once or not at all, so it is asked just once, with an allowance of its own. */
static LwVerdict ask_without_plans(Inquiry *inquiry) {
    Inquiry generous = *inquiry;
    generous.allowance = inquiry->budget / GROWTH;
    gboolean finished;
    LwVerdict verdict =
        ask(&generous, inquiry->maze, LW_DG_NO_PLANS, LW_DG_EAGER, inquiry->record, &finished);
    inquiry->budget = generous.budget;
    return verdict;
}

static gboolean has_food(const LwDgMaze *maze, int column) {
    for (int y = 0; y < maze->stride - 1; y++)
        if (maze->cells[lw_dg_maze_cell(maze, column, y)] >= maze->n_switches)
            return TRUE;
    return FALSE;
}

/* Moves a window's edge outward, by at most @most columns, until there is food just beyond it: a
 * haven gives the least away where the player could have eaten anyway. */
static int widen(const LwDgMaze *maze, int edge, int step, int most) {
    while (most-- > 0 && edge + step >= 0 && edge + step < maze->width &&
           !has_food(maze, edge + step))
        edge += step;
    return edge;
}

static GArray *list_windows(const LwDgMaze *maze) {
    GArray *windows = g_array_new(FALSE, FALSE, sizeof(Window));
    for (int size = FIRST_WINDOW; size < MIN(maze->width, WIDEST_WINDOW); size += size / 2) {
        Window before = {-1, -1};
        for (int from = 0, step = size / WINDOW_OVERLAP; before.last < maze->width - 1;
             from += step) {
            Window window = {widen(maze, from, -1, step),
                             widen(maze, MIN(from + size, maze->width) - 1, 1, step)};
            if ((window.first != before.first || window.last != before.last) &&
                window.last - window.first + 1 < maze->width)
                g_array_append_val(windows, window);
            before = window;
        }
    }
    return windows;
}

static LwVerdict ask_window(Inquiry *inquiry, const Window *window) {
    g_autoptr(LwGrid) level =
        lw_dg_window(inquiry->maze, inquiry->packs, window->first, window->last);
    g_auto(LwDgMaze) maze;
    lw_dg_maze_init(&maze, level, &inquiry->maze->options);
    inquiry->budget -= (gint64)maze.n_cells * (maze.n_items + 1) / DISTANCES_PER_STATE;
    gboolean finished;
    return lw_dg_maze_survey(&maze)
               ? ask(inquiry, &maze, maze.width, LW_DG_THRIFTY, &(LwDgRecord){0}, &finished)
               : LW_UNKNOWN;
}

/* A window that holds one too hard for this allowance is left for the next. */
static gboolean has_blocked_window(Inquiry *inquiry) {
    if (!inquiry->windows) {
        inquiry->packs = lw_dg_find_packs(inquiry->maze);
        inquiry->windows = list_windows(inquiry->maze);
    }
    Window hard = {-1, -1};
    for (guint i = 0; i < inquiry->windows->len && inquiry->budget > 0; i++) {
        Window *window = &g_array_index(inquiry->windows, Window, i);
        if (window->open || (window->first <= hard.first && window->last >= hard.last))
            continue;
        LwVerdict verdict = ask_window(inquiry, window);
        if (verdict == LW_BLOCKED)
            return TRUE;
        window->open = verdict == LW_COMPLETABLE;
        if (!window->open &&
            (hard.last < 0 || window->last - window->first < hard.last - hard.first))
            hard = *window;
    }
    return FALSE;
}

LwVerdict lw_dg_decide(const LwDgMaze *maze, int goal, gint64 *budget, LwDgRecord *record) {
    Inquiry inquiry = {maze,
                       goal,
                       record,
                       *budget,
                       (gint64)STATES_PER_COLUMN * maze->width,
                       maze->n_items <= FEW_ITEMS ? maze->width : LW_DG_SHORT_HINDSIGHT};
    LwVerdict verdict = LW_UNKNOWN;
    for (int round = 0; verdict == LW_UNKNOWN && inquiry.budget > 0; round++) {
        verdict = ask_level(&inquiry);
        if (verdict == LW_UNKNOWN && round == 0 && maze->n_items > MANY_ITEMS)
            verdict = ask_without_plans(&inquiry);
        if (verdict == LW_UNKNOWN && goal == LW_DG_WIN && has_blocked_window(&inquiry))
            verdict = LW_BLOCKED;
        inquiry.allowance *= GROWTH;
    }
    *budget = inquiry.budget;
    g_free(inquiry.packs);
    g_clear_pointer(&inquiry.windows, g_array_unref);
    return verdict;
}
