/* What MiniDungeons personas see, how they play and judge, and how they are trained. */
#include "formats/persona-file.h"
#include "games/minidungeons/parts.h"
#include "support/support.h"

/* One strategy's way as the manual words it: a search of its own, to the first target found. */
static int plain_way(const LwMd1Dungeon *dungeon, int target, gboolean safe) {
    g_autofree int *queue = g_new(int, dungeon->size);
    g_autofree int *lengths = g_new0(int, dungeon->size);
    g_autofree int *moves = g_new0(int, dungeon->size);
    queue[0] = dungeon->hero;
    for (int head = 0, tail = 1; head < tail; head++) {
        int cell = queue[head];
        if (dungeon->cells[cell] & target)
            return MIN(lengths[cell], LW_MD1_FAR) * 4 + moves[cell];
        for (int move = 0; move < 4 && cell != dungeon->exit; move++) {
            int next = lw_md1_neighbour(dungeon, cell, move);
            if (next == dungeon->hero || lengths[next] || dungeon->cells[next] & LW_MD1_WALL ||
                (safe && dungeon->cells[next] & LW_MD1_MONSTER))
                continue;
            lengths[next] = lengths[cell] + 1;
            moves[next] = head ? moves[cell] : move;
            queue[tail++] = next;
        }
    }
    return 0;
}

static void assert_plain_view(const LwMd1Dungeon *dungeon) {
    const int targets[] = {LW_MD1_MONSTER, LW_MD1_TREASURE, LW_MD1_TREASURE, LW_MD1_POTION,
                           LW_MD1_POTION,  LW_MD1_EXIT,     LW_MD1_EXIT};
    LwMd1View view = lw_md1_look(lw_md1_senses(), dungeon);
    for (int i = 0; i < LW_MD1_STRATEGIES; i++)
        g_assert_cmpint(view.ways[i], ==, plain_way(dungeon, targets[i], i > 0 && i % 2 == 0));
}

static void test_senses(void) {
    const char *const shapes[] = {"wall-chance=0.3", "width=70 height=3 wall-chance=0.05",
                                  "width=4 height=4 monsters=2 treasures=2 potions=1"};
    for (size_t shape = 0; shape < G_N_ELEMENTS(shapes); shape++) {
        g_autoptr(LwGame) game = test_game("minidungeons", shapes[shape]);
        LwRng rng = lw_rng_stream(1, shape);
        for (int i = 0; i < 30; i++) {
            g_autoptr(LwGrid) level = game->breeder->random_level(game, &rng);
            g_autoptr(LwMd1Dungeon) dungeon = game->rules->start(game, level, i);
            for (int step = 0; step < 120 && !game->rules->outcome(game, dungeon); step++) {
                int actions[LW_MAX_ACTIONS];
                assert_plain_view(dungeon);
                int n = game->rules->actions(game, dungeon, actions);
                lw_md1_move(dungeon, actions[lw_rng_below(&rng, n)]);
            }
        }
    }
}

static char *play_with(const LwMd1Controller *controller, const char *rows) {
    const LwMd1Rules rules = {40, 10, 14, 14, .turn_limit = 9};
    g_autoptr(LwGrid) level = test_level(rows);
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&rules, level, 0);
    GString *actions = g_string_new(NULL);
    lw_md1_play(controller, dungeon, actions);
    return g_string_free(actions, FALSE);
}

static void test_perceptrons(void) {
    LwMd1Controller controller = {0};
    g_autofree char *ties = play_with(&controller, "rEmX");
    g_assert_cmpstr(ties, ==, "EWWEEE");
    g_autofree char *nowhere = play_with(&controller, "E.#rX");
    g_assert_cmpstr(nowhere, ==, "");

    /* Fights while above half health, and then leaves. */
    controller.weights[LW_MD1_INPUT_HEALTH][LW_MD1_TO_MONSTER] = 1;
    controller.weights[LW_MD1_INPUT_BIAS][LW_MD1_TO_EXIT] = 0.5F;
    g_autofree char *careful = play_with(&controller, "XEmmm");
    g_assert_cmpstr(careful, ==, "EEWWW");

    /* Wants the exit only while it is over two moves away, and so dithers to the turn limit. */
    controller = (LwMd1Controller){0};
    controller.weights[LW_MD1_TO_EXIT][LW_MD1_TO_EXIT] = LW_MD1_FAR;
    controller.weights[LW_MD1_INPUT_BIAS][LW_MD1_TO_TREASURE] = 2.5F;
    g_autofree char *dithering = play_with(&controller, "r.E..X");
    g_assert_cmpstr(dithering, ==, "EWEWEWEWE");
}

