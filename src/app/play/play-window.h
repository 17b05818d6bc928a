/* The window in which a person plays. It is hidden when closed. */
#pragma once

#include "app/parts.h"

GtkWidget *lw_play_window_new(LwDocument *document);
/* These three do nothing while a playtest is open in it. The first plays the selection, and the
 * second the chosen progression. */
void lw_play_window_level(GtkWidget *window);
void lw_play_window_progression(GtkWidget *window);
void lw_play_window_playtest(GtkWidget *window, const char *folder);

/* The dialog that makes and opens playtests. */
GtkWidget *lw_playtest_dialog_new(LwDocument *document);
