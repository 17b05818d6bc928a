/* The one error domain, and help with wording errors. */
#pragma once

#include <glib.h>

#define LW_ERROR (lw_error_quark())

typedef enum {
    LW_ERROR_INPUT,     /* a file or a value is wrong: exit status 1 */
    LW_ERROR_USAGE,     /* the command line is malformed: exit status 2 */
    LW_ERROR_CUT_SHORT, /* a job's task failed, but the job kept what it had found: exit status 1 */
} LwError;

GQuark lw_error_quark(void);

/* Sets an LW_ERROR_INPUT error and returns FALSE, for `return lw_fail(error, ...)`. Messages
 * start in lower case and have no final stop, so that callers can prefix the file and place.
 * @format is translated here, but its arguments are not. */
gboolean lw_fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Fails with "unknown WHAT 'NAME'", then the nearest of the NULL-terminated @known if one is near,
 * or else all of them. @what is a noun in English, and is translated here. */
gboolean lw_fail_unknown(GError **error, const char *what, const char *name,
                         const char *const *known);
