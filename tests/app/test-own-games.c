/* Games that users bring: a server, and a game file with faults. */
#include "core/file.h"
#include "driver.h"
#include "support/servers.h"

static void test_connect_dialog(void) {
    g_auto(TestServer) server = test_example_server("");
    LwWindow *window = drive_open();
    drive_keys("ctrl+k");
    drive_click("address");
    drive_type("nonsense");
    drive_click("test_server");
    drive_until(strstr(drive_text("server_error"), "nonsense"));
    drive_click("address");
    drive_type(server.address);
    drive_click("test_server");
    drive_until(strstr(drive_text("server_report"), "rock"));
    drive_inspect("connect");
    drive_click("connect_anew");
    drive_until(workspace_of(window)->game->server);
    drive_click("iterations");
    drive_type("40");
    drive_click("run");
    g_assert_cmpint(lw_result_count_usable(drive_await_map(window)->map->result), >, 0);
    drive_close(window);
}

/* Mario's file in Windows-1252, with a corpus that is not there. */
static void test_faulty_file(void) {
    g_autofree char *original = lw_file_read_text(LW_BUILT_IN "games/mario.json", NULL);
    g_autoptr(GString) text = g_string_new(original);
    g_assert_cmpuint(g_string_replace(text, "\"title\": \"", "\"title\": \"H\xf6hle ", 1), ==, 1);
    g_assert_cmpuint(g_string_replace(text, "built-in:corpora/mario", "lost-levels", 1), ==, 1);
    LwWindow *window = drive_open();
    drive_keys("ctrl+o");
    drive_choose_file(test_file("cave.json", text->str));
    drive_until(g_str_has_prefix(drive_text("status"), "Höhle"));
    drive_until(strstr(drive_text("notice"), "cave.json:") && strstr(drive_text("notice"), "1252"));
    g_assert_null(strchr(drive_text("notice"), '\n')); /* though the file is read twice */
    drive_inspect("faulty-game");
    g_assert_nonnull(strstr(drive_text("corpus_note"), "lost-levels"));
    drive_click("dismiss_notice");
    drive_until(!drive_find("notice"));
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/own-games/connect", test_connect_dialog);
    g_test_add_func("/own-games/faulty-file", test_faulty_file);
    return drive_tests();
}
