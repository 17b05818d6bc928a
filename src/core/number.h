/* Numbers as text, with a decimal point in every locale. The result is a value, so
 * `lw_number(x).text` can be passed straight to a function. */
#pragma once

#include <glib.h>

typedef struct {
    char text[40];
} LwNumberText;

/* The shortest text that reads back as exactly @value. */
LwNumberText lw_number(double value);
/* For people: about four significant digits, and a dash for NaN. */
LwNumberText lw_number_short(double value);
/* For people, with the same dash. From 1e21 on it has an exponent. */
LwNumberText lw_number_fixed(double value, int decimals);
/* For people: 12,345. */
LwNumberText lw_number_grouped(gint64 value);
/* Whether all of @text is one finite number. */
gboolean lw_number_parse(const char *text, double *value);
