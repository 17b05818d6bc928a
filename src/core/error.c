#include "core/error.h"

#include "core/translation.h"

#include <string.h>

G_DEFINE_QUARK(levelwright_error, lw_error)

enum {
    LONGEST_MESSAGE = 4000, /* characters; it may quote a whole file that has no line ends */
    LONGEST_WORD = 200,     /* for which the nearest name is looked for */
};

/* Keeps both ends, which hold the place and the cause. */
static char *shorten(const char *message) {
    glong length = g_utf8_strlen(message, -1);
    if (length <= LONGEST_MESSAGE)
        return g_strdup(message);
    g_autofree char *start = g_utf8_substring(message, 0, LONGEST_MESSAGE / 8);
    return g_strconcat(start, "…", g_utf8_offset_to_pointer(message, length - LONGEST_MESSAGE / 8),
                       NULL);
}

gboolean lw_fail(GError **error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(lw_translate(format), arguments);
    va_end(arguments);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_autofree char *brief = shorten(valid);
    g_set_error_literal(error, LW_ERROR, LW_ERROR_INPUT, brief);
    return FALSE;
}

static size_t edit_distance(const char *a, const char *b) {
    size_t length = strlen(b);
    g_autofree size_t *row = g_new0(size_t, length + 1);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[j - 1]));
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

gboolean lw_fail_unknown(GError **error, const char *what, const char *name,
                         const char *const *known) {
    what = lw_translate(what);
    const char *nearest = NULL;
    size_t least = strlen(name) / 3 + 2;
    gboolean is_word = strlen(name) <= LONGEST_WORD;
    for (int i = 0; known[i]; i++) {
        size_t distance = is_word ? edit_distance(name, known[i]) : least;
        if (distance < least) {
            least = distance;
            nearest = known[i];
        }
    }
    if (!known[0])
        return lw_fail(error, "unknown %s '%s'; there are none here", what, name);
    if (nearest && g_strv_length((char **)known) > 12)
        return lw_fail(error, "unknown %s '%s'; did you mean '%s'?", what, name, nearest);
    g_autofree char *list = g_strjoinv(", ", (char **)known);
    if (nearest)
        return lw_fail(error, "unknown %s '%s'; did you mean '%s'? The choices are %s", what, name,
                       nearest, list);
    return lw_fail(error, "unknown %s '%s'; the choices are %s", what, name, list);
}
