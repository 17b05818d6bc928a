/* Nothing is lost in the window: not to a crash, a failed save, or another program. */
#include "app/keeping.h"
#include "core/file.h"
#include "driver.h"
#include "engine/draft.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "support/workspaces.h"

#include <glib/gstdio.h>
#include <signal.h>

static guint count_drafts(void) {
    g_auto(GStrv) drafts = lw_file_list(test_file("home/levelwright/drafts", NULL), ".lwb", NULL);
    return drafts ? g_strv_length(drafts) : 0;
}

static int count_sketches(const char *path) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, NULL);
    g_assert_nonnull(workspace);
    return lw_shelf_count(&workspace->sketches);
}

static const char *make_file(const char *name, guint64 seed) {
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", NULL);
    workspace->seed = seed;
    g_autofree char *text = lw_workspace_text(workspace);
    return test_file(name, text);
}

static void add_sketch(LwWindow *window) {
    int before = lw_shelf_count(&workspace_of(window)->sketches);
    drive_keys("ctrl+shift+n");
    drive_until(lw_shelf_count(&workspace_of(window)->sketches) == before + 1);
}

static LwWindow *open_and_change(const char *path) {
    LwWindow *window = drive_open();
    lw_window_open(window, path);
    drive_settle(window);
    add_sketch(window);
    return window;
}

static void assert_says(const char *dialog, const char *part) {
    const char *body = adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(drive_get(dialog)));
    if (!strstr(body, part))
        g_error("no \"%s\" in: %s", part, body);
}

static void on_ended(GObject *process, GAsyncResult *result, gpointer ended) {
    *(gboolean *)ended = TRUE;
}

static void await(GSubprocess *process) {
    gboolean ended = FALSE;
    g_subprocess_wait_async(process, NULL, on_ended, &ended);
    drive_until(ended);
}

/* Waits for the window with such a title, and does @more with it. */
static void in_other_window(const char *title, const char *more) {
    g_autofree char *command =
        g_strdup_printf("xdotool search --sync --onlyvisible --name '%s' %s", title, more);
    g_autoptr(GSubprocess) tool =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE, NULL, "sh", "-c", command, NULL);
    await(tool);
    g_assert_true(g_subprocess_get_successful(tool));
}

/* The program itself, with a new sketch in the workspace at @path. */
static GSubprocess *start_and_change(const char *path) {
    g_autofree char *program =
        g_test_build_filename(G_TEST_BUILT, "..", "src", "levelwright", NULL);
    g_autofree char *stem = lw_file_stem(path);
    g_autofree char *changed = g_strconcat("^.+ ", stem, NULL); /* after the dot */
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_NONE);
    g_subprocess_launcher_setenv(launcher, "G_DEBUG", "fatal-warnings", TRUE);
    GSubprocess *process = g_subprocess_launcher_spawn(launcher, NULL, program, path, NULL);
    in_other_window(stem, "windowfocus --sync sleep 0.2 key --window 0 ctrl+shift+n");
    in_other_window(changed, "");
    return process;
}

static LwWindow *open_to_question(void) {
    return lw_window_new(GTK_APPLICATION(g_application_get_default()));
}

static void test_crash(void) {
    const char *path = make_file("crashed <é>.lwb", 1);
    g_autoptr(GSubprocess) process = start_and_change(path);
    drive_until(count_drafts() == 1);
    g_autoptr(GPtrArray) of_the_living = lw_orphans_claim(NULL);
    g_assert_cmpuint(of_the_living->len, ==, 0);
    g_subprocess_force_exit(process);
    await(process);
    g_assert_cmpint(count_sketches(path), ==, 0);

    LwWindow *window = open_to_question();
    assert_says("recover_dialog", "1 sketch");
    assert_says("recover_dialog", path);
    drive_screenshot("recover");
    drive_click("Later");
    g_assert_cmpuint(count_drafts(), ==, 1);
    lw_window_open(window, path);
    drive_click("Recover");
    g_assert_true(lw_document_is_unsaved(window->document));
    g_assert_cmpstr(lw_document_path(window->document), ==, path);
    drive_keys("ctrl+s");
    drive_until(!lw_document_is_unsaved(window->document));
    g_assert_cmpint(count_sketches(path), ==, 1);
    g_assert_cmpuint(count_drafts(), ==, 0);
    drive_close(window);
}

static void test_termination(void) {
    const char *path = make_file("ended.lwb", 1);
    g_autoptr(GSubprocess) process = start_and_change(path);
    g_subprocess_send_signal(process, SIGTERM);
    await(process);
    g_assert_true(g_subprocess_get_successful(process));
    make_file("ended.lwb", 2);
    const char *damaged = test_file("home/levelwright/drafts/damaged.lwb", "{\"format\": 1, \"ga");

    LwWindow *window = open_to_question();
    assert_says("recover_dialog", "ended.lwb, which has changed since");
    drive_click("Discard");
    assert_says("damaged_dialog", damaged);
    drive_screenshot("damaged-draft");
    drive_click("Keep");
    drive_close(window);
    g_assert_cmpuint(count_drafts(), ==, 1);
    g_assert_cmpint(g_unlink(damaged), ==, 0);
}

