#include "app/widgets/preferences.h"

#include "config.h"

static const char *const panels[][2] = {{"show_setup", "show-setup"},
                                        {"show_previewer", "show-previewer"}};

/* GSettings aborts on a key that is missing, as from the schema of an older installation. */
static GSettings *open_from(GSettingsSchemaSource *source) {
    static const char *const keys[] = {"window-size", "maximized", "show-setup", "show-previewer",
                                       "panes",       "style",     "last-folder"};
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, LW_APP_ID, TRUE) : NULL;
    gboolean whole = schema != NULL;
    for (size_t i = 0; whole && i < G_N_ELEMENTS(keys); i++)
        whole = g_settings_schema_has_key(schema, keys[i]);
    return whole ? g_settings_new_full(schema, NULL, NULL) : NULL;
}

/* The program's own schema comes first: that of its build folder, or of its prefix, which need not
 * be among the system's data folders. */
static GSettings *open_settings(void) {
    static const char *const places[] = {"data", "share/glib-2.0/schemas"};
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    for (size_t i = 0; folder && i < G_N_ELEMENTS(places); i++) {
        g_autofree char *path = g_build_filename(folder, "..", places[i], NULL);
        g_autoptr(GSettingsSchemaSource) source =
            g_settings_schema_source_new_from_directory(path, NULL, FALSE, NULL);
        GSettings *settings = open_from(source);
        if (settings)
            return settings;
    }
    return open_from(g_settings_schema_source_get_default());
}

static GSettings *stored(void) {
    static GSettings *settings;
    static gboolean tried;
    if (!tried)
        settings = open_settings();
    tried = TRUE;
    return settings;
}

/* Takes a floating @value. What has not changed is not written. */
static void store(const char *key, GVariant *value) {
    g_autoptr(GVariant) held = g_variant_ref_sink(value);
    g_autoptr(GVariant) before = stored() ? g_settings_get_value(stored(), key) : NULL;
    if (before && !g_variant_equal(before, held))
        g_settings_set_value(stored(), key, held);
}

void lw_preferences_add_style(GApplication *application) {
    AdwStyleManager *style = adw_style_manager_get_default();
    g_autoptr(GPropertyAction) action = g_property_action_new("style", style, "color-scheme");
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
    if (stored())
        g_settings_bind(stored(), "style", style, "color-scheme", G_SETTINGS_BIND_DEFAULT);
}

/* Calls @visit for each GtkPaned, with the name of its first pane. */
static void visit_panes(GtkWidget *widget, void (*visit)(GtkPaned *, const char *, gpointer),
                        gpointer data) {
    GtkWidget *first = GTK_IS_PANED(widget) ? gtk_paned_get_start_child(GTK_PANED(widget)) : NULL;
    if (first)
        visit(GTK_PANED(widget), gtk_widget_get_name(first), data);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        visit_panes(child, visit, data);
}

static void restore_pane(GtkPaned *paned, const char *name, gpointer positions) {
    int position = 0;
    if (g_variant_lookup(positions, name, "i", &position) && position > 0)
        gtk_paned_set_position(paned, position);
}

static void note_pane(GtkPaned *paned, const char *name, gpointer positions) {
    gboolean moved = FALSE;
    g_object_get(paned, "position-set", &moved, NULL);
    if (moved)
        g_variant_builder_add(positions, "{si}", name, gtk_paned_get_position(paned));
}

static void note_window(GtkWindow *window) {
    int width, height;
    gtk_window_get_default_size(window, &width, &height);
    store("window-size", g_variant_new("(ii)", width, height));
    store("maximized", g_variant_new_boolean(gtk_window_is_maximized(window)));
    GVariantBuilder positions;
    g_variant_builder_init(&positions, G_VARIANT_TYPE("a{si}"));
    visit_panes(GTK_WIDGET(window), note_pane, &positions);
    store("panes", g_variant_builder_end(&positions));
}

/* Which screen a window will get is not known before it is shown. */
static GdkRectangle largest_screen(GtkWindow *window) {
    GListModel *monitors = gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(window)));
    GdkRectangle largest = {0}, area;
    for (guint i = 0; i < g_list_model_get_n_items(monitors); i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors, i);
        gdk_monitor_get_geometry(monitor, &area);
        if (area.width * area.height > largest.width * largest.height)
            largest = area;
    }
    return largest.width ? largest : (GdkRectangle){0, 0, G_MAXSHORT, G_MAXSHORT};
}

void lw_preferences_follow_window(GtkWindow *window, GtkBuilder *builder) {
    if (!stored())
        return;
    int width, height;
    GdkRectangle screen = largest_screen(window);
    g_settings_get(stored(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, CLAMP(width, 1, screen.width),
                                CLAMP(height, 1, screen.height));
    if (g_settings_get_boolean(stored(), "maximized"))
        gtk_window_maximize(window);
    /* Each window keeps its own panels while it is open. */
    for (size_t i = 0; i < G_N_ELEMENTS(panels); i++)
        g_settings_bind(stored(), panels[i][1], gtk_builder_get_object(builder, panels[i][0]),
                        "active",
                        G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET | G_SETTINGS_BIND_GET_NO_CHANGES |
                            G_SETTINGS_BIND_NO_SENSITIVITY);
    g_autoptr(GVariant) positions = g_settings_get_value(stored(), "panes");
    visit_panes(GTK_WIDGET(window), restore_pane, positions);
    g_signal_connect(window, "unrealize", G_CALLBACK(note_window), NULL);
}

void lw_preferences_recall_folder(GtkFileChooser *chooser) {
    g_autofree char *path = NULL;
    if (stored())
        g_settings_get(stored(), "last-folder", "^ay", &path);
    g_autoptr(GFile) folder =
        path && g_file_test(path, G_FILE_TEST_IS_DIR) ? g_file_new_for_path(path) : NULL;
    if (folder)
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
}

void lw_preferences_note_folder(GFile *chosen) {
    g_autoptr(GFile) folder = g_file_get_parent(chosen);
    if (folder && g_file_peek_path(folder))
        store("last-folder", g_variant_new_bytestring(g_file_peek_path(folder)));
}
