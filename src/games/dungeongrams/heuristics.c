#include "games/dungeongrams/heuristics.h"

#include "games/dungeongrams/rules.h"
#include "games/dungeongrams/solver.h"
#include "games/dungeongrams/tiles.h"

#include <stdlib.h>
#include <string.h>

#include <glib/gi18n.h>

enum {
    WINDOW = 3 /* proximity looks this many tiles each way */
};

enum {
    LENGTH,
    PATH_NO_ENEMIES,
    PATH_NOTHING,
    JACCARD_NO_ENEMIES,
    JACCARD_NOTHING,
    NEAR_ENEMIES,
    NEAR_FOOD,
    STAMINA_NO_ENEMIES,
    STAMINA_NOTHING,
    FIRST_SHARE, /* the rest need no path */
};

const LwMetric lw_dg_heuristics[] = {
    {"solution-length", N_("Turns in the solver's way to win"), 0, 100, 20},
    {"path-no-enemies", N_("Turns that enemies and spikes add to the way to win"), 0, 20, 10},
    {"path-nothing", N_("Turns that enemies, spikes and switches add to the way to win"), 0, 60,
     15},
    {"jaccard-no-enemies", N_("How unlike the path is to the one without enemies and spikes"), 0, 1,
     20},
    {"jaccard-nothing",
     N_("How unlike the path is to the one without enemies, spikes and switches"), 0, 1, 20},
    {"proximity-to-enemies", N_("One over the distance to each enemy near the path, for each step"),
     0, 1, 20},
    {"proximity-to-food", N_("One over the distance to each food near the path, for each step"), 0,
     0.5, 20},
    {"stamina-percent-enemies",
     N_("The relative change in final stamina without enemies and spikes"), 0, 2, 20},
    {"stamina-percent-nothing",
     N_("The relative change in final stamina without enemies, spikes and switches"), 0, 2, 20},
    {"tile-density", N_("The share of the padded level that is solid or spikes"), 0, 1, 20,
     .tiles = LW_DG_SOLIDS "^"},
    {"tile-leniency", N_("The share of the padded level that is enemies, spikes or switches"), 0,
     0.4, 20, .tiles = "#^*"},
    {"food-density", N_("The share of the padded level that is food"), 0, 0.05, 10, .tiles = "&"},
    {0},
};

static const LwRaterTerm rating_terms[] = {
    {"jaccard-nothing", {0.9590, 0}},
    {"proximity-to-enemies", {5.6605, -4.0494}},
    {"stamina-percent-enemies", {0.6253, 0}},
    {"tile-density", {1.2841, 0}},
    {0},
};

const LwRater lw_dg_rater = {7, {2.9952, 5.8544}, rating_terms};

/* The level without some of its tiles, and the metrics that compare with it. */
typedef struct {
    const char *removed;
    int path, jaccard, stamina;
} Variant;

/* Each removes more than the one before. */
static const Variant variants[] = {
    {"#^", PATH_NO_ENEMIES, JACCARD_NO_ENEMIES, STAMINA_NO_ENEMIES},
    {"#^*", PATH_NOTHING, JACCARD_NOTHING, STAMINA_NOTHING},
};

typedef struct {
    int *cells; /* the player's, from the start to the portal */
    int steps, stamina;
} Path;

static void clear_path(Path *path) {
    g_free(path->cells);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Path, clear_path)

static Path walk(const LwGame *game, const LwGrid *board, const char *actions) {
    gpointer state = lw_dg_start(game, board, 0);
    Path path = {g_new0(int, strlen(actions) + 1)};
    path.cells[0] = lw_dg_player_cell(state);
    for (; *actions && lw_dg_outcome(game, state) == LW_PLAYING; actions++) {
        lw_dg_step(game, state, (int)(strchr(LW_DG_LETTERS, *actions) - LW_DG_LETTERS));
        path.cells[++path.steps] = lw_dg_player_cell(state);
    }
    path.stamina = lw_dg_stamina(state);
    lw_dg_free_state(state);
    return path;
}

