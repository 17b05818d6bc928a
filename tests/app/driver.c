#include "driver.h"

#include <gdk/x11/gdkx.h>
#include <signal.h>
#include <sys/prctl.h>
#include <time.h>

static GApplication *application;
static gint64 longest_turn; /* of the main loop, since the last screenshot */

/* Of this thread, in microseconds. */
static gint64 processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

GtkRequisition drive_screen(void) {
    const char *size = g_getenv("LEVELWRIGHT_SCREEN");
    g_auto(GStrv) sides = g_strsplit(size ? size : "1280x800", "x", 2);
    g_assert_cmpuint(g_strv_length(sides), ==, 2);
    return (GtkRequisition){(int)g_ascii_strtoll(sides[0], NULL, 10),
                            (int)g_ascii_strtoll(sides[1], NULL, 10)};
}

void drive_turn(gint64 deadline, const char *awaited) {
    if (g_get_monotonic_time() > deadline) {
        drive_screenshot("failure");
        g_error("gave up waiting for %s", awaited);
    }
    gint64 began = processor_time();
    if (!g_main_context_iteration(NULL, FALSE))
        g_usleep(2000);
    longest_turn = MAX(longest_turn, processor_time() - began);
}

static void on_ended(GObject *process, GAsyncResult *result, gpointer ended) {
    g_assert_true(g_subprocess_wait_check_finish(G_SUBPROCESS(process), result, NULL));
    *(gboolean *)ended = TRUE;
}

static void catch_up(void) {
    gdk_display_sync(gdk_display_get_default());
    gint64 end = g_get_monotonic_time() + 80 * G_TIME_SPAN_MILLISECOND;
    for (int turns = 0;
         g_get_monotonic_time() < end || (g_main_context_pending(NULL) && turns++ < 200);)
        drive_turn(G_MAXINT64, "");
}

void drive_pause(void) {
    for (int i = 0; i < 7; i++)
        catch_up();
}

void drive_run(const char *const *arguments) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) process = g_subprocess_newv(arguments, G_SUBPROCESS_FLAGS_NONE, &error);
    g_assert_no_error(error);
    gboolean ended = FALSE;
    g_subprocess_wait_check_async(process, NULL, on_ended, &ended);
    drive_until(ended);
    catch_up();
}

static G_GNUC_PRINTF(1, 2) void xdotool(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("xdotool ", words, NULL);
    g_auto(GStrv) list = g_strsplit(command, " ", -1);
    drive_run((gconstpointer)list);
}

void drive_xdotool(const char *words) {
    xdotool("%s", words);
}

static GtkWindow *newest_window(void) {
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = g_list_model_get_n_items(windows); i-- > 0;) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_widget_get_mapped(GTK_WIDGET(window)))
            return window;
    }
    return NULL;
}

static GtkWidget *find_label(GtkWidget *root, const char *text) {
    if (!gtk_widget_get_mapped(root))
        return NULL;
    GtkWidget *found =
        GTK_IS_LABEL(root) && g_str_equal(gtk_label_get_text(GTK_LABEL(root)), text) ? root : NULL;
    for (GtkWidget *child = gtk_widget_get_first_child(root); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_label(child, text);
    return found;
}

GtkWidget *drive_find(const char *name) {
    GtkWidget *window = GTK_WIDGET(newest_window()),
              *found = window ? lw_ui_find(window, name) : NULL;
    found = found || !window ? found : find_label(window, name);
    return found && gtk_widget_get_width(found) > 0 ? found : NULL;
}

GtkWidget *drive_get(const char *name) {
    for (gint64 deadline = g_get_monotonic_time() + 60 * G_TIME_SPAN_SECOND; !drive_find(name);)
        drive_turn(deadline, name);
    return drive_find(name);
}

const char *drive_text(const char *label) {
    GtkWidget *found = drive_find(label);
    return found ? gtk_label_get_text(GTK_LABEL(found)) : "";
}

static gulong window_id(gpointer native) {
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

static char *move_to(GtkWidget *widget, double x, double y) {
    GtkNative *native = gtk_widget_get_native(widget);
    double left, top;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    return g_strdup_printf("mousemove --window %lu %d %d sleep 0.03", window_id(native),
                           (int)(x + left), (int)(y + top));
}

void drive_hover(GtkWidget *widget, double across, double down) {
    g_autofree char *move = move_to(widget, across * gtk_widget_get_width(widget),
                                    down * gtk_widget_get_height(widget));
    xdotool("%s", move);
}

void drive_click_at(GtkWidget *widget, double x, double y, int times) {
    g_autofree char *move = move_to(widget, x, y);
    xdotool("%s click --repeat %d --delay 30 1", move, times);
}

/* After a pop-up has closed, GTK loses a click unless the pointer has moved twice, as it has under
 * any real hand. */
static void click(GtkWidget *widget) {
    g_autofree char *move =
        move_to(widget, gtk_widget_get_width(widget) / 2. - 2, gtk_widget_get_height(widget) / 2.);
    g_autoptr(GtkWidget) held = g_object_ref(widget);
    xdotool("%s", move);
    drive_click_at(widget, gtk_widget_get_width(widget) / 2., gtk_widget_get_height(widget) / 2.,
                   1);
}

static void scroll_to(GtkWidget *widget) {
    GtkWidget *port = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
    graphene_rect_t box;
    if (port && gtk_widget_compute_bounds(widget, gtk_viewport_get_child(GTK_VIEWPORT(port)), &box))
        gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(port)),
                                  box.origin.y, box.origin.y + box.size.height + 24);
}

