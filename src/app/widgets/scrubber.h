/* Moves through a replay or a session: play and pause, single steps, and a slider. */
#pragma once

#include <adwaita.h>

/* @step is between whole numbers while it plays. */
typedef void (*LwStepFunc)(gpointer data, double step);

/* It plays at @speed steps a second. */
GtkWidget *lw_scrubber_new(double speed, LwStepFunc show, gpointer data);
/* With @rate above 0 it plays in real time, at that many steps a second however many there are. */
void lw_scrubber_set_rate(GtkWidget *scrubber, double rate);
/* Pauses, and goes to @step of @steps without calling back. */
void lw_scrubber_reset(GtkWidget *scrubber, int steps, double step);
void lw_scrubber_go(GtkWidget *scrubber, double step);
double lw_scrubber_step(GtkWidget *scrubber);
