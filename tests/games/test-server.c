#include "core/file.h"
#include "engine/design.h"
#include "engine/export.h"
#include "engine/findings.h"
#include "engine/simulation.h"
#include "formats/ponos.h"
#include "players/trial.h"
#include "support/servers.h"

#define EXPERIMENT                                                                                 \
    "{\"format\": 1, \"title\": \"Served\", \"game\": \"%s\", \"set\": {\"iterations\": 20}, "     \
    "\"steps\": [{\"do\": \"generate\", \"show\": [{\"as\": \"table\", \"columns\": "              \
    "[\"usable\"]}]}]}"

static void assert_sound(const LwWorkspace *workspace) {
    g_autoptr(LwTask) task = lw_task_new(2);
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwCheck) check = lw_design_check(workspace, checker, task, NULL);
    g_assert_cmpint(check->tested, >, 50);
    g_assert_cmpint(check->problems->len, ==, 0);
    g_autoptr(LwTable) table =
        lw_simulate(workspace, NULL, (const char *[]){"solver", NULL}, 2, task, NULL);
    g_assert_cmpint(lw_table_rows(table), ==, 1);
    g_assert_true(lw_task_check(task, NULL));
}

static void test_socket_and_rest(gconstpointer direction) {
    g_autofree char *options = g_strconcat("--rest ", direction, NULL);
    g_auto(TestServer) socket = test_example_server(direction);
    g_auto(TestServer) rest = test_example_server(options);
    g_autoptr(LwWorkspace) a = test_connect(socket.address, TEST_SMALL_RUN);
    g_autoptr(LwWorkspace) b = test_connect(rest.address, TEST_SMALL_RUN);
    g_autofree char *over_socket = test_pipeline(a, 1), *over_rest = test_pipeline(b, 3);
    test_assert_same_result(lw_workspace_result(a), lw_workspace_result(b));
    g_assert_true(g_str_equal(over_socket, over_rest));
    g_assert_cmpint(lw_result_count_usable(lw_workspace_result(a)), >, 10);
    g_assert_cmpint(a->seed, ==, 7);
    assert_sound(a);

    const LwGraph *graph = lw_workspace_graph(a);
    g_assert_cmpfloat(graph->death_reward, ==, -2);
    g_assert_cmpfloat(lw_graph_node(graph, graph->end)->reward, ==, 3);
    const LwNode *node = lw_graph_node(graph, graph->end - 1);
    double rock = 0, coins = 0;
    for (const char *tile = node->level->tiles; *tile; tile++) {
        rock += *tile == '#';
        coins += *tile == 'o';
    }
    g_assert_cmpfloat_with_epsilon(node->reward, rock / (7 * 12) + coins / 10, 1e-12);
    g_assert_cmpint(lw_grid_length(node->level, lw_game_travel(a->game)), ==, 12);
    g_assert_cmpint(lw_game_travel(a->game), ==,
                    *(const char *)direction ? LW_TRAVEL_UP : LW_TRAVEL_RIGHT);
    g_assert_cmpstrv(a->game->slicing->structures, ((const char *[]){"[]", NULL}));
}

static void test_several_addresses(void) {
    g_auto(TestServer) alone = test_server("");
    g_auto(TestServer) first = test_server("");
    g_auto(TestServer) second = test_server("--rest");
    g_autofree char *both = g_strjoin(", ", first.address, second.address, NULL);
    g_autoptr(LwWorkspace) a = test_connect(alone.address, TEST_SMALL_RUN);
    g_autoptr(LwWorkspace) b = test_connect(both, TEST_SMALL_RUN);
    g_autofree char *by_one = test_pipeline(a, 1), *by_two = test_pipeline(b, 4);
    g_assert_true(g_str_equal(by_one, by_two));

    /* The same run again has nothing to ask. */
    g_free(test_pipeline(b, 4));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_assert_cmpint(test_add_questions(&first, seen), >, 0);
    g_assert_cmpint(test_add_questions(&second, seen), >, 0);
    g_assert_cmpint(g_hash_table_size(seen), ==, test_add_questions(&alone, NULL));

    lw_server_forget(a->game->server);
    g_free(lw_connection_test(a->game, NULL));
    g_assert_cmpint(g_hash_table_size(seen) + 2, ==, test_add_questions(&alone, NULL));
}

