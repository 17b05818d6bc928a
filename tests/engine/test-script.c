/* The commands of a set-up, run by a shell, give what the set-up gives. */
#include "core/file.h"
#include "engine/report.h"
#include "engine/script.h"
#include "engine/simulation.h"
#include "formats/persona-file.h"
#include "support/scripts.h"
#include "support/servers.h"
#include "support/workspaces.h"

#define SMALL "population=20 iterations=20 elites=1"

/* Returns the script. */
static char *check_same(LwWorkspace *workspace, const LwScriptOptions *options) {
    char *script = lw_script_for_setup(workspace, options);
    g_autoptr(LwWorkspace) made = test_run_script(script, NULL);
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    test_assert_same_result(lw_workspace_result(made), lw_workspace_result(workspace));
    if (workspace->game->slicing) {
        g_assert_true(lw_step_link(workspace, NULL, NULL));
        g_autofree char *ours = lw_workspace_text(workspace);
        g_autofree char *theirs = lw_workspace_text(made);
        g_assert_cmpstr(strstr(ours, "\"progressions\""), ==, strstr(theirs, "\"progressions\""));
    }
    return script;
}

static void test_only_changes(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace(
        "dungeongrams", "max-link=4 rewards=depth generations=9 director=pi axes=density,count(^)");
    g_autofree char *script = lw_script_for_setup(workspace, &(LwScriptOptions){0});
    g_assert_cmpstr(script, ==,
                    "levelwright-cli generate --game dungeongrams --set 'axes=density,count(^)' -o "
                    "copied-run.lwb\nlevelwright-cli link copied-run.lwb --set rewards=depth\n");
    g_autofree char *beside =
        lw_script_for_setup(workspace, &(LwScriptOptions){"/here/copied-run.lwb"});
    g_assert_null(strstr(beside, "copied-run.lwb"));
}

static void test_games(void) {
    static const char *const setups[][3] = {
        {"dungeongrams", "map-elites", SMALL " stamina=25 max-link=2"},
        {"mario", "gram-elites", SMALL " axes=linearity,count(?)"},
        {"minidungeons2", NULL, "population=6 iterations=2"},
        {"scavenger", NULL, "population=6 generations=2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(setups); i++) {
        g_autoptr(LwWorkspace) workspace = test_workspace(setups[i][0], setups[i][2]);
        workspace->method = lw_method_find(setups[i][1], workspace->game, NULL);
        workspace->seed = 5 + i;
        g_free(check_same(workspace, &(LwScriptOptions){0}));
    }
}

static void test_persona(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace("minidungeons", "population=6 generations=2");
    g_autofree char *text =
        lw_file_read_text(LW_BUILT_IN "personas/minidungeons/baseline.json", NULL);
    g_autoptr(GString) own = g_string_new(text);
    g_string_replace(own, "\"baseline\"", "\"mine\"", 1);
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("persona=mine");
    g_assert_true(lw_persona_text_add(settings, own->str, "mine", NULL, NULL));
    g_assert_true(lw_workspace_configure(workspace, settings, NULL));
    g_autofree char *script = check_same(workspace, &(LwScriptOptions){0});
    g_assert_nonnull(strstr(script, "persona=mine"));
}

static void test_paths(void) {
    g_autofree char *game =
        g_test_build_filename(G_TEST_DIST, "../docs/examples/cavern/cavern.json", NULL);
    g_autofree char *pools =
        g_test_build_filename(G_TEST_DIST, "../docs/examples/cavern/levels/pools.txt", NULL);
    g_autofree char *level = lw_file_read_text(pools, NULL);
    const char *folder = test_file("Zoë's $HOME; `levels`", NULL);
    g_autofree char *file = g_build_filename(folder, "pools.txt", NULL);
    g_assert_true(lw_file_make_folder(folder, NULL) && lw_file_write(file, level, -1, NULL));
    g_autoptr(LwWorkspace) workspace = test_workspace(game, SMALL);
    g_assert_true(lw_workspace_load_corpus(workspace, folder, NULL));
    g_autoptr(LwWorkspace) later = lw_workspace_copy(workspace);
    g_autofree char *by_paths = check_same(workspace, &(LwScriptOptions){0});
    g_assert_null(strstr(by_paths, "--from"));

    g_assert_true(lw_file_write(file, "....\n####\n", -1, NULL)); /* now another corpus */
    g_autofree char *unsaved = lw_script_for_setup(later, &(LwScriptOptions){0});
    g_assert_nonnull(strstr(unsaved, "# Save the workspace first"));
    LwScriptOptions options = {test_file("100% \"caf\xe9\".lwb", NULL)};
    g_assert_true(lw_workspace_save(later, options.path, NULL));
    g_autofree char *from_file = check_same(later, &options);
    g_assert_nonnull(strstr(from_file, "--from"));
    g_assert_null(strstr(from_file, "# Save"));
    g_assert_true(g_utf8_validate(from_file, -1, NULL));
}

static void test_served_game(void) {
    g_auto(TestServer) server = test_example_server("");
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, TEST_SMALL_RUN);
    LwScriptOptions options = {test_file("served.lwb", NULL)};
    g_assert_true(lw_workspace_save(workspace, options.path, NULL));
    g_autofree char *script = lw_script_for_setup(workspace, &options);
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    lw_server_hang_up(workspace->game->server);
    g_setenv("SERVER", server.address, TRUE);
    g_autoptr(LwWorkspace) made = test_run_script(script, NULL);
    test_assert_same_result(lw_workspace_result(made), lw_workspace_result(workspace));
    g_assert_nonnull(lw_workspace_graph(made));
}

