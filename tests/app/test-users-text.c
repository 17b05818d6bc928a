/* Users' names show as they are. GTK warns of broken markup, which ends the test. */
#include "driver.h"
#include "support/names.h"

/* Counts the labels that show the name whole, and fails on one that has lost part of it. */
static int count_names(GtkWidget *widget) { /* NOLINT(misc-no-recursion) */
    const char *text = GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget)) : "";
    int count = strstr(text, "=cmd()") != NULL;
    if (count && !strstr(text, TEST_NAME))
        g_error("the name is shown as: %s", text);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        count += count_names(child);
    return count;
}

static void test_pages(void) {
    static const char *const pages[] = {"explore", "level", "graph", "simulate", "compare"};
    LwWindow *window = drive_open();
    g_autoptr(LwWorkspace) workspace = test_named_workspace(TEST_NAME);
    lw_document_replace(window->document, workspace, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        lw_window_show_page(window, pages[i]);
        drive_settle(window);
        drive_screenshot(pages[i]);
        g_assert_cmpint(count_names(GTK_WIDGET(window->root)), >, 0);
    }
    int before = count_names(GTK_WIDGET(window->root));
    lw_document_say(window->document, "%s", TEST_NAME);
    drive_until(count_names(GTK_WIDGET(window->root)) > before);
    drive_close(window);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/users-text/pages", test_pages);
    return drive_tests();
}