static void test_judgement_matches_replay(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    int killer = lw_game_find_persona(game, "monster-killer", NULL);
    int collector = lw_game_find_persona(game, "treasure-collector", NULL);
    for (int i = 0; i < lw_corpus_count(samples); i++)
        for (int persona = 0; persona < lw_game_count_personas(game); persona++) {
            const LwGrid *level = lw_corpus_level(samples, i);
            g_autofree char *actions = lw_game_play(game, level, persona, i);
            LwPlaythrough end;
            g_assert_true(lw_playthrough_run(game, level, i, actions, &end, NULL));
            guint8 visited[144];
            LwJudgement judgement = game->training->judge(game, level, persona, i, visited);
            g_assert_cmpmem(judgement.stats, sizeof end.stats, end.stats, sizeof end.stats);
            g_assert_cmpint(judgement.won, ==, end.outcome == LW_WON);
            g_assert_cmpint(judgement.died, ==, end.outcome == LW_LOST);
            int explored = 0;
            for (int j = 0; j < 144; j++)
                explored += visited[j] && level->tiles[j] != '#';
            g_assert_cmpfloat(explored, ==, end.stats[LW_MD1_EXPLORED]);
            /* The paper's equations 2 and 3. */
            double bonus = 0.5 * judgement.won;
            if (persona == killer)
                g_assert_cmpfloat(judgement.score, ==, (end.stats[LW_MD1_KILLS] + bonus) / 8.5);
            if (persona == collector)
                g_assert_cmpfloat(judgement.score, ==, (end.stats[LW_MD1_TREASURES] + bonus) / 7.5);
        }
}

static void test_score_with_penalties(void) {
    const LwMd1Rules rules = {40, 10, 10, 10, 300};
    g_autoptr(LwParams) params = lw_params_new();
    g_autoptr(LwSettings) weights = lw_settings_new_from_text("exit=1 death=-2 damage=-0.1");
    lw_params_declare(params, lw_md1_utility_params);
    g_assert_true(lw_params_apply(params, weights, NULL));
    LwMd1Utility utility = lw_md1_utility_from_params(params);
    g_autoptr(LwGrid) level = test_level("mEmX");
    g_autoptr(LwMd1Dungeon) dungeon = lw_md1_dungeon_new(&rules, level, 0);
    lw_md1_move(dungeon, 1);
    lw_md1_move(dungeon, 1);
    g_assert_cmpfloat_with_epsilon(lw_md1_utility(&utility, dungeon), -0.02, 1e-12);
    g_assert_cmpfloat_with_epsilon(lw_md1_score(&utility, dungeon), 0.8, 1e-12); /* on -4 to 1 */
}

/* Over dice that no training has seen. */
static double mean_stat(const LwGame *game, const char *name, const LwCorpus *levels, int stat) {
    int persona = lw_game_find_persona(game, name, NULL), n = 5 * lw_corpus_count(levels);
    double total = 0;
    for (int i = 0; i < n; i++) {
        const LwGrid *level = lw_corpus_level(levels, i / 5);
        total += game->training->judge(game, level, persona, i, NULL).stats[stat];
    }
    return total / n;
}

static void assert_in_character(const LwGame *game, const LwCorpus *levels) {
    const struct {
        const char *persona;
        int stat, sign;
    } traits[] = {
        {"monster-killer", LW_MD1_KILLS, 1},
        {"treasure-collector", LW_MD1_TREASURES, 1},
        {"survivalist", LW_MD1_HEALTH, 1},
        {"baseline", LW_MD1_ACTIONS, -1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(traits); i++)
        for (size_t j = 0; j < G_N_ELEMENTS(traits); j++) {
            double lead = mean_stat(game, traits[i].persona, levels, traits[i].stat) -
                          mean_stat(game, traits[j].persona, levels, traits[i].stat);
            g_assert_true(i == j || lead * traits[i].sign > 0);
        }
}

static void test_characters(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    assert_in_character(game, samples);
}

static void test_characters_on_published_levels(void) {
    g_autofree char *folder = test_reference("minidungeons/md1");
    if (!folder)
        return;
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) levels = test_levels(folder, game);
    g_assert_cmpint(lw_corpus_count(levels), ==, 11);
    assert_in_character(game, levels);
}

static char *train(const char *name, const char *settings, guint64 seed, LwTask *task,
                   LwSeries **history, GError **error) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
    g_autoptr(LwSettings) parsed = lw_settings_new_from_text(settings);
    LwLesson lesson = {name, samples->levels, parsed, seed, task};
    return lw_game_train(game, &lesson, history, error);
}

static LwGame *game_with(const char *text) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_assert_true(lw_persona_text_add(settings, text, "trained", NULL, NULL));
    return lw_game_open("minidungeons", settings, NULL);
}

#define DRINKER "potion=1 death=-3 parents=10 plays=1 "

