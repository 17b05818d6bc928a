/* Where a person plays a level: the board, the gauges, and the keys that apply. */
#pragma once

#include "app/widgets/ui.h"
#include "players/hands.h"

/* @on_frame is called with @data for each frame in which the level is being played. */
GtkWidget *lw_play_view_new(void (*on_frame)(gpointer data), gpointer data);
/* Keeps a reference to @hands, and takes the focus. With NULL it shows nothing. */
void lw_play_view_show(GtkWidget *view, LwHands *hands);
/* Ends the playing, and lays a message over the level. */
void lw_play_view_end(GtkWidget *view, const char *heading, const char *detail);
