/* Holds the bit-set rules and the pruned planner to a plain game on characters, searched with no
 * bound but the distance to the exit. */
#include "games/event-model.h"
#include "support/support.h"

/* Only bytes and shorts, in an order that leaves no padding, as whole games are compared. */
typedef struct {
    char tiles[64];
    guint8 enemies[64], n_enemies, x, y, actions;
    gint16 points, cost;
} Plain;

static Plain plain_start(const LwGrid *level, int points) {
    Plain game = {.y = 7, .points = points};
    for (int cell = 0; cell < 64; cell++) {
        game.tiles[cell] = level->tiles[cell] == 'E' ? '-' : level->tiles[cell];
        if (level->tiles[cell] == 'E')
            game.enemies[game.n_enemies++] = cell;
    }
    return game;
}

static gboolean has_enemy(const Plain *game, int cell) {
    return memchr(game->enemies, cell, game->n_enemies) != NULL;
}

static void gain(Plain *game, int points) {
    game->points += points;
    game->cost -= points;
}

static void plain_enemies(Plain *game) {
    for (int i = 0; i < game->n_enemies; i++) {
        int x = game->enemies[i] % 8, y = game->enemies[i] / 8;
        if (x != game->x)
            x += x < game->x ? 1 : -1;
        else
            y += y < game->y ? 1 : -1;
        if (x == game->x && y == game->y)
            gain(game, -20);
        else if (!strchr("123G", game->tiles[y * 8 + x]) && !has_enemy(game, y * 8 + x))
            game->enemies[i] = y * 8 + x;
    }
}

static LwOutcome plain_step(Plain *game, char action) {
    int x = game->x + (action == 'R') - (action == 'L');
    int y = game->y + (action == 'D') - (action == 'U');
    game->actions++;
    if (x >= 0 && x < 8 && y >= 0 && y < 8 && !has_enemy(game, y * 8 + x)) {
        char *tile = &game->tiles[y * 8 + x];
        if (*tile == 'G')
            return LW_WON;
        if (*tile == '2' || *tile == '3') {
            game->cost += --*tile - '0';
        } else {
            gain(game, *tile == 'F' ? 20 : 0);
            *tile = '-';
            game->x = x;
            game->y = y;
        }
    }
    gain(game, -1);
    if (game->actions % 2)
        plain_enemies(game);
    return game->points > 0 ? LW_PLAYING : LW_LOST;
}

typedef struct {
    int horizon, best_cost;
    char current[32], best[32];
    GHashTable *seen;
} Search;

static void plain_search(Search *search, const Plain *game) {
    if (game->actions + game->y + 7 - game->x > search->horizon ||
        !g_hash_table_add(search->seen, g_bytes_new(game, sizeof *game)))
        return;
    for (const char *action = "UDLR"; *action; action++) {
        Plain next = *game;
        LwOutcome outcome = plain_step(&next, *action);
        search->current[game->actions] = *action;
        if (outcome == LW_PLAYING)
            plain_search(search, &next);
        if (outcome == LW_WON &&
            (next.cost < search->best_cost ||
             (next.cost == search->best_cost && next.actions < strlen(search->best)))) {
            search->best_cost = next.cost;
            search->current[next.actions] = '\0';
            g_strlcpy(search->best, search->current, sizeof search->best);
        }
    }
}

/* From bare to crowded, with walls of every health. */
static LwGrid *any_level(LwRng *rng) {
    double weights[] = {8,   3 * lw_rng_real(rng), 3 * pow(lw_rng_real(rng), 2), 0.4,
                        0.4, 2 * lw_rng_real(rng)};
    LwGrid *level = lw_grid_new(8, 8, '-');
    for (int cell = 0; cell < 64; cell++)
        level->tiles[cell] = "-FE123"[lw_rng_weighted(rng, weights, G_N_ELEMENTS(weights))];
    lw_grid_set(level, 0, 7, 'S');
    lw_grid_set(level, 7, 0, 'G');
    return level;
}

static void test_plans(void) {
    int trials = g_test_thorough() ? 1500 : 90, wins = 0;
    for (int trial = 0; trial < trials; trial++) {
        LwRng rng = lw_rng_stream(3, trial);
        g_autoptr(LwGrid) level = any_level(&rng);
        int points = lw_rng_between(&rng, 5, 60);
        g_autoptr(GHashTable) seen =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
        Search search = {trial % 30 ? 14 + trial % 5 : 20, G_MAXINT, .best = "none", .seen = seen};
        Plain first = plain_start(level, points);
        plain_search(&search, &first);

        g_autofree char *settings = g_strdup_printf("points=%d horizon=%d", points, search.horizon);
        g_autoptr(LwGame) game = test_game("scavenger", settings);
        g_autofree char *actions = lw_game_play(game, level, 0, 0);
        g_assert_cmpstr(actions, ==, search.best);
        wins += search.best_cost < G_MAXINT;

        g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, actions, NULL);
        g_autofree char *events = lw_replay_events(replay);
        g_autoptr(GString) experienced = g_string_new(NULL);
        game->event_model->experience(game, level, experienced);
        g_assert_cmpstr(experienced->str, ==, events);
    }
    g_assert_true(wins > trials / 3 && wins < trials);
}

static void test_random_play(void) {
    g_autoptr(LwGame) game = test_game("scavenger", "points=150");
    for (int trial = 0; trial < 300; trial++) {
        LwRng rng = lw_rng_stream(4, trial);
        g_autoptr(LwGrid) level = any_level(&rng);
        g_autoptr(GString) actions = g_string_new(NULL);
        Plain plain = plain_start(level, 150);
        LwOutcome outcome = LW_PLAYING;
        while (outcome == LW_PLAYING && actions->len < 60) {
            g_string_append_c(actions, "UURRDL"[lw_rng_below(&rng, 6)]);
            outcome = plain_step(&plain, actions->str[actions->len - 1]);
        }
        g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, actions->str, NULL);
        g_assert_cmpint(replay->end.outcome, ==, outcome);
        g_assert_cmpfloat(replay->end.stats[0], ==, plain.points);
        const GArray *sprites = lw_replay_scene(replay, replay->end.steps)->sprites;
        for (int i = 0; i < plain.n_enemies; i++) {
            const LwSprite *enemy = &g_array_index(sprites, LwSprite, i + 1);
            g_assert_cmpfloat(enemy->y * 8 + enemy->x, ==, plain.enemies[i]);
        }
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scavenger-planner/plans", test_plans);
    g_test_add_func("/scavenger-planner/random-play", test_random_play);
    return g_test_run();
}
