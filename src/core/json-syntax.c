#include "core/json-syntax.h"

#include "core/error.h"
#include "core/json-keys.h"
#include "core/sizes.h"

#include <string.h>

enum {
    EXACT_DIGITS = 17 /* of a double */
};

typedef struct {
    char *at;
    const char *comma;  /* the last token, if it is one */
    const char *quoted; /* the same for a text, which may turn out to be a key */
    gsize quoted_length;
    LwJsonKeys *keys;
    int depth, values;
    gboolean begun;
} Scan;

/* Steps over blanks, and makes blanks of comments. */
static void skip_blanks(Scan *scan) {
    for (;; scan->at++) {
        if (g_ascii_isspace(*scan->at))
            continue;
        if (*scan->at != '/')
            return;
        const char *close = scan->at[1] == '*' ? strstr(scan->at + 2, "*/") : NULL;
        if (!close && scan->at[1] != '/')
            return;
        const char *end = close ? close + 2 : scan->at + strcspn(scan->at, "\n");
        for (char *c = scan->at; c < end; c++)
            *c = *c == '\n' ? '\n' : ' ';
    }
}

/* Steps over the digits after a u. Gives their value, or -1 if there are fewer than four. */
static int pass_digits(Scan *scan) {
    int code = 0;
    for (int i = 0; i < 4; i++) {
        if (!g_ascii_isxdigit(*++scan->at))
            return -1;
        code = 16 * code + g_ascii_xdigit_value(*scan->at);
    }
    return code;
}

/* Goes from the u of an escape to the last character that json-glib takes for part of it. That is
 * one too many if digits or the second of a surrogate pair are missing. Were it the closing mark,
 * json-glib would take for brackets what we took for text, and nest without a limit. */
static gboolean pass_code(Scan *scan, GError **error) {
    int code = pass_digits(scan);
    if (code == 0)
        return lw_fail(error, "text can't hold the character \\u0000");
    if (code >= 0xd800 && code <= 0xdfff && *++scan->at == '\\' && *++scan->at == 'u')
        pass_digits(scan);
    return (*scan->at && *scan->at != '"') ||
           lw_fail(error, "a \\u escape is cut short; write a backslash itself as \\\\");
}

/* json-glib takes single quotation marks too, with no escapes between them. */
static gboolean pass_text(Scan *scan, GError **error) {
    const char *start = scan->at;
    char quote = *start;
    for (scan->at++; *scan->at && *scan->at != quote; scan->at++) {
        if (quote != '"' || *scan->at != '\\' || !scan->at[1])
            continue;
        if (*++scan->at == 'u' && !pass_code(scan, error))
            return FALSE;
    }
    if (!*scan->at)
        return lw_fail(error,
                       "the file ends too early: it is truncated, or a quotation is not closed");
    scan->at++;
    scan->quoted = start;
    scan->quoted_length = scan->at - start;
    return TRUE;
}

static void pass_number(Scan *scan) {
    char *number = scan->at;
    size_t length = 0, zeros = 0;
    while (g_ascii_isalnum(number[length]) || (number[length] && strchr(".+-", number[length])))
        length++;
    scan->at += length;
    while (number[zeros] == '0' && g_ascii_isdigit(number[zeros + 1]))
        zeros++;
    length -= zeros;
    memmove(number, number + zeros, length);
    memset(number + length, ' ', zeros);
    if (length <= EXACT_DIGITS || strspn(number, G_CSET_DIGITS) != length ||
        g_ascii_strtoull(number, NULL, 10) <= G_MAXINT64)
        return;
    g_autofree char *exponent = g_strdup_printf("e%zu", length - EXACT_DIGITS);
    memset(number + EXACT_DIGITS, ' ', length - EXACT_DIGITS);
    for (int i = 0; exponent[i]; i++)
        number[EXACT_DIGITS + i] = exponent[i];
}

static gboolean pass_sign(Scan *scan, GError **error) {
    char sign = *scan->at;
    if (sign == '/')
        return lw_fail(error, "a comment must begin with //, or lie between /* and */");
    if ((guchar)sign > 127)
        return lw_fail(error,
                       "the character U+%04X is outside a quotation; JSON needs straight quotation "
                       "marks and plain spaces",
                       g_utf8_get_char_validated(scan->at, -1));
    if ((sign == '{' || sign == '[') && ++scan->depth > LW_MAX_JSON_DEPTH)
        return lw_fail(error, "nested more than %d deep", LW_MAX_JSON_DEPTH);
    if ((sign == ',' || sign == '{' || sign == '[') && ++scan->values > LW_MAX_JSON_VALUES)
        return lw_fail(error, "there are more than the limit of %d values", LW_MAX_JSON_VALUES);
    if (sign == '{' || sign == '[')
        lw_json_keys_open(scan->keys, scan->depth);
    else if (sign == '}' || sign == ']')
        lw_json_keys_close(scan->keys, scan->depth--);
    scan->at++;
    return TRUE;
}

static gboolean pass_token(Scan *scan, GError **error) {
    char first = *scan->at;
    if (!scan->begun && first != '{' && first != '[')
        return lw_fail(error, "this is not a JSON file");
    if (scan->begun && scan->depth == 0)
        return lw_fail(error, "there is more text after the end of the JSON");
    if (scan->comma && (first == '}' || first == ']')) {
        scan->at -= scan->at - scan->comma;
        return lw_fail(error, "take out the comma before the closing bracket");
    }
    scan->begun = TRUE;
    scan->comma = first == ',' ? scan->at : NULL;
    if (first == ':' && scan->quoted)
        lw_json_keys_add(scan->keys, scan->quoted, scan->quoted_length);
    scan->quoted = NULL;
    if (first == '"' || first == '\'')
        return pass_text(scan, error);
    if (!g_ascii_isdigit(first) && first != '.')
        return pass_sign(scan, error);
    pass_number(scan);
    return TRUE;
}

static int line_of(const char *text, const char *place) {
    int line = 1;
    for (const char *c = text; c < place; c++)
        line += *c == '\n';
    return line;
}

gboolean lw_json_prepare(char *text, const char *origin, LwJsonRepeats *repeats, GError **error) {
    g_auto(LwJsonKeys) keys = {0};
    Scan scan = {text, .keys = &keys};
    gboolean ok = TRUE;
    for (skip_blanks(&scan); *scan.at && (ok = pass_token(&scan, error));)
        skip_blanks(&scan);
    if (ok && !scan.begun)
        return lw_fail(error, "%s: the file is empty", origin);
    if (ok && scan.depth == 0) {
        *repeats = (LwJsonRepeats){keys.repeats, keys.place ? line_of(text, keys.place) : 0,
                                   g_steal_pointer(&keys.repeated)};
        return TRUE;
    }
    if (ok)
        lw_fail(error, "the file ends too early: it is truncated, or a bracket is not closed");
    g_prefix_error(error, "%s:%d: ", origin, line_of(text, scan.at));
    return FALSE;
}
