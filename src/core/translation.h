/* Translation, which only the window turns on. Scripts read the command line's messages, and a game
 * that links the director library has a locale and a text domain of its own. */
#pragma once

/* Makes ours the process's text domain, so that _() and layouts use it too. Call it before any
 * thread starts. $LEVELWRIGHT_LOCALEDIR replaces the folder of installed translations. */
void lw_translation_start(void);

/* @text in the user's language after lw_translation_start(), and otherwise @text itself. */
const char *lw_translate(const char *text) __attribute__((format_arg(1)));
