/* Help, dropped files, Copy as Command, and what is remembered. The program also serves as the
 * other end of a drag, and starts itself again to see what a restart keeps. */
#include "app/help/help.h"
#include "core/file.h"
#include "driver.h"
#include "engine/workspace-file.h"
#include "support/scripts.h"
#include "support/workspaces.h"

#include <signal.h>
#include <sys/prctl.h>

#define FLAT "------\n------\n------\n------\n"

static const char *program;

static GtkWidget *root_of(const char *name) {
    return GTK_WIDGET(gtk_widget_get_root(drive_get(name)));
}

static void assert_fits(GtkWidget *window) {
    g_assert_cmpint(gtk_widget_get_width(window), <=, 1200);
    g_assert_cmpint(gtk_widget_get_height(window), <=, 720);
}

static void strike_listed(GHashTable *bound, GtkWidget *widget) {
    g_hash_table_remove(bound, gtk_widget_get_name(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        strike_listed(bound, child);
}

static void check_shortcuts(const LwWindow *window) {
    static const char *const sections[] = {"Painting", "Playing", "Graph", "Editing a Graph",
                                           "General"};
    g_autoptr(GHashTable) bound = lw_bound_keys(GTK_WIDGET(window->root));
    g_assert_cmpstr(g_hash_table_lookup(bound, "graph.add"), ==, "a Insert");
    drive_keys("ctrl+question");
    GtkWidget *shortcuts = root_of("Copy as command");
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        g_object_set(shortcuts, "section-name", sections[i], NULL);
        drive_screenshot(sections[i]);
        assert_fits(shortcuts);
    }
    strike_listed(bound, shortcuts);
    g_autofree const char **left = (const char **)g_hash_table_get_keys_as_array(bound, NULL);
    for (int i = 0; left[i]; i++)
        if (g_str_has_prefix(left[i], "win.") || g_str_has_prefix(left[i], "graph."))
            g_error("the keys of %s are not in app/shortcuts.c", left[i]);
    drive_keys("Escape");
}

static void test_help(void) {
    LwWindow *window = drive_open();
    check_shortcuts(window);
    drive_keys("F1");
    assert_fits(root_of("Elite"));
    drive_screenshot("terms");
    drive_keys("ctrl+f");
    drive_type("markov");
    drive_until(drive_find("MDP") && !drive_find("Elite"));
    gtk_window_close(GTK_WINDOW(root_of("MDP")));
    drive_keys("F10");
    drive_screenshot("menu");
    drive_click("About Levelwright");
    AdwAboutWindow *about = ADW_ABOUT_WINDOW(root_of("Acknowledgements"));
    g_assert_nonnull(strstr(adw_about_window_get_debug_info(about), "\nGSL 2."));
    drive_screenshot("about");
    drive_click("Acknowledgements");
    drive_screenshot("acknowledgements");
    gtk_window_close(GTK_WINDOW(about));
    drive_close(window);
}

/* Shows a small window at the screen's corner, from which @paths can be dragged. */
static int offer_files(char **paths) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    gtk_init();
    GSList *files = NULL;
    for (; *paths; paths++)
        files = g_slist_append(files, g_file_new_for_path(*paths));
    GtkWidget *window = g_object_new(GTK_TYPE_WINDOW, "title", "offer", "decorated", FALSE,
                                     "default-width", 60, "default-height", 60, NULL);
    GtkDragSource *source = gtk_drag_source_new();
    gtk_drag_source_set_content(source, gdk_content_provider_new_typed(GDK_TYPE_FILE_LIST, files));
    gtk_widget_add_controller(window, GTK_EVENT_CONTROLLER(source));
    gtk_window_present(GTK_WINDOW(window));
    g_main_loop_run(g_main_loop_new(NULL, FALSE));
    return 0;
}

/* A real drag from another program, up to the hint. @second may be NULL. */
static GSubprocess *drag_in(const char *first, const char *second, const char *hint) {
    GSubprocess *source =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, "--offer", first, second, NULL);
    drive_xdotool(
        "search --sync --onlyvisible --name ^offer$ sleep 0.1 mousemove 20 20 mousemove 22 22 "
        "mousedown 1");
    for (int x = 40; !drive_find("drop_title"); x += 5) {
        g_autofree char *move =
            g_strdup_printf("mousemove %d %d", x < 55 ? x : 400 + x, x < 55 ? x : 400);
        g_assert_cmpint(x, <, 800);
        drive_xdotool(move);
    }
    g_assert_cmpstr(drive_text("drop_title"), ==, hint);
    return source;
}

