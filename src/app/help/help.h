/* The windows that explain the program. Each is shown over @parent, and goes when it is closed. */
#pragma once

#include <adwaita.h>

/* The keys of actions are read from @parent's widgets, where they are bound. */
void lw_show_shortcuts(GtkWindow *parent);
void lw_show_terms(GtkWindow *parent);
void lw_show_about(GtkWindow *parent);

/* What is bound under @root: a new table from each action's name to its keys, with spaces between.
 */
GHashTable *lw_bound_keys(GtkWidget *root);