static void check_session(const LwWorkspace *workspace, const char *path, const char *line) {
    g_autofree char *script =
        lw_script_for_setup(workspace, &(LwScriptOptions){path, .session = TRUE});
    g_autofree char *output = NULL;
    lw_workspace_unref(test_run_script(script, &output));
    g_autoptr(LwTable) table = lw_simulate(workspace, NULL, NULL, 1, NULL, NULL);
    g_autofree char *wanted = lw_table_to_text(table);
    g_assert_nonnull(strstr(script, line));
    g_assert_true(g_str_has_suffix(output, wanted));
}

static void test_views(void) {
    g_autoptr(LwWorkspace) workspace = test_linked_workspace(
        "dungeongrams", SMALL " director=greedy player=good-easy levels=9", NULL);
    check_session(workspace, NULL, "simulate copied-run.lwb");
    g_autoptr(LwSettings) view = lw_settings_new_from_text("colour=visits overlay=false");
    g_autofree char *script = lw_script_for_setup(workspace, &(LwScriptOptions){.view = view});
    g_assert_nonnull(strstr(
        script, "render copied-run.lwb --view heatmap --set colour=visits --set director=greedy"));
    lw_workspace_unref(test_run_script(script, NULL));
    g_assert_true(g_file_test(test_file("copied-run.svg", NULL), G_FILE_TEST_EXISTS));

    const char *path = test_file("continued.lwb", NULL);
    g_assert_true(lw_step_continue(workspace, NULL, NULL, NULL) &&
                  lw_step_link(workspace, NULL, NULL) && lw_workspace_save(workspace, path, NULL));
    check_session(workspace, path, "continued.lwb --name 'gram-elites 2'");
}

static void test_experiment(void) {
    const char *file =
        test_file("an experiment.json",
                  "{\"game\": \"mario\", \"steps\": [{\"do\": \"generate\", \"runs\": 5}]}");
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(SMALL);
    g_autofree char *script =
        lw_script_for_experiment(file, &(LwOverrides){settings, .runs = 2}, &(LwScriptOptions){0});
    lw_workspace_unref(test_run_script(script, NULL));
    g_autofree char *report =
        lw_file_read_text(test_file("copied-report/" LW_REPORT_NAME, NULL), NULL);
    g_assert_nonnull(strstr(report, "2 runs, population 20, iterations 20"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/script/only-changes", test_only_changes);
    g_test_add_func("/script/games", test_games);
    g_test_add_func("/script/persona", test_persona);
    g_test_add_func("/script/paths", test_paths);
    g_test_add_func("/script/served-game", test_served_game);
    g_test_add_func("/script/views", test_views);
    g_test_add_func("/script/experiment", test_experiment);
    return g_test_run();
}
