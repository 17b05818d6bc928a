/* A first pass over JSON text, for what json-glib gets wrong: it recurses without a limit, reads
 * 010 as 8, lets long numbers wrap round, is silent on a key that is given twice, and words the
 * commonest slips obscurely. */
#pragma once

#include <glib.h>

/* Keys that their objects already had. */
typedef struct {
    int count;
    int line;  /* of the first */
    char *key; /* owned; the first, or NULL */
} LwJsonRepeats;

/* Changes @text in place, keeping every line and column: comments become blanks, and numbers are
 * respelled where need be. @origin names it in errors. Sets @repeats if it succeeds. */
gboolean lw_json_prepare(char *text, const char *origin, LwJsonRepeats *repeats, GError **error);
