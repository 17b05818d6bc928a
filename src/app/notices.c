/* Brings what the engine logs under LW_NOTICES, from any thread, to the window in use. */
#include "app/widgets/ui.h"
#include "app/window.h"
#include "core/text.h"

static gboolean deliver(gpointer text) {
    GApplication *application = g_application_get_default();
    GtkWindow *root =
        application ? gtk_application_get_active_window(GTK_APPLICATION(application)) : NULL;
    const LwWindow *window = root ? lw_ui_self(root) : NULL;
    if (window)
        lw_document_note(window->document, text);
    return G_SOURCE_REMOVE;
}

static void on_logged(const char *domain, GLogLevelFlags level, const char *text, gpointer unused) {
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, g_strdup(text), g_free);
}

void lw_application_show_notices(void) {
    g_log_set_handler(LW_NOTICES, G_LOG_LEVEL_MESSAGE, on_logged, NULL);
}
