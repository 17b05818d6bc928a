/* Comparing progressions, and making a player of one's own, as a user does it. */
#include "core/file.h"
#include "driver.h"
#include "engine/steps.h"
#include "players/profile.h"
#include "render/level-figure.h"

static void open_progression(LwWindow *window) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(
        "segments=2 levels=15 players=12 target=0.95 tune-rounds=1 tune-candidates=4");
    g_autoptr(LwWorkspace) workspace =
        lw_workspace_start("dungeongrams", NULL, NULL, settings, NULL);
    g_assert_true(
        lw_step_import(workspace, LW_BUILT_IN "progressions/dungeongrams.json", NULL, NULL));
    lw_document_replace(window->document, workspace, NULL);
    lw_window_show_page(window, "compare");
    drive_click("Progressions");
}

static void watch_replay(const char *button) {
    gtk_widget_grab_focus(drive_get(button));
    drive_inspect(button);
    drive_keys("Return");
    const LwLevelFigure *figure = lw_canvas_figure(LW_CANVAS(drive_get("replayed")));
    g_assert_cmpint(figure->replay->end.steps, >, 0);
    drive_inspect("replay");
    drive_keys("Escape");
    drive_until(!drive_find("replayed"));
}

static void make_player(const LwWindow *window) {
    drive_click("edit_players");
    drive_choose("player_model", "novice");
    drive_until(!lw_ui_find(drive_get("player_model"), "GtkListView"));
    gtk_widget_grab_focus(drive_get("slips"));
    drive_type("0.1");
    drive_click("use_player");
    drive_until(lw_settings_get(workspace_of(window)->settings, "player:my-novice"));
    drive_inspect("players");
    g_autoptr(LwProfile) made = lw_profile_find("my-novice", workspace_of(window)->settings, NULL);
    g_assert_cmpstr(lw_settings_get(made->traits, "slips"), ==, "0.1");
    drive_choose("player_model", "mixed");
    drive_get("my-novice");
    drive_inspect("population");
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(drive_get("use_player"))));
}

static void test_comparing(void) {
    LwWindow *window = drive_open();
    open_progression(window);
    drive_inspect("progressions-empty");
    make_player(window);
    drive_click("run_study");
    drive_get("Progressions compared");
    drive_inspect("progressions");
    watch_replay("replay_wall");

    drive_click("tune_rewards");
    drive_get("Tuned rewards");
    drive_inspect("tuned");

    lw_window_show_page(window, "simulate");
    watch_replay("replay_attempt");
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/progressions/compare-replay-tune", test_comparing);
    return drive_tests();
}
