/* Playing from the keyboard. */
#include "core/file.h"
#include "driver.h"
#include "engine/playtest.h"
#include "support/progressions.h"

static const char *make_playtest(void) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_start("dungeongrams", NULL, NULL, NULL, NULL);
    g_autoptr(LwGraph) graph = test_sketch("start>a>end");
    lw_workspace_put_progression(workspace, "step", graph);
    const char *folder = test_file("study", NULL);
    g_assert_true(lw_playtest_create(folder, workspace, NULL, NULL, NULL, NULL));
    return folder;
}

static void close_play(void) {
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(drive_get("play_pages"))));
}

static void play_level(LwWindow *window) {
    g_autoptr(LwGrid) level = test_level("-^\n--");
    lw_document_select(window->document, &(LwSelection){level, "spike"});
    drive_keys("F5");
    drive_get("board");
    drive_keys("Right Right Right");
    g_assert_cmpstr(drive_text("banner_heading"), ==, "You Lost");
    drive_keys("r");
    drive_until(!drive_find("banner_heading"));
    drive_keys("Down d d d d d");
    g_assert_cmpstr(drive_text("banner_heading"), ==, "You Won");
    close_play();
}

static void take_playtest(LwWindow *window) {
    const char *folder = make_playtest();
    gtk_widget_activate_action(GTK_WIDGET(window->root), "win.run-playtest", "^ay", folder);
    drive_click("Start");
    drive_get("board");
    drive_keys("Right Right Right Right");
    drive_click("Done");
    drive_get("Next Participant");
    g_autofree char *path = g_build_filename(folder, "log.csv", NULL);
    g_autofree char *log = lw_file_read_text(path, NULL);
    g_assert_nonnull(strstr(log, "api,p001,0,1,"));
    close_play();
}

static void test_playing(void) {
    LwWindow *window = drive_open();
    play_level(window);
    take_playtest(window);
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/window/playing", test_playing);
    return drive_tests();
}
