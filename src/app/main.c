#include "app/window.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc, char **argv) {
    (void)setlocale(LC_ALL, "");
    lw_translation_start();
    g_autoptr(GApplication) application = lw_application_new();
    g_application_set_option_context_summary(application,
                                             _("Opens workspaces, or imports levels or graphs."));
    return g_application_run(application, argc, argv);
}
