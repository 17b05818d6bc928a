#include "core/number.h"

#include <math.h>
#include <string.h>

static LwNumberText format(double value, int precision, char conversion) {
    char pattern[16];
    LwNumberText number;
    g_snprintf(pattern, sizeof pattern, "%%.%d%c", precision, conversion);
    g_ascii_formatd(number.text, sizeof number.text, pattern, value == 0 ? 0 : value);
    return number;
}

LwNumberText lw_number(double value) {
    for (int precision = 15; precision < 17; precision++) {
        LwNumberText number = format(value, precision, 'g');
        if (g_ascii_strtod(number.text, NULL) == value)
            return number;
    }
    return format(value, 17, 'g');
}

LwNumberText lw_number_short(double value) {
    if (isnan(value) || (fabs(value) >= 1000 && fabs(value) < 1e15))
        return lw_number_fixed(value, 0);
    return format(fabs(value) < 1 ? round(value * 1e4) / 1e4 : value, 4, 'g');
}

LwNumberText lw_number_fixed(double value, int decimals) {
    if (isnan(value))
        return (LwNumberText){"–"};
    /* Digits that did not fit would be cut off, and leave another number. */
    return fabs(value) < 1e21 ? format(value, decimals, 'f') : format(value, 4, 'g');
}

LwNumberText lw_number_grouped(gint64 value) {
    char digits[24];
    int length = g_snprintf(digits, sizeof digits, "%" G_GINT64_FORMAT, value);
    LwNumberText number = {{0}};
    for (int i = 0, at = 0; i < length; i++) {
        if (i > (value < 0) && (length - i) % 3 == 0)
            number.text[at++] = ',';
        number.text[at++] = digits[i];
    }
    return number;
}

gboolean lw_number_parse(const char *text, double *value) {
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value) && !strpbrk(text, "xX");
}