static void end_drag(GSubprocess *source) {
    drive_xdotool("mouseup 1");
    drive_until(!drive_find("drop_title"));
    g_subprocess_force_exit(source);
    g_subprocess_wait(source, NULL, NULL);
    g_object_unref(source);
}

static void drop(const char *first, const char *second, const char *hint) {
    end_drag(drag_in(first, second, hint));
}

static void drop_levels(LwWindow *window) {
    const char *a = test_file("a é.txt", FLAT), *b = test_file("<b>.txt", FLAT "&\n" FLAT);
    GSubprocess *source = drag_in(b, NULL, "Import the levels in <b>.txt");
    drive_screenshot("drop-hint");
    drive_xdotool("mousemove 30 30 sleep 0.05 mousemove 25 25"); /* off the window again */
    end_drag(source);
    drive_settle(window);
    g_assert_null(lw_workspace_result(workspace_of(window)));

    drive_keys("alt+3"); /* the graph takes dropped text */
    drop(a, b, "Import the levels in 2 files");
    drive_click("Together");
    drive_get("heatmap");
    g_assert_cmpint(lw_shelf_count(&workspace_of(window)->runs), ==, 1);
}

static void drop_folder(LwWindow *window) {
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "..", "data/corpora/mario", NULL);
    drop(folder, NULL, "Use the levels in mario, in a new workspace for mario");
    drive_screenshot("drop-folder");
    drive_click("Use as Corpus");
    drive_click("Discard");
    drive_until(g_str_equal(workspace_of(window)->corpus->title, "mario"));
    g_assert_cmpstr(workspace_of(window)->game->name, ==, "mario");
}

static void open_path(LwWindow *window, const char *path) {
    gtk_widget_activate_action(GTK_WIDGET(window->root), "win.open-path", "^ay", path);
    drive_settle(window);
}

static void test_files(void) {
    LwWindow *window = drive_open();
    drop_levels(window);
    drop_folder(window);
    drop(test_file("notes.txt", "Not a level"), NULL, "This can’t be used");
    drive_click("Close");

    g_autofree char *game =
        g_test_build_filename(G_TEST_DIST, "../docs/examples/cavern/cavern.json", NULL);
    open_path(window, game);
    g_assert_cmpstr(workspace_of(window)->game->name, ==, "cavern");
    open_path(window, test_file("scores.csv", "team,score\na,1\na,2\nb,4\nb,6\n"));
    drive_click("Compare Groups");
    drive_get("scores.csv");
    open_path(window, test_file("mine.json", "{\"steps\": [{\"do\": \"corpus\"}]}"));
    drive_get("mine.json");

    g_autoptr(LwWorkspace) saved = test_workspace("icarus", NULL);
    const char *path = test_file("saved.lwb", NULL);
    g_assert_true(lw_workspace_save(saved, path, NULL));
    drop(path, NULL, "Open the workspace saved.lwb");
    drive_until(g_strcmp0(lw_document_path(window->document), path) == 0);
    drive_close(window);
}

/* Waits until the clipboard holds @part. */
static char *copied(const char *part) {
    GdkClipboard *clipboard = gdk_display_get_clipboard(gdk_display_get_default());
    for (gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND;;
         drive_turn(deadline, part)) {
        g_auto(GValue) value = G_VALUE_INIT;
        GdkContentProvider *content = gdk_clipboard_get_content(clipboard);
        if (content &&
            gdk_content_provider_get_value(content, g_value_init(&value, G_TYPE_STRING), NULL) &&
            strstr(g_value_get_string(&value), part))
            return g_value_dup_string(&value);
    }
}

