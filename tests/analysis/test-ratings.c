/* Path heuristics, linear models of ratings, and rewards from them. */
#include "engine/ratings.h"
#include "games/dungeongrams/rules.h"
#include "render/page.h"
#include "support/support.h"

enum {
    ROWS = 30,
    FEATURES = 5,
    FOLDS = 5,
    SEGMENTS = 12
};

static double measure(const LwGame *game, const char *rows, const char *name) {
    g_autoptr(LwGrid) level = test_level(rows);
    double alone[LW_MAX_METRICS], together[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, name, NULL);
    lw_game_measure(game, level, LW_METRIC(metric), alone);
    lw_game_measure(game, level, LW_ALL_METRICS, together);
    g_assert_cmpfloat(alone[metric], ==, together[metric]);
    return alone[metric];
}

static void test_heuristics(void) {
    /* Every shortest path is the only one: 8 turns round the spike and by the switch, 6 without
     * the spike, and 4 without the switch. The enemy and the food are walled in. */
    static const char level[] = "@-^-O\n"
                                "X-X*X\n"
                                "X---X\n"
                                "XXXXX\n"
                                "#XXX&";
    const struct {
        const char *name;
        double value;
    } expected[] = {
        {"solution-length", 8},
        {"path-no-enemies", 2},
        {"path-nothing", 4},
        {"jaccard-no-enemies", 1 - 5 / 10.},
        {"jaccard-nothing", 1 - 4 / 10.},
        {"proximity-to-enemies", (1 / 4. + 1 / 3. + 1 / 4. + 1 / 5. + 1 / 6.) / 9},
        {"proximity-to-food", (1 / 6. + 1 / 5. + 1 / 4. + 1 / 3. + 1 / 4.) / 9},
        {"stamina-percent-enemies", 2 / 34.},
        {"stamina-percent-nothing", 4 / 35.},
        {"tile-density", 14 / 25.},
        {"tile-leniency", 3 / 25.},
        {"food-density", 1 / 25.},
    };
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpfloat_with_epsilon(measure(game, level, expected[i].name), expected[i].value,
                                       1e-12);
    g_assert_cmpfloat(measure(game, "@^O", "jaccard-nothing"), ==, 0);
    g_assert_cmpfloat(measure(game, "@&O", "proximity-to-food"), ==, 1);
    g_assert_cmpfloat(measure(game, "&", "food-density"), ==,
                      measure(game, "@-&-O", "food-density"));
}

/* y = 3 + 2 x0 - x2 and noise. The last feature repeats the first. */
static LwDataset make_data(LwObservation *rows, guint64 seed, double noise) {
    LwRng rng = lw_rng_stream(seed, 0);
    for (LwObservation *row = rows; row < rows + ROWS; row++) {
        *row = (LwObservation){0};
        for (int j = 0; j < FEATURES - 1; j++)
            row->x[j] = 10 * j + lw_rng_normal(&rng);
        row->x[FEATURES - 1] = 1000 * row->x[0];
        row->y = 3 + 2 * row->x[0] - row->x[2] + noise * lw_rng_normal(&rng);
    }
    return (LwDataset){rows, ROWS, FEATURES};
}

static double plain_mse(const LwDataset *data, const int *folds, LwSubset subset, int left_out) {
    double sum = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
        LwObservation rows[ROWS];
        LwDataset train = {rows, 0, FEATURES};
        for (int i = 0; i < ROWS; i++)
            if (folds[i] != fold && i != left_out)
                rows[train.n_rows++] = data->rows[i];
        LwLinearModel model = lw_linear_fit(&train, subset, -1);
        for (int i = 0; i < ROWS; i++)
            if (folds[i] == fold && i != left_out)
                sum += pow(lw_linear_predict(&model, data->rows[i].x) - data->rows[i].y, 2);
    }
    return sum / (ROWS - (left_out >= 0));
}

static void test_ablation_is_plain_cross_validation(void) {
    for (int seed = 0; seed < 6; seed++) {
        LwObservation rows[ROWS];
        LwDataset data = make_data(rows, seed, 1);
        g_autofree int *folds = lw_folds_deal(ROWS, FOLDS, seed);
        LwAblation ablation = lw_ablate(&data, folds, FOLDS, seed - 1);
        g_assert_cmpint(ablation.n_subsets, ==, 31);
        int better = 0;
        for (LwSubset subset = 1; subset <= 31; subset++)
            better += plain_mse(&data, folds, subset, seed - 1) < ablation.top[9].mse - 1e-7;
        g_assert_cmpint(better, <, LW_TOP_SUBSETS);
        for (int i = 0; i < LW_TOP_SUBSETS; i++)
            g_assert_cmpfloat_with_epsilon(
                ablation.top[i].mse, plain_mse(&data, folds, ablation.top[i].subset, seed - 1),
                1e-7);
    }
}

