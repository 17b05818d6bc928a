/* A first pass over JSON text, for what json-glib gets wrong: it recurses without a limit, reads
 * 010 as 8, lets long numbers wrap round, and words the commonest slips obscurely. */
#pragma once

#include <glib.h>

/* Changes @text in place, keeping every line and column: comments become blanks, and numbers are
 * respelled where need be. @origin names it in errors. */
gboolean lw_json_prepare(char *text, const char *origin, GError **error);
