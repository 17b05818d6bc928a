#include "games/game.h"

#include "core/error.h"
#include "core/translation.h"
#include "games/replay.h"

#include <string.h>

static void clear_game(LwGame *game) {
    if (game->rules->free_data && game->data)
        game->rules->free_data(game->data);
    lw_params_free(game->params);
    lw_settings_free(game->defaults);
}

LW_DEFINE_SHARED(LwGame, lw_game, clear_game)

LwGame *lw_game_new(const LwRules *rules, const LwParamSpec *table, const LwSettings *settings,
                    GError **error) {
    g_autoptr(LwGame) game = g_new0(LwGame, 1);
    game->rules = rules;
    game->defaults = lw_settings_new();
    game->params = lw_params_new();
    lw_params_declare(game->params, table);
    return lw_params_apply(game->params, settings, error) ? g_steal_pointer(&game) : NULL;
}

void lw_game_add_metrics(LwGame *game, const LwMetric *table) {
    for (const LwMetric *metric = table; metric->name; metric++) {
        g_assert(game->n_metrics < LW_MAX_METRICS);
        game->metrics[game->n_metrics++] = *metric;
    }
}

static gboolean fail_unknown_tile(const LwGame *game, char symbol, GError **error) {
    g_autoptr(GString) known = g_string_new(NULL);
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        if (!tile->in_play_only)
            g_string_append_printf(
                known, " %s", tile->symbol == ' ' ? LW_("(space)") : (char[]){tile->symbol, 0});
    if (g_ascii_isprint(symbol))
        return lw_fail(error, "unknown tile '%c'; the tiles of %s are%s", symbol, game->name,
                       known->str);
    if (symbol == '\t')
        return lw_fail(error, "unknown tile (a tab); the tiles of %s are%s", game->name,
                       known->str);
    return lw_fail(error, "unknown tile (not a plain ASCII character); the tiles of %s are%s",
                   game->name, known->str);
}

gboolean lw_game_add_tile_metric(LwGame *game, const LwMetric *metric, GError **error) {
    if (lw_metric_find(game->metrics, game->n_metrics, metric->name, NULL) >= 0)
        return TRUE;
    for (const char *symbol = metric->tiles; symbol && *symbol; symbol++)
        if (!lw_game_tile(game, *symbol) && !(*symbol == ' ' && metric->kind == LW_METRIC_SLICES)) {
            fail_unknown_tile(game, *symbol, error);
            g_prefix_error(error, LW_("metric '%s': "), metric->name);
            return FALSE;
        }
    if (game->n_metrics == LW_MAX_METRICS)
        return lw_fail(error, "a game can have at most %d metrics", LW_MAX_METRICS);
    game->metrics[game->n_metrics++] = *metric;
    return TRUE;
}

const LwTile *lw_game_tile(const LwGame *game, char symbol) {
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        if (tile->symbol == symbol)
            return tile;
    return NULL;
}

int lw_game_count_personas(const LwGame *game) {
    int n = 0;
    while (game->personas && game->personas[n].name)
        n++;
    return n;
}

int lw_game_count_stats(const LwGame *game) {
    int n = 0;
    while (game->stats && game->stats[n].name)
        n++;
    return n;
}

int lw_game_find_persona(const LwGame *game, const char *name, GError **error) {
    int n = lw_game_count_personas(game);
    g_autofree const char **names = g_new0(const char *, n + 1);
    for (int i = 0; i < n; i++) {
        if (g_ascii_strcasecmp(game->personas[i].name, name) == 0)
            return i;
        names[i] = game->personas[i].name;
    }
    lw_fail_unknown(error, "persona", name, names);
    return -1;
}

gboolean lw_game_need_moves(const LwGame *game, GError **error) {
    return !game->server ||
           lw_fail(error, "a game server only judges levels, so they can't be played here");
}

gboolean lw_game_check_tiles(const LwGame *game, const LwGrid *level, int *x, int *y,
                             GError **error) {
    gboolean allowed[256] = {0};
    for (const LwTile *tile = game->tiles; tile->symbol; tile++)
        allowed[(guchar)tile->symbol] = !tile->in_play_only;
    *x = *y = -1;
    if (level->width < 1 || level->height < 1)
        return lw_fail(error, "the level is empty");
    for (int i = 0; i < level->width * level->height; i++)
        if (!allowed[(guchar)level->tiles[i]]) {
            *x = i % level->width;
            *y = i / level->width;
            return fail_unknown_tile(game, level->tiles[i], error);
        }
    return TRUE;
}

gboolean lw_game_check_level(const LwGame *game, const LwGrid *level, int *x, int *y,
                             GError **error) {
    return lw_game_check_tiles(game, level, x, y, error) &&
           (!game->rules->check || game->rules->check(game, level, x, y, error));
}

LwSolution lw_game_solve(const LwGame *game, const LwGrid *level, LwNeeds needs) {
    LwSolution solution = {0};
    game->rules->solve(game, level, needs, &solution);
    return solution;
}

static double solution_length(const LwGame *game, const LwGrid *level) {
    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    LwPlaythrough playthrough;
    if (solution.verdict != LW_COMPLETABLE ||
        !lw_playthrough_run(game, level, 0, solution.actions, &playthrough, NULL))
        return 0;
    return playthrough.steps;
}

void lw_game_measure(const LwGame *game, const LwGrid *level, LwMetricSet wanted, double *values) {
    LwMetricSet own = 0;
    for (int i = 0; i < game->n_metrics; i++) {
        if (!(wanted & LW_METRIC(i)))
            continue;
        if (game->metrics[i].kind == LW_METRIC_OWN)
            own |= LW_METRIC(i);
        else if (game->metrics[i].kind == LW_METRIC_SOLUTION_LENGTH)
            values[i] = solution_length(game, level);
        else
            values[i] = lw_metric_count_tiles(&game->metrics[i], level, lw_game_travel(game));
    }
    if (own)
        game->rules->measure(game, level, own, values);
}

char *lw_game_play(const LwGame *game, const LwGrid *level, int persona, guint64 seed) {
    GString *actions = g_string_new(NULL);
    game->rules->play(game, level, persona, seed, actions);
    return g_string_free(actions, FALSE);
}

void lw_solution_clear(LwSolution *solution) {
    g_clear_pointer(&solution->actions, g_free);
}

const char *lw_verdict_name(LwVerdict verdict) {
    return (const char *[]){"unknown", "blocked", "completable"}[verdict];
}

const char *lw_outcome_name(LwOutcome outcome) {
    return (const char *[]){"playing", "won", "lost"}[outcome];
}