static void test_copy_command(void) {
    LwWindow *window = drive_open();
    g_assert_true(lw_document_set(window->document, "iterations", "50", NULL));
    g_assert_true(lw_document_set(window->document, "seed", "7", NULL));
    drive_keys("ctrl+r");
    drive_until(lw_workspace_graph(workspace_of(window)));
    drive_choose("y", "solution-length");
    drive_click("Copy as Command");
    g_autofree char *script = copied("--view heatmap --set y=solution-length");
    drive_screenshot("copied");
    g_autoptr(LwWorkspace) made = test_run_script(script, NULL);
    test_assert_same_result(lw_workspace_result(made), lw_workspace_result(workspace_of(window)));
    drive_keys("alt+4 ctrl+shift+c");
    g_free(copied("\nlevelwright-cli simulate copied-run.lwb --runs 1\n"));
    drive_keys("alt+5 ctrl+shift+c");
    g_free(copied("levelwright-cli run default -o copied-report\n"));
    drive_close(window);
}

static GtkPaned *main_divider(void) {
    return GTK_PANED(gtk_widget_get_parent(drive_get("pages")));
}

static void change_all(void) {
    LwWindow *window = drive_open();
    drive_click("show_setup");
    gtk_window_set_default_size(window->root, 1200, 700);
    drive_until(gtk_widget_get_width(GTK_WIDGET(window->root)) < 1210);
    gtk_paned_set_position(main_divider(), 777);
    drive_keys("F10");
    drive_click("Style");
    drive_click("Dark");
    drive_keys("ctrl+o");
    drive_choose_file(g_getenv("LEVEL"));
    drive_get("heatmap");
    drive_close(window);
}

static void find_all_kept(void) {
    LwWindow *window = drive_open();
    int width, height;
    gtk_window_get_default_size(window->root, &width, &height);
    g_assert_cmpint(width, ==, 1200);
    g_assert_cmpint(height, ==, 700);
    g_assert_null(drive_find("setup"));
    g_assert_nonnull(drive_find("previewer"));
    g_assert_cmpint(gtk_paned_get_position(main_divider()), ==, 777);
    g_assert_true(adw_style_manager_get_dark(adw_style_manager_get_default()));
    drive_keys("ctrl+o");
    g_autofree char *folder = g_path_get_dirname(g_getenv("LEVEL"));
    drive_get(strrchr(folder, '/') + 1);
    drive_click("Cancel");
    drive_close(window);
}

static void find_screen_size(void) {
    LwWindow *window = drive_open();
    int width, height;
    gtk_window_get_default_size(window->root, &width, &height);
    g_assert_cmpint(width, ==, 1280);
    g_assert_cmpint(height, ==, 800);
    drive_close(window);
}

static void start_again(const char *path, const char *step) {
    g_autofree char *name = g_strconcat("/subprocess/", step, NULL);
    g_autoptr(GSubprocess) child = g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, path,
                                                    "--GTestSubprocess", "-p", name, NULL);
    g_assert_true(g_subprocess_wait_check(child, NULL, NULL));
}

static void test_restart(void) {
    const char *file = test_file("config/glib-2.0/settings/keyfile", NULL);
    g_setenv("LEVELWRIGHT_KEPT_SETTINGS", test_file("config", NULL), TRUE);
    g_unsetenv("LEVELWRIGHT_SCREEN");
    g_setenv("LEVEL", test_file("kept-level.txt", FLAT), TRUE);
    start_again(program, "change");
    start_again(program, "kept");

    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(keys, file, G_KEY_FILE_NONE, NULL));
    g_key_file_set_value(keys, "io/github/levelwright/Levelwright", "window-size", "(3800, 2100)");
    g_assert_true(g_key_file_save_to_file(keys, file, NULL));
    start_again(program, "screen");

    /* Away from the build folder there is no schema. */
    g_autoptr(GFile) original = g_file_new_for_path(program);
    g_autoptr(GFile) moved = g_file_new_for_path(test_file("config/moved", NULL));
    g_assert_true(g_file_copy(original, moved, G_FILE_COPY_NONE, NULL, NULL, NULL, NULL));
    start_again(g_file_peek_path(moved), "screen");
}

int main(int argc, char **argv) {
    if (argc > 2 && g_str_equal(argv[1], "--offer"))
        return offer_files(argv + 2);
    program = g_canonicalize_filename(argv[0], NULL);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/window/help", test_help);
    g_test_add_func("/window/files", test_files);
    g_test_add_func("/window/copy-command", test_copy_command);
    g_test_add_func("/window/restart", test_restart);
    g_test_add_func("/subprocess/change", change_all);
    g_test_add_func("/subprocess/kept", find_all_kept);
    g_test_add_func("/subprocess/screen", find_screen_size);
    return drive_tests();
}
