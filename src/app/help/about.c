#include "app/help/help.h"
#include "config.h"

#include <glib/gi18n.h>
#include <gsl/gsl_version.h>

static const char *works[] = {
    "Colan F. Biemer (2025). Dynamic Difficulty Adjustment via Procedural Level Generation Guided "
    "by a Markov Decision Process",
    "Michael Cerny Green, Ahmed Khalifa, M Charity and Julian Togelius (2022). Persona-driven "
    "Dominant/Submissive Map (PDSM) Generation for Tutorials",
    "Pedro M. Fernandes, Jonathan Jørgensen and Niels N. T. G. Poldervaart (2021). Adapting "
    "Procedural Content Generation to Player Personas Through Evolution",
    "Michael P. Probst (2021). Influencing Game Event Sequences in Procedurally Generated Levels "
    "for Roguelike Games",
    "Antonios Liapis, Christoffer Holmgård, Georgios N. Yannakakis and Julian Togelius (2015). "
    "Procedural Personas as Critics for Dungeon Generation",
    NULL,
};

/* For a bug report, and so not translated. */
static char *describe_system(GtkWindow *window) {
    g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
    return g_strdup_printf(
        "Levelwright %s\nGTK %u.%u.%u\nlibadwaita %u.%u.%u\nGLib %u.%u.%u\nCairo %s\nPango %s\n"
        "GSL %s\n\nSystem: %s\nProcessors: %u\nDisplay: %s\nRenderer: %s\n",
        LW_VERSION, gtk_get_major_version(), gtk_get_minor_version(), gtk_get_micro_version(),
        adw_get_major_version(), adw_get_minor_version(), adw_get_micro_version(),
        glib_major_version, glib_minor_version, glib_micro_version, cairo_version_string(),
        pango_version_string(), gsl_version, system ? system : "unknown", g_get_num_processors(),
        G_OBJECT_TYPE_NAME(gtk_widget_get_display(GTK_WIDGET(window))),
        G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window))));
}

void lw_show_about(GtkWindow *parent) {
    g_autofree char *system = describe_system(parent);
    AdwAboutWindow *about = g_object_new(
        ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "destroy-with-parent", TRUE,
        "application-name", "Levelwright", "application-icon", LW_APP_ID, "version", LW_VERSION,
        "comments",
        _("A research workbench for procedural level generation. It implements the methods of the "
          "five works under Acknowledgements, whose authors had no part in it."),
        "debug-info", system, "debug-info-filename", "levelwright-debug.txt", NULL);
    adw_about_window_add_acknowledgement_section(about, _("Methods and games from"), works);
    adw_about_window_add_legal_section(
        about, _("GNU Scientific Library"), NULL, GTK_LICENSE_CUSTOM,
        _("Levelwright uses GSL for least squares and distributions. GSL comes with no warranty, "
          "under the <a href=\"https://www.gnu.org/licenses/gpl-3.0.html\">GNU General Public "
          "License, version 3 or later</a>, whose terms apply to any copy that is linked with "
          "it."));
    gtk_window_present(GTK_WINDOW(about));
}
