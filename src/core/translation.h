/* Translation, which only the window turns on. Scripts read the command line's messages, and a game
 * that links the director library has a locale and a text domain of its own. */
#pragma once

/* Makes ours the process's text domain, so that _() and layouts use it too. Call it before any
 * thread starts. $LEVELWRIGHT_LOCALEDIR replaces the folder of installed translations. */
void lw_translation_start(void);

/* @text in the user's language after lw_translation_start(), and otherwise @text itself. */
const char *lw_translate(const char *text) __attribute__((format_arg(1)));

/* The same for a text that depends on @count. */
const char *lw_translate_plural(const char *one, const char *many, unsigned long count)
    __attribute__((format_arg(1), format_arg(2)));

/* Mark a literal for the template and translate it. The layers below the window use these in place
 * of _() and ngettext(), and N_() in tables. */
#define LW_(text) lw_translate(text)
#define LW_PLURAL(one, many, count) lw_translate_plural(one, many, (unsigned long)(count))