static double proximity(const LwGrid *board, const Path *path, char tile) {
    double sum = 0;
    for (int i = 0; i <= path->steps; i++) {
        int at_x = path->cells[i] % board->width, at_y = path->cells[i] / board->width;
        for (int y = MAX(at_y - WINDOW, 0); y <= MIN(at_y + WINDOW, board->height - 1); y++)
            for (int x = MAX(at_x - WINDOW, 0); x <= MIN(at_x + WINDOW, board->width - 1); x++)
                if (lw_grid_get(board, x, y) == tile)
                    sum += 1. / MAX(abs(x - at_x) + abs(y - at_y), 1);
    }
    return sum / (path->steps + 1);
}

static double jaccard_distance(const LwGrid *board, const Path *a, const Path *b) {
    g_autofree guint8 *on = g_malloc0_n(board->width, board->height);
    int either = 0, both = 0;
    for (int i = 0; i <= a->steps; i++) {
        either += !on[a->cells[i]];
        on[a->cells[i]] = 1;
    }
    for (int i = 0; i <= b->steps; i++) {
        either += !on[b->cells[i]];
        both += on[b->cells[i]] == 1;
        on[b->cells[i]] = 2;
    }
    return 1 - (double)both / either;
}

/* Takes the variant's tiles off @board, and keeps @actions a way to win it. A win stays one when
 * obstacles go, so the old way stands if the solver finds none as short. */
static void relax(const LwGame *game, const Variant *variant, LwGrid *board, char **actions) {
    char *tile = strpbrk(board->tiles, variant->removed);
    if (!tile)
        return;
    for (; *tile; tile++)
        if (strchr(variant->removed, *tile))
            *tile = LW_DG_FLOOR;
    g_autofree char *found = lw_dg_find_win(game, board);
    if (found && strlen(found) <= strlen(*actions)) {
        g_free(*actions);
        *actions = g_steal_pointer(&found);
    }
}

/* Uses up @board. */
static void measure_paths(const LwGame *game, LwGrid *board, LwMetricSet wanted, double *values) {
    g_autofree char *actions = lw_dg_find_win(game, board);
    if (!actions)
        return;
    g_auto(Path) path = walk(game, board, actions);
    values[LENGTH] = path.steps;
    values[NEAR_ENEMIES] = proximity(board, &path, LW_DG_ENEMY);
    values[NEAR_FOOD] = proximity(board, &path, LW_DG_FOOD);
    /* The last variant may fall back on the first one's path, so it never goes without it. */
    int n = 0;
    for (int i = 0; i < (int)G_N_ELEMENTS(variants); i++)
        if (wanted & (LW_METRIC(variants[i].path) | LW_METRIC(variants[i].jaccard) |
                      LW_METRIC(variants[i].stamina)))
            n = i + 1;
    for (const Variant *variant = variants; variant < variants + n; variant++) {
        relax(game, variant, board, &actions);
        g_auto(Path) other = walk(game, board, actions);
        values[variant->path] = path.steps - other.steps;
        values[variant->jaccard] = jaccard_distance(board, &path, &other);
        values[variant->stamina] =
            2. * abs(path.stamina - other.stamina) / (path.stamina + other.stamina);
    }
}

void lw_dg_measure_heuristics(const LwGame *game, const LwGrid *level, LwMetricSet wanted,
                              double *values) {
    double all[G_N_ELEMENTS(lw_dg_heuristics)] = {0};
    g_autoptr(LwGrid) board = lw_dg_pad(level);
    for (int i = FIRST_SHARE; lw_dg_heuristics[i].name; i++) {
        LwMetric share = {.kind = LW_METRIC_SHARE, .tiles = lw_dg_heuristics[i].tiles};
        all[i] = wanted & LW_METRIC(i) ? lw_metric_count_tiles(&share, board, LW_TRAVEL_RIGHT) : 0;
    }
    if (wanted & (LW_METRIC(FIRST_SHARE) - 1))
        measure_paths(game, board, wanted, all);
    for (int i = 0; lw_dg_heuristics[i].name; i++)
        if (wanted & LW_METRIC(i))
            values[i] = all[i];
}