void drive_click(const char *name) {
    scroll_to(drive_get(name));
    catch_up();
    drive_until(gtk_widget_is_sensitive(drive_get(name)));
    click(drive_get(name));
}

/* Without the main loop, in which the window might close before it has the focus. */
static void focus(void) {
    g_autofree char *command =
        g_strdup_printf("xdotool windowfocus %lu", window_id(newest_window()));
    int status = 0;
    gdk_display_sync(gdk_display_get_default());
    g_assert_true(g_spawn_command_line_sync(command, NULL, NULL, &status, NULL) && status == 0);
    catch_up();
}

void drive_drag(GtkWidget *widget, double x1, double y1, double x2, double y2, const char *held) {
    g_autofree char *first = move_to(widget, x1, y1);
    g_autofree char *middle = move_to(widget, (x1 + x2) / 2, (y1 + y2) / 2);
    g_autofree char *last = move_to(widget, x2, y2);
    if (held)
        xdotool("keydown %s", held);
    xdotool("%s mousedown 1", first);
    xdotool("%s %s", middle, last);
    xdotool("mouseup 1");
    if (held)
        xdotool("keyup %s", held);
}

void drive_choose(const char *name, const char *option) {
    drive_click(name);
    drive_until(lw_ui_find(drive_get(name), "GtkListView"));
    catch_up();
    GtkWidget *list = lw_ui_find(drive_get(name), "GtkListView");
    GListModel *labels = G_LIST_MODEL(gtk_list_view_get_model(GTK_LIST_VIEW(list)));
    for (guint i = 0; i < g_list_model_get_n_items(labels); i++) {
        g_autoptr(GtkStringObject) label = g_list_model_get_item(labels, i);
        if (g_str_equal(gtk_string_object_get_string(label), option))
            gtk_widget_activate_action(list, "list.scroll-to-item", "u", i);
    }
    drive_until(find_label(list, option));
    drive_screenshot(name);
    catch_up();
    click(find_label(list, option));
    drive_pause(); /* for the pages to follow the choice */
}

void drive_keys(const char *keys) {
    focus();
    xdotool("key %s", keys);
}

void drive_type(const char *text) {
    drive_keys("ctrl+a");
    drive_run((const char *[]){"xdotool", "type", "--delay", "4", "--", text, NULL});
}

void drive_choose_file(const char *path) {
    drive_until(GTK_IS_FILE_CHOOSER_DIALOG(newest_window()));
    catch_up();
    if (gtk_file_chooser_get_action(GTK_FILE_CHOOSER(newest_window())) !=
        GTK_FILE_CHOOSER_ACTION_SAVE)
        drive_keys("ctrl+l");
    drive_type(path);
    /* The chooser takes no answer until it has read the folder. */
    for (int tries = 0; GTK_IS_FILE_CHOOSER_DIALOG(newest_window()); tries++) {
        g_assert_cmpint(tries, <, 40);
        drive_keys("Return");
        for (int i = 0; i < 8 && GTK_IS_FILE_CHOOSER_DIALOG(newest_window()); i++)
            catch_up();
    }
}

