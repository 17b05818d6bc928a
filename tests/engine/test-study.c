#include "engine/study-findings.h"
#include "engine/tuning.h"
#include "formats/csv.h"
#include "formats/log-file.h"
#include "players/profile.h"
#include "support/progressions.h"

#define SAFE "XXXXXX\n------\n------"
#define RISKY "^^^^^^\n^^^^^^\n------"

/* Two ways to the end, of which the rewards favour the one past spikes. */
static LwWorkspace *two_ways(const char *text) {
    g_autoptr(LwGraph) graph = test_sketch("start>hall>r1>r2>r3>end hall>s1>s2>s3>end hall=-0.1 "
                                           "r1=-0.01 r2=-0.01 r3=-0.01 s1=-9 s2=-9 s3=-9");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        if (!node->level)
            continue;
        lw_grid_unref(node->level);
        node->level = test_level(node->name[0] == 'r' ? RISKY : SAFE);
    }
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(text);
    LwWorkspace *workspace = lw_workspace_start("dungeongrams", NULL, NULL, settings, NULL);
    lw_workspace_put_progression(workspace, "ways", graph);
    return workspace;
}

/* @text has a comma between conditions. */
static LwStudy *run(const LwWorkspace *workspace, const char *text, LwTask *task, GError **error) {
    g_autoptr(GPtrArray) conditions =
        g_ptr_array_new_with_free_func((GDestroyNotify)lw_settings_free);
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    for (int i = 0; parts[i]; i++)
        g_ptr_array_add(conditions, lw_settings_new_from_text(parts[i]));
    return lw_study_run(workspace, conditions, task, error);
}

static const LwSession *session_of(const LwStudy *study, int condition, int player) {
    return ((const LwCohort *)study->cohorts->pdata[condition])->sessions->pdata[player];
}

static void add_agent(LwWorkspace *workspace, const char *traits) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(traits);
    g_autoptr(LwProfile) profile = lw_profile_new("own", LW_PROFILE_AGENT, settings);
    g_autofree char *text = lw_profile_to_text(profile, NULL);
    lw_settings_set(workspace->settings, "player",
                    lw_profile_add_text(workspace->settings, text, "own", NULL));
}

static char *log_text(const LwLog *log) {
    g_autoptr(LwTable) table = lw_log_table(log);
    return lw_csv_text(table);
}

static void test_log_sample(void) {
    g_autoptr(LwLog) log =
        lw_log_load(g_test_get_filename(G_TEST_DIST, "samples", "log-1.csv", NULL), NULL);
    g_autoptr(LwLogReport) report = lw_log_report_new(log);
    const LwConditionReport *a = report->conditions;
    g_assert_cmpint(report->n_conditions, ==, 2);
    g_assert_false(report->simulated);
    g_assert_cmpfloat(a->win_rate, ==, 0.25);
    g_assert_cmpfloat(lw_series_last(a->players, "lost-by-spike"), ==, 1);
    g_assert_cmpfloat(lw_series_last(a->players, "seconds-per-level"), ==, 2);
    g_assert_cmpfloat(lw_series_last(a->wins, "win-rate"), ==, 0.25);
    g_assert_cmpfloat(lw_series_get(a->reach, 20, 1), ==, 0.5);
    g_assert_cmpfloat(lw_series_last(report->conditions[1].reach, "share"), ==, 1);
    const LwWall *wall = &g_array_index(a->walls, LwWall, 0);
    g_assert_cmpstr(wall->segment, ==, "long stair");
    g_assert_cmpstr(wall->cause, ==, "enemy");
    g_assert_cmpint(wall->entered, ==, 3);
    g_assert_cmpint(wall->stopped, ==, 2);

    const char *copy = test_file("copy.csv", NULL);
    for (int i = 0; i < lw_log_count(log); i++)
        g_assert_true(lw_log_append(copy, lw_log_row(log, i), NULL));
    g_autoptr(LwLog) again = lw_log_load(copy, NULL);
    g_autofree char *first = log_text(log), *second = log_text(again);
    g_assert_cmpstr(first, ==, second);
}

static void test_bad_logs(void) {
    static const char *const cases[][2] = {
        {"condition,playerID\na,b\n", "won"},
        {"condition,playerID,won\na,b,maybe\n", ":2: 'won' must be 1 or 0"},
        {"condition,playerID,won\na,,1\n", "'playerID' is empty"},
        {"condition,playerID,won,format\na,b,1,2\n", "newer"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_log_load(test_file("bad.csv", cases[i][0]), &error));
        assert_fails(error, cases[i][1]);
    }
}