static void assert_spelled(const char *options, const char *expected) {
    g_auto(TestServer) server = test_server(options);
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "");
    g_autoptr(LwGrid) level = test_level("a\"c\n\\&+");
    double values[LW_MAX_METRICS];
    for (LwAsk ask = LW_ASK_ASSESS; ask <= LW_ASK_REWARD; ask++)
        g_assert_true(lw_server_ask(workspace->game->server, ask, level, 60, values, NULL));
    g_autofree char *log = lw_file_read_text(server.log, NULL);
    g_assert_cmpstr(log, ==, expected);
}

static void test_spelling(void) {
    assert_spelled("--rest", "assess [\"\\\\a\",\"&\\\"\",\"+c\"]\n"
                             "reward [\"\\\\a\",\"&\\\"\",\"+c\"]\n");
    assert_spelled("--vertical", "assess [\"c+\",\"\\\"&\",\"a\\\\\"]\n"
                                 "reward [\"a\\\"c\",\"\\\\&+\"]\n");
}

static void test_published_configs(void) {
    g_autofree char *folder = test_reference("ponos");
    if (!folder)
        return;
    g_autofree char *path = g_build_filename(folder, "dungeongrams-config.json", NULL);
    g_autofree char *text = lw_file_read_text(path, NULL);
    g_autoptr(LwDescription) dungeon = lw_description_new(text, NULL);
    g_assert_cmpstr(lw_settings_get(dungeon->defaults, "axes"), ==, "density,enemies,switches");
    g_assert_cmpstr(lw_settings_get(dungeon->defaults, "elites"), ==, "8");
    g_assert_cmpint(dungeon->metrics[0].bins, ==, 20);
    g_assert_cmpint(dungeon->metrics[1].bins, ==, 0);

    g_autofree char *options = g_strdup_printf("--config '%s/mario-config.json'", folder);
    g_auto(TestServer) server = test_server(options);
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "");
    g_autoptr(LwParams) params = lw_workspace_params(workspace);
    g_assert_cmpint(lw_params_int(params, "slices"), ==, 10);
    g_assert_cmpint(lw_params_int(params, "population"), ==, 50);
    g_assert_cmpint(lw_params_int(params, "max-link"), ==, 7);
    g_assert_cmpfloat(lw_params_real(params, "mutation-rate"), ==, .05);
    g_auto(GStrv) slices = workspace->game->slicing->link_slices(workspace->game, 14);
    g_assert_cmpstr(slices[0], ==, "-------------X");
}

static void test_offline(void) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", "server-1.lwb", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, &error);
    g_assert_no_error(error);
    g_assert_cmpint(lw_corpus_count(workspace->corpus), ==, 3);
    const LwEntry *entry = lw_result_entry(lw_workspace_result(workspace), 0);
    g_autoptr(LwTrial) trial =
        lw_trial_new(workspace->game, entry->level, &(LwTrialOptions){0}, NULL, NULL);
    g_assert_cmpint(trial->verdict, ==, entry->verdict);
    g_assert_cmpfloat(trial->values[0], ==, entry->values[0]);
    g_assert_null(lw_trial_new(workspace->game, entry->level, &(LwTrialOptions){.actions = ""},
                               NULL, &error));
    assert_fails(error, "only judges levels");
    for (const LwExport *export = lw_exports(); export->name; export ++)
        g_assert_true(
            lw_export(workspace, export->name, test_file(export->name, NULL), NULL, NULL));

    g_assert_false(lw_step_generate(workspace, NULL, NULL, &error));
    assert_fails(error, "not connected");
    g_autoptr(LwTask) task = lw_task_new(1);
    g_autoptr(LwGrid) unseen = test_level("o-\n-o");
    lw_task_enter(task);
    g_assert_null(lw_trial_new(workspace->game, unseen, &(LwTrialOptions){0}, task, &error));
    lw_task_enter(NULL);
    assert_fails(error, "--server");
}

