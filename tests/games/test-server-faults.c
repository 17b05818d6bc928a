#include "core/error.h"
#include "engine/design.h"
#include "formats/ponos.h"
#include "games/server/wire.h"
#include "support/servers.h"

typedef struct {
    const char *name, *options;
    const char *cause, *reply; /* parts of the message */
} Fault;

static const Fault faults[] = {
    {"time-out", "--fault hang", "timed out after 1 s without a reply", "(none)"},
    {"rest-time-out", "--rest --fault hang", "timed out after 1 s without a reply", "(none)"},
    {"stall", "--fault stall", "timed out after 1 s in the middle", "{\"completability\": 1, \"ro"},
    {"half", "--fault half", "in the middle of its reply", "{\"completability\": 1, \"ro"},
    {"rest-half", "--rest --fault half", "in the middle of its reply", "{\"completability\""},
    {"missing", "--fault missing", "coins", "{\"completability\": 1, \"rock\": 0.5}"},
    {"range", "--rest --fault range", "rock: 1.5 is out of its range, 0 to 1", "{\"compl"},
    {"percent", "--fault percent", "completability: 100 is out of its range", "{\"compl"},
    {"text", "--fault text", "rock: must be a number", "{\"completability\": 1, \"rock\": \"much"},
    {"nan", "--fault nan", "the reply", "{\"completability\": NaN"},
    {"prose", "--fault prose", "the reply is not JSON", "Traceback \\x1b[31m"},
    {"status", "--rest --fault status", "HTTP status 500", "oops"},
};

static void assert_holds(const GError *error, const char *before, const char *part) {
    g_autofree char *whole = g_strconcat(before, part, NULL);
    g_assert_nonnull(error);
    if (!strstr(error->message, whole))
        g_assert_cmpstr(error->message, ==, whole);
}

static void test_fault(gconstpointer data) {
    const Fault *fault = data;
    g_auto(TestServer) server = test_server(fault->options);
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "");
    g_autoptr(LwSettings) once =
        lw_settings_new_from_text(strstr(fault->cause, "timed out") ? "timeout=1" : "");
    g_autoptr(LwTask) task = lw_task_new(2);
    g_autoptr(GError) error = NULL;
    g_assert_true(lw_step_generate(workspace, once, task, NULL));
    g_assert_false(lw_task_check(task, &error));
    assert_holds(error, server.address, ": ");
    assert_holds(error, "", fault->cause);
    assert_holds(error, "\n  request: ",
                 strstr(fault->options, "--rest") ? "GET /assess?lvl=%22%5B%5C%22" : "assess[\"#");
    assert_holds(error, "\n  reply: ", fault->reply);
    g_assert_cmpint(lw_result_count(lw_workspace_result(workspace)), ==, 0);

    /* The fault stays, and the server is left alone. */
    g_clear_error(&error);
    g_assert_false(lw_step_generate(workspace, NULL, NULL, &error));
    assert_fails(error, fault->cause);
    g_assert_cmpint(test_add_questions(&server, NULL), <=, 1);
}

/* A port that is bound but not listening refuses, and nobody else can take it. */
static void test_refused(void) {
    g_autoptr(GSocket) socket =
        g_socket_new(G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
    g_autoptr(GSocketAddress) any = g_inet_socket_address_new_from_string("127.0.0.1", 0);
    g_assert_true(g_socket_bind(socket, any, FALSE, NULL));
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, NULL);
    int port = g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound));
    static const char *const cases[][2] = {
        {"tcp://127.0.0.1:%d",
         "refused; is the server running, and on this port?\n  request: config"},
        {"http://127.0.0.1:%d/", "on this port?\n  request: GET /config\n  reply: (none)"},
        {"https://127.0.0.1:%d", "address is tcp://HOST:PORT or http://HOST:PORT"},
        {"http://127.0.0.1:%d/game", "address is"},
        {"tcp://:%d", "address is"},
        {"tcp://127.0.0.1:%d,", "address is"},
        {"tcp://127.0.0.1:%1$d,TCP://127.0.0.1:%1$d", "given twice"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *address = g_strdup_printf(cases[i][0], port);
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_connect(address, NULL, NULL, &error));
        assert_fails(error, cases[i][1]);
    }
}

/* A cause may be translated, but what steers a terminal stays escaped. */
static void test_quoted_letters(void) {
    g_auto(TestServer) server = test_server("");
    LwWire *wire = lw_wire_new(server.address, NULL);
    g_autoptr(GError) error = NULL;
    lw_fail(&error, "%s", "ungültig \x1b[1m \xc2\x9b");
    lw_wire_quote(wire, &error);
    assert_fails(error, ": ungültig \\x1b[1m \\xc2\\x9b\n");
    lw_wire_free(wire);
}

static void test_no_redirect(void) {
    g_auto(TestServer) elsewhere = test_server("--rest");
    g_autofree char *options =
        g_strconcat("--rest --fault redirect --to ", elsewhere.address, NULL);
    g_auto(TestServer) server = test_server(options);
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "");
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_connection_test(workspace->game, &error));
    assert_fails(error, "302, and redirects are not followed");
    g_assert_cmpint(test_add_questions(&elsewhere, NULL), ==, 0);
}