static void test_population(void) {
    g_autoptr(LwWorkspace) workspace = two_ways("players=200 levels=1 segments=1");
    const char *path = g_test_get_filename(G_TEST_DIST, "samples", "player-1.json", NULL);
    g_assert_cmpstr(lw_profile_resolve(workspace->settings, path, NULL), ==, "classroom");
    g_autoptr(LwParams) params = lw_workspace_params(workspace);
    g_assert_true(g_str_has_suffix(lw_params_find(params, "player")->choices, "|classroom"));
    g_autoptr(LwStudy) study = run(workspace, "player=classroom", NULL, NULL);
    int hasty = 0;
    for (int i = 0; i < 200; i++) {
        const char *model = lw_log_row(study->report->log, i)->model;
        g_assert_cmpstr(model, !=, "expert");
        hasty += g_str_equal(model, "hasty");
    }
    g_assert_cmpfloat_with_epsilon(hasty, 150, 20);

    g_autoptr(LwProfile) profile = lw_profile_find("classroom", workspace->settings, NULL);
    g_autofree char *text = lw_profile_to_text(profile, workspace->settings);
    g_autoptr(LwSettings) elsewhere = lw_settings_new();
    g_assert_nonnull(lw_profile_add_text(elsewhere, text, "saved", NULL));
    g_assert_cmpstr(lw_settings_get(elsewhere, "player:hasty"), ==,
                    lw_settings_get(workspace->settings, "player:hasty"));
}

static void test_bad_players(void) {
    static const char *const cases[][2] = {
        {"'name':'a','kind':'agent','traits':{'slip':0}", "did you mean 'slips'?"},
        {"'name':'a','kind':'agent','traits':{'slips':2}", "from 0 to 1"},
        {"'name':'novice','kind':'agent'", "is built in"},
        {"'name':'a|b','kind':'agent'", "lower-case letters"},
        {"'name':'a','kind':'proxy','traits':{'least':0.9}", "'least' must not be above"},
        {"'name':'a','kind':'population','weights':{'a':1}", "can't be a member"},
        {"'name':'a','kind':'population','weights':{'novise':1}", "did you mean 'novice'?"},
        {"'name':'a','kind':'population'", "a weight above 0"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("{'format':1,%s}", cases[i][0]);
        g_autoptr(LwSettings) settings = lw_settings_new();
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_profile_add_text(settings, g_strdelimit(text, "'", '"'), "file", &error));
        assert_fails(error, cases[i][1]);
        g_assert_cmpint(lw_settings_count(settings), ==, 0);
    }
}

static void test_leaving(void) {
    g_autoptr(LwWorkspace) workspace = two_ways("players=1 levels=9 segments=2 director=static");
    add_agent(workspace, "slips=1 practice=0 quit-losses=3");
    g_autoptr(LwStudy) losing =
        run(workspace, "quitting=true,quitting=false,quitting=false minutes=0.01", NULL, NULL);
    g_assert_cmpint(lw_session_count(session_of(losing, 0, 0)), ==, 3);
    g_assert_true(session_of(losing, 0, 0)->quit);
    g_assert_cmpint(lw_session_count(session_of(losing, 1, 0)), ==, 9);
    g_assert_cmpint(lw_session_count(session_of(losing, 2, 0)), ==, 1);
    add_agent(workspace, "slips=0 lapses=0 quit-wins=2");
    g_autoptr(LwStudy) bored = run(workspace, "segments=1", NULL, NULL);
    g_assert_cmpint(lw_session_count(session_of(bored, 0, 0)), ==, 2);
}

static void test_threads_and_walls(void) {
    g_autoptr(LwWorkspace) workspace = two_ways("players=20 levels=8 segments=2");
    add_agent(workspace, "slips=0.15");
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autoptr(LwStudy) one = run(workspace, "director=greedy,director=random", NULL, NULL);
    g_autoptr(LwStudy) three = run(workspace, "director=greedy,director=random", task, NULL);
    g_autofree char *first = log_text(one->report->log);
    g_autofree char *second = log_text(three->report->log);
    g_assert_cmpstr(first, ==, second);

    const LwWall *wall = &g_array_index(one->report->conditions->walls, LwWall, 0);
    g_assert_cmpint(wall->segment[0], ==, 'r');
    LwLevelFigure *figure = lw_study_wall_figure(one, "greedy", wall);
    g_assert_cmpstr(figure->replay->end.cause, ==, "spike");
    lw_figure_unref(&figure->figure);
    g_autoptr(LwFindings) findings = lw_study_findings(one, TRUE);
    g_assert_nonnull(strstr(findings->notes->pdata[1], "p-values shrink"));

    lw_task_cancel(task);
    g_autoptr(LwStudy) stopped = run(workspace, "director=greedy,director=random", task, NULL);
    g_assert_cmpint(stopped->report->n_conditions, ==, 0);
}

static void test_bad_conditions(void) {
    static const char *const cases[][2] = {
        {"progression=wais", "did you mean 'ways'?"},
        {"director=api,director=api", "conditions 1 and 2 are the same"},
        {"death-reward=much", "'death-reward' must be a number"},
        {"player=nobody", "not 'nobody'"},
    };
    g_autoptr(LwWorkspace) workspace = two_ways("players=2");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(run(workspace, cases[i][0], NULL, &error));
        assert_fails(error, cases[i][1]);
    }
}

