#include "core/translation.h"

#include "config.h"

#include <glib.h>
#include <libintl.h>

static gboolean started;

void lw_translation_start(void) {
    const char *folder = g_getenv("LEVELWRIGHT_LOCALEDIR");
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : LOCALEDIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    started = TRUE;
}

const char *lw_translate(const char *text) {
    return started && *text ? g_dgettext(GETTEXT_PACKAGE, text) : text;
}

const char *lw_translate_plural(const char *one, const char *many, unsigned long count) {
    if (started)
        return g_dngettext(GETTEXT_PACKAGE, one, many, count);
    return count == 1 ? one : many;
}