/* The test holds the port itself, and no connection may arrive there. */
static void test_files_contact_nothing(void) {
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(socket, any, FALSE, NULL) && g_socket_listen(socket, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
    g_autofree char *address = g_strdup_printf(
        "tcp://127.0.0.1:%d", g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
    g_autoptr(GError) error = NULL;

    g_autofree char *text = g_strdup_printf(EXPERIMENT, address);
    g_autoptr(LwExperiment) experiment = lw_experiment_load(test_file("trial.json", text), &error);
    g_assert_no_error(error);
    g_assert_null(lw_experiment_run(experiment, &(LwOverrides){0}, NULL, &error));
    assert_fails(error, "was not contacted");

    g_autofree char *saved = g_strdup_printf(
        "{\"format\": 1, \"levelwright\": \"0\", \"game\": \"%s\", \"method\": \"ngram\"}",
        address);
    g_assert_null(lw_workspace_load(test_file("address.lwb", saved), &error));
    assert_fails(error, "unknown game");
    g_assert_cmpint(g_socket_condition_check(socket, G_IO_IN), ==, 0);
}

/* Runs @line in the folder of test_file(), with the program for its first word, and gives the exit
 * status. */
static int run_program(const char *line, char **errors) {
    g_auto(GStrv) words = NULL;
    g_assert_true(g_shell_parse_argv(line, NULL, &words, NULL));
    g_free(words[0]);
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "../src/levelwright-cli", NULL);
    words[0] = g_canonicalize_filename(program, NULL);
    g_autofree char *folder = g_path_get_dirname(test_file("model.json", NULL));
    int status;
    g_assert_true(g_spawn_sync(folder, words, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               errors, &status, NULL));
    return WEXITSTATUS(status);
}

static void test_ponos_command(void) {
    g_auto(TestServer) dying = test_server("--fault die --after 100");
    g_auto(TestServer) rest = test_server("--rest");
    g_autofree char *errors = NULL;
    g_autofree char *first = g_strdup_printf("cli ponos --host 127.0.0.1 --port %s --model-name "
                                             "glider --set iterations=10 --set elites=1",
                                             strrchr(dying.address, ':') + 1);
    g_assert_cmpint(run_program(first, &errors), ==, 1);
    g_assert_nonnull(strstr(errors, "--from glider-unfinished.lwb"));
    g_assert_nonnull(strstr(errors, "request: assess[\""));
    g_assert_false(g_file_test(test_file("glider.json", NULL), G_FILE_TEST_EXISTS));

    g_autofree char *second =
        g_strdup_printf("cli ponos --port %s --use-rest-server --model-name glider.json --from "
                        "glider-unfinished.lwb -o glider.lwb",
                        strrchr(rest.address, ':') + 1);
    g_assert_cmpint(run_program(second, NULL), ==, 0);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_assert_cmpint(test_add_questions(&dying, seen), ==, 100);
    g_assert_cmpint(test_add_questions(&rest, seen), >, 100);
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(test_file("glider.lwb", NULL), NULL);
    g_autoptr(LwGraph) graph = lw_ponos_load(test_file("glider.json", NULL), workspace->game, NULL);
    g_assert_cmpint(lw_graph_size(graph).segments, >, 10);
    g_assert_cmpfloat(graph->death_reward, ==, -2);

    /* An address in an experiment counts once the user gives it too. */
    g_autofree char *text = g_strdup_printf(EXPERIMENT, rest.address);
    test_file("served.json", text);
    g_autofree char *third = g_strconcat("cli run served.json -o out --game ", rest.address, NULL);
    g_assert_cmpint(run_program(third, NULL), ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/server/horizontal", "", test_socket_and_rest);
    g_test_add_data_func("/server/vertical", "--vertical", test_socket_and_rest);
    g_test_add_func("/server/several-addresses", test_several_addresses);
    g_test_add_func("/server/spelling", test_spelling);
    g_test_add_func("/server/published-configs", test_published_configs);
    g_test_add_func("/server/offline", test_offline);
    g_test_add_func("/server/files-contact-nothing", test_files_contact_nothing);
    g_test_add_func("/server/ponos-command", test_ponos_command);
    return g_test_run();
}