static void test_switching(void) {
    g_autoptr(LwGraph) graph = test_sketch("start>a start>b a=1 b=0.001");
    g_autoptr(LwGraph) other = test_sketch("start>a start>b a=0.001 b=1");
    g_autoptr(LwSettings) settings =
        lw_settings_new_from_text("director=greedy rules=cost segments=1 levels=9");
    g_autoptr(LwSession) session = lw_session_run_at(&(LwLinking){.settings = settings}, graph,
                                                     &(LwVenue){NULL, other, 3}, NULL);
    for (int i = 0; i < 9; i++)
        g_assert_cmpint(lw_graph_node(graph, lw_session_attempt(session, i)->nodes[0])->name[0], ==,
                        "aaabbbaaa"[i]);
}

static void test_tuning(void) {
    g_autoptr(LwWorkspace) workspace =
        two_ways("players=20 levels=6 segments=2 director=greedy target=1 tune-rounds=2");
    add_agent(workspace, "slips=0.15");
    g_autoptr(LwTuning) tuning = lw_tune_rewards(workspace, NULL, NULL);
    const LwConditionReport *conditions = tuning->check->report->conditions;
    g_assert_true(tuning->better);
    g_assert_cmpfloat(conditions[1].win_rate, >, conditions[0].win_rate + 0.1);
    for (int i = 0; i < 20; i++)
        for (int k = 0; k < 20; k++)
            g_assert_cmpuint(session_of(tuning->check, 1, i)->seed, !=,
                             lw_seed_of_run(workspace->seed, k));

    g_autoptr(GError) error = NULL;
    lw_settings_set(workspace->settings, "director", "static");
    g_assert_null(lw_tune_rewards(workspace, NULL, &error));
    assert_fails(error, "takes no notice of rewards");
}

static void test_experiment(void) {
    test_file("timid.json", "{\"format\": 1, \"name\": \"timid\", \"kind\": \"agent\"}");
    const char *path = test_file(
        "study.json", "{\"steps\": [{\"do\": \"compare\", \"set\": {\"players\": 3, \"levels\": 2},"
                      "\"sweep\": {\"player\": [\"timid.json\", \"expert\"]}}]}");
    g_autoptr(GError) error = NULL;
    g_autoptr(LwExperiment) experiment = lw_experiment_load(path, &error);
    g_assert_no_error(error);
    g_autoptr(LwWorkspace) workspace = two_ways("");
    g_autoptr(LwFindings) findings =
        lw_experiment_run(experiment, &(LwOverrides){.workspace = workspace}, NULL, &error);
    g_assert_no_error(error);
    const LwTable *totals = lw_findings_item(findings, 0)->table;
    g_assert_cmpstr(lw_table_cell(totals, 0, 0)->text, ==, "timid.json");
    g_assert_cmpfloat(lw_table_cell(totals, 1, 1)->number, ==, 3);
}

static void test_size(void) {
    g_autoptr(LwWorkspace) workspace = two_ways("players=100 levels=25000");
    g_autoptr(GError) error = NULL;
    g_assert_true(lw_study_check_size(2 * lw_study_count_levels(workspace->settings), &error));
    g_assert_null(run(workspace, "director=api,players=101", NULL, &error));
    assert_fails(error, "comes to 5,025,000, and a study keeps at most 5,000,000");
    lw_settings_set(workspace->settings, "players", "101");
    g_assert_null(lw_tune_rewards(workspace, NULL, &error));
    assert_fails(error, "comes to 5,050,000");

    /* Before any step has run, as the first would fail. */
    const char *path =
        test_file("huge.json", "{\"steps\": [{\"do\": \"import\"}, {\"do\": \"compare\", \"set\": "
                               "{\"players\": 100000}, \"sweep\": {\"levels\": [1, 100000]}}]}");
    g_autoptr(LwExperiment) experiment = lw_experiment_load(path, NULL);
    g_assert_null(lw_experiment_run(experiment, &(LwOverrides){0}, NULL, &error));
    assert_fails(error, "steps[1]: `players` times `levels`");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/log-sample", test_log_sample);
    g_test_add_func("/study/bad-logs", test_bad_logs);
    g_test_add_func("/study/population", test_population);
    g_test_add_func("/study/bad-players", test_bad_players);
    g_test_add_func("/study/leaving", test_leaving);
    g_test_add_func("/study/threads-and-walls", test_threads_and_walls);
    g_test_add_func("/study/bad-conditions", test_bad_conditions);
    g_test_add_func("/study/size", test_size);
    g_test_add_func("/study/switching", test_switching);
    g_test_add_func("/study/tuning", test_tuning);
    g_test_add_func("/study/experiment", test_experiment);
    return g_test_run();
}