static void test_exact_model(void) {
    LwObservation rows[ROWS];
    LwDataset data = make_data(rows, 1, 0);
    g_autoptr(LwValidation) found = lw_validate(&data, (LwValidationOptions){FOLDS, 1}, NULL);
    g_assert_cmpuint(found->ablation.top[0].subset, ==, 1 | 4);
    g_assert_cmpfloat_with_epsilon(found->model.intercept, 3, 1e-9);
    g_assert_cmpfloat_with_epsilon(found->model.weights[0], 2, 1e-9);
    g_assert_cmpfloat_with_epsilon(found->model.weights[2], -1, 1e-9);
    g_assert_cmpfloat(found->mse[LW_BY_BLEND], <, 1e-12);
}

/* Nor does the number of threads. */
static void test_own_rating_does_not_reach_a_prediction(void) {
    LwObservation rows[ROWS];
    LwDataset data = make_data(rows, 2, 3);
    LwValidationOptions options = {FOLDS, 3, 7};
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autoptr(LwValidation) before = lw_validate(&data, options, NULL);
    rows[4].y += 1000;
    g_autoptr(LwValidation) after = lw_validate(&data, options, task);
    g_assert_cmpuint(before->ablation.top[0].subset, !=, after->ablation.top[0].subset);
    for (int by = 0; by < LW_PREDICTORS; by++)
        g_assert_cmpfloat(before->predictions[by][4], ==, after->predictions[by][4]);
    lw_task_cancel(task);
    g_assert_null(lw_validate(&data, options, task));
}

/* Segment "sN" has N foods. */
static LwWorkspace *make_workspace(void) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    g_autoptr(LwGraph) graph = lw_graph_new();
    int last = lw_graph_add_node(graph, "start", NULL);
    for (int i = 0; i < SEGMENTS; i++) {
        g_autofree char *name = g_strdup_printf("s%d", i);
        g_autoptr(LwGrid) level = lw_grid_new(SEGMENTS, 2, '-');
        memset(level->tiles, '&', i);
        lw_graph_add_edge(graph, last, lw_graph_add_node(graph, name, level), NULL);
        last++;
    }
    lw_graph_survey(graph);
    LwWorkspace *workspace = lw_workspace_new(game);
    lw_workspace_put_progression(workspace, "line", graph);
    return workspace;
}

static double reward_of(const LwWorkspace *workspace, const char *name) {
    const LwGraph *graph = lw_workspace_graph(workspace);
    return lw_graph_node(graph, lw_graph_find(graph, name))->reward;
}

/* hard = 1 + N, once the rows of s0 are averaged. */
static const char ratings_text[] =
    "player;level;hard;fun;same\n"
    "p;s0;0,5;9;1\nq;s0;1,5;9;1\np;s1.txt;2;8;1\np;s2;3;;1\np;s4;5;1;1\n"
    "p;s5;6;2;1\np;s6;7;3;1\np;s9;10;4;1\np;gone;3;3;1\n";

