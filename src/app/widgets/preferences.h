/* What is remembered from one start to the next, in GSettings. Without the schema nothing is. */
#pragma once

#include <adwaita.h>

/* Applies the remembered style, and adds the action "app.style", which changes it. */
void lw_preferences_add_style(GApplication *application);
/* Gives @window its remembered size and panes, and remembers them when it closes. @builder has the
 * toggles "show_setup" and "show_previewer". */
void lw_preferences_follow_window(GtkWindow *window, GtkBuilder *builder);

/* Starts @chooser in the folder that the last one was answered in. */
void lw_preferences_recall_folder(GtkFileChooser *chooser);
void lw_preferences_note_folder(GFile *chosen);