/* Stands for the desktop's proxy settings, which must never be consulted. */
typedef GObject Watcher;
typedef GObjectClass WatcherClass;
static atomic_int lookups;

static char **count_lookup(GProxyResolver *self, const char *uri, GCancellable *cancellable,
                           GError **error) {
    lookups++;
    return g_strsplit("direct://", " ", -1);
}

static gboolean is_supported(GProxyResolver *self) {
    return TRUE;
}

static void init_resolver(gpointer interface, gpointer unused) {
    ((GProxyResolverInterface *)interface)->lookup = count_lookup;
    ((GProxyResolverInterface *)interface)->is_supported = is_supported;
}

static void watch_proxy_settings(void) {
    GType type = g_type_register_static_simple(G_TYPE_OBJECT, "Watcher", sizeof(WatcherClass), NULL,
                                               sizeof(Watcher), NULL, 0);
    g_type_add_interface_static(type, G_TYPE_PROXY_RESOLVER, &(GInterfaceInfo){init_resolver});
    g_io_extension_point_register(G_PROXY_RESOLVER_EXTENSION_POINT_NAME);
    g_io_extension_point_implement(G_PROXY_RESOLVER_EXTENSION_POINT_NAME, type, "watcher", 1000);
}

static void test_no_proxy(void) {
    g_auto(TestServer) socket = test_server("");
    g_auto(TestServer) rest = test_server("--rest");
    g_autofree char *both = g_strjoin(",", socket.address, rest.address, NULL);
    lw_workspace_unref(test_connect(both, ""));
    g_assert_cmpint(lookups, ==, 0);
    g_strfreev(g_proxy_resolver_lookup(g_proxy_resolver_get_default(), rest.address, NULL, NULL));
    g_assert_cmpint(lookups, ==, 1);
}

static void test_bad_descriptions(void) {
    static const char *const configs[][2] = {
        {"{}", "computational-metrics"},
        {"{\"computational-metrics\": [{\"name\": \"a\", \"min\": 2, \"max\": 1}]}", "under max"},
        {"{\"computational-metrics\": [{\"name\": \"a\"}, {\"name\": \"a\"}]}", "two metrics"},
        {"{\"computational-metrics\": [{\"name\": \"a\", \"resolution\": 4}]}", "max"},
    };
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(configs); i++) {
        g_assert_null(lw_description_new(configs[i][0], &error));
        assert_fails(error, configs[i][1]);
    }
    g_auto(TestServer) ragged = test_server("--vertical --fault ragged");
    g_assert_null(lw_connect(ragged.address, NULL, NULL, &error));
    assert_fails(error, "[0][1]: this row has 2 tiles, but the first has 3\n  request: levels");

    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", "server-1.lwb", NULL);
    g_autoptr(LwWorkspace) horizontal = lw_workspace_load(path, NULL);
    g_assert_false(lw_workspace_reconnect(horizontal, ragged.address, NULL, &error));
    assert_fails(error, "another game");
}

/* Replies come a byte at a time, with brackets inside strings. Then a request is too long. */
static void test_odd_traffic(void) {
    g_auto(TestServer) server = test_server("--fault tiny");
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "");
    g_auto(LwSolution) solution =
        lw_game_solve(workspace->game, lw_corpus_level(workspace->corpus, 0), LW_NEED_PROGRESS);
    g_assert_cmpint(solution.verdict, ==, LW_BLOCKED);
    g_assert_cmpfloat_with_epsilon(solution.completability, 1e-5, 1e-15);
    g_autoptr(LwGrid) level = lw_grid_new(200, 7, '-');
    g_autoptr(GError) error = NULL;
    double values[LW_MAX_METRICS];
    g_assert_false(
        lw_server_ask(workspace->game->server, LW_ASK_ASSESS, level, 60, values, &error));
    assert_fails(error, "only the first 1024 bytes");
}

static gpointer cancel_soon(gpointer task) {
    g_usleep(100000);
    lw_task_cancel(task);
    return NULL;
}

static void test_stop(void) {
    g_auto(TestServer) server = test_server("--fault hang");
    g_autoptr(LwWorkspace) workspace = test_connect(server.address, "timeout=500");
    g_autoptr(LwTask) task = lw_task_new(2);
    gint64 began = g_get_monotonic_time();
    GThread *thread = g_thread_new("stop", cancel_soon, task);
    g_assert_true(lw_step_generate(workspace, NULL, task, NULL));
    g_thread_join(thread);
    g_assert_true(lw_task_check(task, NULL));
    g_assert_true(lw_workspace_result(workspace)->stopped);
    lw_server_hang_up(workspace->game->server);
    g_assert_cmpint(g_get_monotonic_time() - began, <, (gint64)30 * G_USEC_PER_SEC);
}