void drive_screenshot(const char *name) {
    const char *folder = g_getenv("LEVELWRIGHT_SCREENSHOTS");
    g_autofree char *path = folder ? g_strdup_printf("%s/%s.png", folder, name) : NULL;
    g_test_message("%s: the main loop's longest turn took %d ms", name, (int)(longest_turn / 1000));
    longest_turn = 0;
    if (!path)
        return;
    drive_pause();
    drive_run((const char *[]){"import", "-window", "root", path, NULL});
}

static gboolean is_working(LwDocument *document) {
    for (guint i = 0; lw_document_worker(document, i, NULL); i++)
        if (lw_worker_is_busy(lw_document_worker(document, i, NULL)))
            return TRUE;
    return FALSE;
}

void drive_settle(LwWindow *window) {
    drive_until(!is_working(window->document));
    catch_up();
}

LwWindow *drive_open(void) {
    LwWindow *window = lw_window_new(GTK_APPLICATION(application));
    if (!g_getenv("LEVELWRIGHT_KEPT_SETTINGS"))
        gtk_window_set_default_size(window->root, drive_screen().width, drive_screen().height);
    drive_get("start_dungeongrams");
    focus();
    return window;
}

void drive_close(LwWindow *window) {
    drive_settle(window);
    gboolean must_ask = lw_document_is_unsaved(window->document);
    drive_keys("ctrl+q");
    drive_until(!newest_window() || drive_find("unsaved_dialog")); /* it may ask about findings */
    if (must_ask || newest_window())
        drive_click("Discard");
    drive_until(!newest_window());
}

static void end_with_parent(gpointer unused) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static GSubprocess *start_display(void) {
    g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
    g_subprocess_launcher_set_child_setup(launcher, end_with_parent, NULL, NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *screen =
        g_strdup_printf("%dx%dx24", drive_screen().width, drive_screen().height);
    GSubprocess *server =
        g_subprocess_launcher_spawn(launcher, &error, "Xvfb", "-displayfd", "1", "-screen", "0",
                                    screen, "-nolisten", "tcp", "-noreset", NULL);
    g_assert_no_error(error);
    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(server));
    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(output), FALSE);
    g_autofree char *number = g_data_input_stream_read_line(output, NULL, NULL, NULL);
    g_assert_nonnull(number);
    g_autofree char *display = g_strconcat(":", number, NULL);
    g_setenv("DISPLAY", display, TRUE);
    return server;
}

int drive_tests(void) {
    static const char *const environment[][2] = {{"GDK_BACKEND", "x11"},
                                                 {"GSK_RENDERER", "cairo"},
                                                 {"GTK_A11Y", "none"},
                                                 {"GSETTINGS_BACKEND", "memory"},
                                                 {"GIO_USE_VFS", "local"},
                                                 {"GIO_USE_VOLUME_MONITOR", "unix"},
                                                 {"GTK_USE_PORTAL", "0"},
                                                 {"ADW_DISABLE_PORTAL", "1"},
                                                 {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
                                                 {"LC_ALL", "C.UTF-8"}};
    for (size_t i = 0; i < G_N_ELEMENTS(environment); i++)
        g_setenv(environment[i][0], environment[i][1], TRUE);
    const char *home = test_file("home", NULL);
    g_mkdir_with_parents(home, 0700);
    g_setenv("XDG_DATA_HOME", home, TRUE);
    g_setenv("XDG_CONFIG_HOME", home, TRUE);
    g_setenv("XDG_STATE_HOME", home, TRUE);
    if (g_getenv("LEVELWRIGHT_KEPT_SETTINGS")) {
        g_setenv("GSETTINGS_BACKEND", "keyfile", TRUE);
        g_setenv("XDG_CONFIG_HOME", g_getenv("LEVELWRIGHT_KEPT_SETTINGS"), TRUE);
    }
    g_autoptr(GSubprocess) server = start_display();
    application = lw_application_new();
    g_assert_true(g_application_register(application, NULL, NULL));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-font-name",
                 "Cantarell 11", NULL);
    return g_test_run();
}