static void test_evolution_improves(void) {
    g_autoptr(LwSeries) history = NULL;
    g_autofree char *text = train("drinker", DRINKER "generations=30", 1, NULL, &history, NULL);
    g_assert_cmpint(history->n_rows, ==, 31);
    g_assert_cmpfloat(lw_series_last(history, "best-fitness"), >, lw_series_get(history, 0, 1));
    g_assert_cmpfloat(lw_series_last(history, "mean-fitness"), >, lw_series_get(history, 0, 2) + 1);

    g_autofree char *unevolved = train("drinker", DRINKER "generations=0", 1, NULL, NULL, NULL);
    const char *const texts[] = {unevolved, text};
    double scores[2] = {0};
    for (int i = 0; i < 2; i++) {
        g_autoptr(LwGame) game = game_with(texts[i]);
        g_autoptr(LwCorpus) samples = test_levels(game->corpus, game);
        int drinker = lw_game_find_persona(game, "drinker", NULL);
        for (int play = 0; play < 10 * lw_corpus_count(samples); play++) {
            const LwGrid *level = lw_corpus_level(samples, play / 10);
            scores[i] += game->training->judge(game, level, drinker, play, NULL).score;
        }
    }
    g_assert_cmpfloat(scores[1], >, scores[0]);
}

static void test_seed_fixes_training(void) {
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autofree char *one = train("drinker", DRINKER "generations=4", 5, NULL, NULL, NULL);
    g_autofree char *three = train("drinker", DRINKER "generations=4", 5, task, NULL, NULL);
    g_assert_cmpstr(one, ==, three);
    g_assert_cmpint(lw_task_progress(task).done, ==, 4);
    g_autofree char *other = train("drinker", DRINKER "generations=4", 6, NULL, NULL, NULL);
    g_assert_cmpint(strncmp(one, other, strstr(one, "\"training\"") - one), !=, 0);
}

/* The quickest to train stands for all; the benchmark does the same for the others. */
static void test_built_in_is_trained_here(void) {
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    const char *kept = game->training->text(game, lw_game_find_persona(game, "baseline", NULL));
    g_autofree char *again = train("baseline", NULL, 1, NULL, NULL, NULL);
    g_assert_cmpstr(strstr(again, "\"seed\""), ==, strstr(kept, "\"seed\""));
    g_assert_cmpint(strncmp(again, kept, strstr(kept, "\"version\"") - kept), ==, 0);
}

static gpointer cancel_when_under_way(gpointer task) {
    while (lw_task_progress(task).done < 2)
        g_usleep(500);
    lw_task_cancel(task);
    return NULL;
}

static void test_cancel(void) {
    g_autoptr(LwTask) task = lw_task_new(2);
    g_autoptr(LwSeries) history = NULL;
    GThread *canceller = g_thread_new("canceller", cancel_when_under_way, task);
    g_autofree char *text = train("drinker", DRINKER "generations=10000", 1, task, &history, NULL);
    g_thread_join(canceller);
    g_assert_cmpint(history->n_rows, <, 10000);

    /* It keeps the best of its last whole generation. */
    g_autofree char *settings = g_strdup_printf(DRINKER "generations=%d", history->n_rows - 1);
    g_autofree char *whole = train("drinker", settings, 1, NULL, NULL, NULL);
    g_assert_cmpint(strncmp(text, whole, strstr(whole, "\"training\"") - whole), ==, 0);

    g_autofree char *at_once = train("drinker", NULL, 1, task, NULL, NULL);
    g_autoptr(LwGame) game = game_with(at_once);
    g_assert_cmpint(lw_game_find_persona(game, "drinker", NULL), >=, 0);
}

static void test_bad_lessons(void) {
    g_autoptr(GError) error = NULL;
    g_assert_null(train("Big Name", NULL, 1, NULL, NULL, &error));
    assert_fails(error, "lower-case letters");
    g_assert_null(train("idle", "exit=0 action=0", 1, NULL, NULL, &error));
    assert_fails(error, "nothing to learn");
    g_assert_null(train("greedy", "treasure=99", 1, NULL, NULL, &error));
    assert_fails(error, "'treasure' must be");
    g_autoptr(LwGame) game = test_game("minidungeons", NULL);
    g_assert_null(lw_game_train(game, &(LwLesson){"idle"}, NULL, &error));
    assert_fails(error, "needs levels");
    g_autoptr(LwGame) mario = test_game("mario", NULL);
    g_assert_null(lw_game_train(mario, &(LwLesson){"idle"}, NULL, &error));
    assert_fails(error, "can't be trained");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/personas/senses", test_senses);
    g_test_add_func("/personas/perceptrons", test_perceptrons);
    g_test_add_func("/personas/judgement-matches-replay", test_judgement_matches_replay);
    g_test_add_func("/personas/score-with-penalties", test_score_with_penalties);
    g_test_add_func("/personas/characters", test_characters);
    g_test_add_func("/personas/characters-on-published-levels",
                    test_characters_on_published_levels);
    g_test_add_func("/training/evolution-improves", test_evolution_improves);
    g_test_add_func("/training/seed-fixes-it", test_seed_fixes_training);
    g_test_add_func("/training/built-in-is-trained-here", test_built_in_is_trained_here);
    g_test_add_func("/training/cancel", test_cancel);
    g_test_add_func("/training/bad-lessons", test_bad_lessons);
    return g_test_run();
}