/* Runs a step while the server dies, and gives the workspace as its file has it. */
static LwWorkspace *lose_server(LwWorkspace *taken, gboolean linking, int after, GHashTable *seen) {
    g_autoptr(LwWorkspace) workspace = taken;
    g_autofree char *options = g_strdup_printf("--fault die --after %d", after);
    g_auto(TestServer) server = test_server(options);
    g_autoptr(LwTask) task = lw_task_new(3);
    g_autoptr(GError) error = NULL;
    g_assert_true(lw_workspace_reconnect(workspace, server.address, NULL, NULL));
    g_assert_true(linking ? lw_step_link(workspace, task, NULL)
                          : lw_step_generate(workspace, NULL, task, NULL));
    g_assert_false(lw_task_check(task, &error));
    assert_fails(error, "closed the connection without a reply");
    g_assert_cmpint(test_add_questions(&server, seen), ==, after);
    return test_reopen(workspace);
}

static void test_death_loses_nothing(void) {
    g_auto(TestServer) steady = test_server("");
    g_autoptr(LwWorkspace) whole = test_connect(steady.address, TEST_SMALL_RUN);
    g_autoptr(LwWorkspace) workspace = test_reopen(whole);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_assert_true(lw_step_generate(whole, NULL, NULL, NULL));
    int to_generate = test_add_questions(&steady, NULL);
    g_assert_true(lw_step_link(whole, NULL, NULL));

    workspace = lose_server(workspace, FALSE, to_generate - 5, seen);
    const LwResult *part = lw_workspace_result(workspace);
    g_assert_true(part->stopped);
    g_assert_cmpint(lw_result_count(part), >, 0);
    for (int i = 0; i < lw_result_count(part); i++) {
        const LwEntry *entry = lw_result_entry(part, i);
        g_auto(LwSolution) said = lw_game_solve(workspace->game, entry->level, LW_NEED_PROGRESS);
        g_assert_cmpint(entry->verdict, !=, LW_UNKNOWN);
        g_assert_cmpint(entry->verdict, ==, said.verdict);
        g_assert_cmpfloat(entry->fitness, ==, 1 - said.completability);
    }
    g_autoptr(LwWorkspace) continued = test_reopen(workspace);
    lw_server_hang_up(whole->game->server);
    g_assert_true(lw_workspace_reconnect(continued, steady.address, NULL, NULL));
    g_assert_true(lw_step_continue(continued, NULL, NULL, NULL));
    g_assert_cmpint(lw_workspace_result(continued)->evaluations, ==, part->evaluations + 80);

    g_auto(TestServer) second = test_server("--rest");
    g_assert_true(lw_workspace_reconnect(workspace, second.address, NULL, NULL));
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    test_assert_same_result(lw_workspace_result(workspace), lw_workspace_result(whole));
    g_assert_cmpint(test_add_questions(&second, NULL), ==, 5);

    workspace = lose_server(workspace, TRUE, 20, seen);
    g_assert_null(lw_workspace_graph(workspace));
    g_assert_true(lw_workspace_reconnect(workspace, second.address, NULL, NULL));
    g_assert_true(lw_step_link(workspace, NULL, NULL));
    test_add_questions(&second, seen);
    g_autofree char *expected = lw_ponos_text(lw_workspace_graph(whole));
    g_autofree char *found = lw_ponos_text(lw_workspace_graph(workspace));
    g_assert_true(g_str_equal(found, expected));
}

/* A checker remembers verdicts between runs, and must not remember the lack of one. */
static void test_check_after_reconnecting(void) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "samples", "server-1.lwb", NULL);
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, NULL);
    g_autoptr(LwChecker) checker = lw_checker_new();
    g_autoptr(LwTask) task = lw_task_new(1);
    lw_server_forget(workspace->game->server);
    g_assert_null(lw_design_check(workspace, checker, task, NULL));
    g_auto(TestServer) server = test_server("");
    g_assert_true(lw_workspace_reconnect(workspace, server.address, NULL, NULL));
    g_autoptr(LwCheck) check = lw_design_check(workspace, checker, NULL, NULL);
    g_assert_cmpint(check->problems->len, ==, 0);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    watch_proxy_settings();
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *path = g_strconcat("/server-faults/", faults[i].name, NULL);
        g_test_add_data_func(path, &faults[i], test_fault);
    }
    g_test_add_func("/server-faults/refused", test_refused);
    g_test_add_func("/server-faults/quoted-letters", test_quoted_letters);
    g_test_add_func("/server-faults/redirect", test_no_redirect);
    g_test_add_func("/server-faults/proxy", test_no_proxy);
    g_test_add_func("/server-faults/bad-descriptions", test_bad_descriptions);
    g_test_add_func("/server-faults/odd-traffic", test_odd_traffic);
    g_test_add_func("/server-faults/stop", test_stop);
    g_test_add_func("/server-faults/death-loses-nothing", test_death_loses_nothing);
    g_test_add_func("/server-faults/check-after-reconnecting", test_check_after_reconnecting);
    return g_test_run();
}