static void test_rewards(void) {
    g_autoptr(LwWorkspace) workspace = make_workspace();
    g_autoptr(LwCsv) csv = lw_csv_parse(ratings_text, "ratings.csv", NULL);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("features=count(&),enemies");
    LwRatingsRequest request = {csv, "hard", NULL, settings};
    g_autofree char *by_ratings = lw_ratings_reward(workspace, &request, FALSE, NULL, NULL);
    g_assert_true(g_str_has_prefix(by_ratings, "7 of 12 segments"));
    g_assert_cmpfloat_with_epsilon(reward_of(workspace, "s0"), .1, 1e-9);
    g_assert_cmpfloat_with_epsilon(reward_of(workspace, "s3"), 3.4 / 7, 1e-9);

    g_free(lw_ratings_reward(workspace, &request, TRUE, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(reward_of(workspace, "s3"), .4, 1e-9);
    g_assert_cmpfloat(reward_of(workspace, "s11"), ==, 1);
    g_assert_null(lw_settings_get(workspace->settings, "features"));

    request.columns = "hard,fun";
    g_free(lw_ratings_reward(workspace, &request, FALSE, NULL, NULL));
    g_assert_cmpfloat_with_epsilon(reward_of(workspace, "s4"), 3 / 7., 1e-9);

    /* A level that was rated with its padding is still the same segment. */
    g_autoptr(LwGrid) padded = lw_dg_pad(lw_graph_node(lw_workspace_graph(workspace), 8)->level);
    g_autofree char *text = lw_grid_to_text(padded);
    request.levels = test_file("s9.txt", text);
    g_autofree char *by_tiles = lw_ratings_reward(workspace, &request, FALSE, NULL, NULL);
    g_assert_true(g_str_has_prefix(by_tiles, "1 of 12 segments"));
}

static void test_messages(void) {
    static const char *const cases[][3] = {
        {"same", "", "'same' is constant"},
        {"level", "", "'s0' in the column 'level' is not a number"},
        {"hard", "level-column=player", "no row names any of the levels"},
        {"hard", "exclude=s0,s1", "too few levels are rated: 5"},
        {"hard", "exclude=s99", "no level 's99'"},
        {"hard", "features=enemies", "every feature is constant"},
        {"hard", "features=fod", "'food'"},
        {"hard", "agents=wizard", "unknown agent"},
    };
    g_autoptr(LwWorkspace) workspace = make_workspace();
    g_autoptr(LwCsv) csv = lw_csv_parse(ratings_text, "ratings.csv", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        GError *error = NULL;
        g_autoptr(LwSettings) settings = lw_settings_new_from_text(cases[i][1]);
        g_assert_null(lw_rating_model_fit(
            workspace, &(LwRatingsRequest){csv, cases[i][0], NULL, settings}, NULL, &error));
        assert_fails(error, cases[i][2]);
    }
}

static void test_agents_and_findings(void) {
    g_autoptr(LwWorkspace) workspace = make_workspace();
    g_autoptr(LwCsv) csv = lw_csv_parse(ratings_text, "ratings.csv", NULL);
    /* With 16 stamina and no food to speak of, one slip loses. */
    g_autoptr(LwSettings) settings =
        lw_settings_new_from_text("features=food,enemies agents=novice stamina=16 food=1");
    g_autoptr(LwRatingModel) model = lw_rating_model_fit(
        workspace, &(LwRatingsRequest){csv, "hard", NULL, settings}, NULL, NULL);
    g_assert_cmpstr(model->features.at[1].name, ==, "novice-failures");
    g_assert_cmpfloat(model->rows[0].x[1], >, model->rows[6].x[1]);
    g_assert_nonnull(strstr(model->notes->pdata[0], "'gone' on line 10"));
    g_assert_nonnull(strstr(model->notes->pdata[2], "constant or undefined: enemies"));
    g_autoptr(LwFindings) findings = lw_rating_model_findings(model);
    g_autoptr(GBytes) plots = lw_figure_encode(lw_findings_item(findings, 2)->figure, "svg", NULL);
    g_assert_nonnull(plots);
}

static void test_published_ratings(void) {
    g_autofree char *path = test_reference("dungeongrams/ratings.csv");
    g_autofree char *levels = path ? test_reference("dungeongrams/rated") : NULL;
    if (!levels)
        return;
    g_autoptr(LwWorkspace) workspace = make_workspace();
    g_autoptr(LwCsv) csv = lw_csv_load(path, NULL);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("exclude=0_0");
    g_autoptr(LwRatingModel) model = lw_rating_model_fit(
        workspace, &(LwRatingsRequest){csv, "difficulty", levels, settings}, NULL, NULL);
    const LwValidation *found = model->validation;
    g_assert_cmpint(found->ablation.n_subsets, ==, 2047);
    g_assert_cmpfloat_with_epsilon(found->mse[LW_BY_MEAN], 1.211, .0005);
    g_assert_cmpfloat(found->mse[LW_BY_BLEND], <, found->mse[LW_BY_MEAN]);
    for (int i = 0; i < LW_TOP_SUBSETS; i++) {
        g_autofree char *names = lw_features_name(&model->features, found->ablation.top[i].subset);
        g_assert_nonnull(strstr(names, "proximity-to-enemies"));
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ratings/heuristics", test_heuristics);
    g_test_add_func("/ratings/ablation", test_ablation_is_plain_cross_validation);
    g_test_add_func("/ratings/exact-model", test_exact_model);
    g_test_add_func("/ratings/nested", test_own_rating_does_not_reach_a_prediction);
    g_test_add_func("/ratings/rewards", test_rewards);
    g_test_add_func("/ratings/messages", test_messages);
    g_test_add_func("/ratings/agents-and-findings", test_agents_and_findings);
    g_test_add_func("/ratings/published", test_published_ratings);
    return g_test_run();
}
