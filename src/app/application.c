#include "app/intake.h"
#include "app/widgets/preferences.h"
#include "config.h"
#include "window-resources.h"
#include <glib/gi18n.h>

static void on_activate(GtkApplication *application) {
    lw_window_new(application);
}

static void on_open(GtkApplication *application, GFile **files, int n_files) {
    for (int i = 0; i < n_files; i++) {
        const char *path = g_file_peek_path(files[i]);
        g_autofree char *uri = g_file_get_uri(files[i]);
        lw_window_take_file(lw_window_new(application), path ? path : uri);
    }
}

GApplication *lw_application_new(void) {
    g_resources_register(lw_window_get_resource());
    g_set_application_name("Levelwright");
    AdwApplication *application =
        adw_application_new(LW_APP_ID, G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE);
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
    g_signal_connect_after(application, "startup", G_CALLBACK(lw_preferences_add_style), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    g_signal_connect(application, "open", G_CALLBACK(on_open), NULL);
    lw_application_keep_work(GTK_APPLICATION(application));
    lw_application_show_notices();
    return G_APPLICATION(application);
}
