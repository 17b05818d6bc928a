/* Folders in the manner of the Video Game Level Corpus: levels, a legend, and perhaps physics. */
#pragma once

#include <glib.h>

/* The text of a game file for the folder at @path. See docs/game-files.md for what is inferred. */
char *lw_vglc_describe(const char *path, GError **error);
