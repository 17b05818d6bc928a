/* The one way in for files that come with no word of what they are. */
#pragma once

#include "app/window.h"
#include "engine/intake.h"

/* Sorts @paths for @game on a worker, asks whatever is left to ask, and then uses them. */
void lw_window_take(LwWindow *window, const char *const *paths, const LwGame *game);
/* The same for Open and the program's arguments, which ask no game server about a file. */
void lw_window_take_file(LwWindow *window, const char *path);
/* Makes a folder the corpus, of the game at hand or else of one that reads it. */
void lw_window_take_corpus(LwWindow *window, const char *folder);

/* A job whose output is an LwIntake. Its `done` and `data` are still to be filled in. */
LwJob lw_sorting_job(const char *const *paths, const LwGame *game);
/* What taking it will do, as in "Open the workspace dungeon.lwb". */
char *lw_intake_describe(const LwIntake *intake);