static void log_out(void) {
    g_signal_emit_by_name(g_application_get_default(), "query-end");
}

static void test_changed_on_disk(void) {
    const char *path = make_file("shared.lwb", 1);
    LwWindow *window = open_and_change(path);
    make_file("shared.lwb", 1); /* only touched */
    drive_keys("ctrl+s ctrl+s");
    drive_until(!lw_document_is_unsaved(window->document));
    drive_settle(window);

    add_sketch(window);
    make_file("shared.lwb", 2);
    drive_keys("ctrl+s");
    drive_get("changed_dialog");
    drive_screenshot("changed-on-disk");
    g_assert_cmpint(count_sketches(path), ==, 0);
    drive_click("Overwrite");
    drive_until(!lw_document_is_unsaved(window->document));
    g_assert_cmpint(count_sketches(path), ==, 2);

    make_file("shared.lwb", 3);
    drive_keys("ctrl+s");
    drive_click("Reload");
    drive_until(workspace_of(window)->seed == 3);

    add_sketch(window);
    g_assert_cmpint(g_unlink(path), ==, 0);
    drive_keys("ctrl+s");
    drive_until(!lw_document_is_unsaved(window->document));
    g_assert_cmpint(count_sketches(path), ==, 1);

    add_sketch(window);
    log_out();
    g_assert_cmpuint(count_drafts(), ==, 1);
    drive_close(window);
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static void on_failed(int *times, const char *message) {
    *times += message && strstr(message, "not being kept against a crash");
}

/* Neither the file nor a draft can be written, and still the work gets out. */
static void test_failed_save(void) {
    const char *path = make_file("locked.lwb", 1), *other = test_file("other.lwb", NULL),
               *drafts = test_file("home/levelwright/drafts", NULL),
               *aside = test_file("aside", NULL);
    g_assert_cmpint(g_chmod(path, 0444), ==, 0);
    (void)g_rename(drafts, aside);
    test_file("home/levelwright/drafts", "in the way");
    int complaints = 0;
    LwWindow *window = open_and_change(path);
    lw_document_on(window->document, "failed", G_CALLBACK(on_failed), &complaints);
    drive_until(complaints == 1);
    add_sketch(window);
    drive_until(!window->keeping->timer && !lw_worker_is_busy(window->keeping->drafter));
    g_assert_cmpint(complaints, ==, 1);

    drive_keys("ctrl+q");
    drive_click("Save");
    assert_says("unwritten_dialog", "locked.lwb: can't be written: it is read-only");
    drive_screenshot("failed-save");
    drive_click("Save As…");
    drive_choose_file(other);
    drive_until(!gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())));
    g_assert_cmpint(count_sketches(other), ==, 2);
    g_assert_cmpint(count_sketches(path), ==, 0);
    g_assert_cmpint(g_unlink(drafts), ==, 0);
}

/* The form is disabled under the cursor, and the first run has nothing to keep but its set-up. */
static void test_first_run(void) {
    LwWindow *window = drive_open();
    drive_click("iterations");
    drive_type("9000000");
    drive_keys("ctrl+r");
    drive_until(count_drafts() == 1);
    gtk_window_destroy(window->root);

    window = open_to_question();
    assert_says("recover_dialog", "a set-up");
    drive_click("Recover");
    g_assert_cmpstr(lw_settings_get(workspace_of(window)->settings, "iterations"), ==, "9000000");
    drive_close(window);
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static double saved_reward(const char *path, const char *node) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, NULL);
    const LwGraph *graph = lw_workspace_graph(workspace);
    return lw_graph_node(graph, lw_graph_find(graph, node))->reward;
}

static void test_typed(void) {
    const char *path = test_file("typed.lwb", NULL);
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", NULL);
    g_assert_true(
        lw_step_import(workspace, LW_BUILT_IN "progressions/dungeongrams.json", NULL, NULL));
    g_autofree char *text = lw_workspace_text(workspace);
    const LwGraph *graph = lw_workspace_graph(workspace);
    const char *node = lw_graph_node(graph, 3)->name;
    LwWindow *window = drive_open();
    lw_window_open(window, test_file("typed.lwb", text));
    drive_settle(window);
    LwBox box = drive_node_box(window, node);
    drive_click_at(drive_get("graph"), box.x + box.width / 2, box.y + box.height / 2, 1);
    drive_click("node_reward");
    drive_type("0.125");
    drive_keys("ctrl+s");
    drive_until(saved_reward(path, node) == 0.125);
    drive_settle(window);
    drive_type("0.375");
    drive_keys("ctrl+q");
    drive_click("Save");
    drive_until(!gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())));
    g_assert_cmpfloat(saved_reward(path, node), ==, 0.375);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/keeping/crash", test_crash);
    g_test_add_func("/keeping/termination", test_termination);
    g_test_add_func("/keeping/changed-on-disk", test_changed_on_disk);
    g_test_add_func("/keeping/first-run", test_first_run);
    g_test_add_func("/keeping/typed", test_typed);
    g_test_add_func("/keeping/failed-save", test_failed_save);
    return drive_tests();
}
