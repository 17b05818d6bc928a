#include "core/text.h"

#include "core/error.h"

#include <string.h>

#define MARK "\xef\xbb\xbf"
#define OLD_END_OF_FILE '\x1a'

/* Our files begin with ASCII, so without a mark a wide encoding shows in their first zeros. */
static const char *find_wide_encoding(const guchar *bytes, gsize length) {
    if (length >= 4 && memcmp(bytes, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (length >= 4 && memcmp(bytes, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (length >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1])))
        return "UTF-16LE";
    if (length >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1])))
        return "UTF-16BE";
    return NULL;
}

/* A table, as iconv's code pages may be missing. The five bytes that Windows leaves undefined keep
 * their numbers, so that names that differ in any code page still differ. */
static gunichar from_windows(guchar byte) {
    static const gunichar2 high[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                     0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                     0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                     0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? high[byte - 0x80] : byte;
}

static gboolean is_break(char c) {
    return c == '\n' || c == '\r';
}

/* Line by line, as a log that a spreadsheet saved and we then added to has both encodings. Sets
 * @first to the place of the first line that is not UTF-8, which is @length if there is none. */
static char *to_utf8(const char *bytes, gsize length, gsize *first) {
    GString *text = g_string_sized_new(length);
    const char *from = bytes, *end = bytes + length, *stop;
    *first = length;
    while (!g_utf8_validate_len(from, end - from, &stop)) {
        while (stop > from && !is_break(stop[-1]))
            stop--;
        *first = MIN(*first, (gsize)(stop - bytes));
        g_string_append_len(text, from, stop - from);
        for (from = stop; from < end && !is_break(*from); from++)
            g_string_append_unichar(text, from_windows((guchar)*from));
    }
    return g_string_free(g_string_append_len(text, from, end - from), FALSE);
}

static gboolean ends_line(const char *at) {
    return *at == '\n' || (*at == '\r' && at[1] != '\n' && !(at[1] == '\r' && at[2] == '\n'));
}

/* Files that were joined have a mark, or DOS's end of file, where each part begins or ends. */
static void make_lines_plain(char *text) {
    char *to = text;
    for (const char *from = text; *from; from++) {
        gboolean begins = to == text || to[-1] == '\n';
        if (ends_line(from))
            *to++ = '\n';
        else if (begins && *from == MARK[0] && strncmp(from, MARK, strlen(MARK)) == 0)
            from += strlen(MARK) - 1;
        else if (*from != '\r' && !(*from == OLD_END_OF_FILE && (begins || !from[1])))
            *to++ = *from;
    }
    *to = '\0';
}

/* @bytes is NULL if they looked like UTF-16 or UTF-32, but were not. */
static void refuse_binary(const char *bytes, gsize length, GError **error) {
    if (bytes && length >= 4 &&
        (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xd0\xcf\x11\xe0", 4) == 0))
        lw_fail(error, "this is not a text file but a spreadsheet, a document or an archive; save "
                       "it as CSV or plain text");
    else if (bytes && length >= 2 && memcmp(bytes, "\x1f\x8b", 2) == 0)
        lw_fail(error, "this is not a text file but a compressed one; unpack it");
    else
        lw_fail(error, "this is not a text file");
}

char *lw_text_decode_noting(const char *bytes, gsize length, int *guessed, GError **error) {
    const char *encoding = find_wide_encoding((const guchar *)bytes, length);
    g_autofree char *converted =
        encoding ? g_convert(bytes, (gssize)length, "UTF-8", encoding, NULL, &length, NULL) : NULL;
    if (encoding)
        bytes = converted;
    else if (length == 0)
        bytes = "";
    if (bytes && length >= strlen(MARK) && memcmp(bytes, MARK, strlen(MARK)) == 0) {
        bytes += strlen(MARK);
        length -= strlen(MARK);
    }
    if (!bytes || memchr(bytes, '\0', length)) {
        refuse_binary(bytes, length, error);
        return NULL;
    }
    gsize first;
    char *text = to_utf8(bytes, length, &first);
    int line = first < length;
    for (gsize i = 0; line && i < first; i++)
        line += ends_line(text + i);
    if (guessed)
        *guessed = line;
    make_lines_plain(text);
    return text;
}

char *lw_text_mend(const char *text) {
    gsize first;
    return to_utf8(text, strlen(text), &first);
}

char *lw_text_tidy(const char *text) {
    if (g_str_is_ascii(text))
        return g_strstrip(g_strdup(text));
    g_autofree char *valid = lw_text_mend(text);
    g_autoptr(GString) plain = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c != 0xfeff && c != 0x200b) /* these have no width */
            g_string_append_unichar(plain,
                                    g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR ? ' ' : c);
    }
    /* Composing takes quadratic time at worst, and what is this long is no name. */
    return g_strstrip(plain->len > 1000 ? g_strdup(plain->str)
                                        : g_utf8_normalize(plain->str, -1, G_NORMALIZE_NFC));
}

char *lw_text_printable(const char *text) {
    enum {
        CONTROL_PICTURES = 0x2400,
        REPLACEMENT = 0xfffd
    };
    g_autofree char *valid = lw_text_mend(text);
    GString *shown = g_string_new(NULL);
    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        gboolean unfit = g_unichar_iscntrl(c) || c == 0xfffe || c == 0xffff; /* for XML too */
        g_string_append_unichar(shown, c < ' ' ? CONTROL_PICTURES + c : unfit ? REPLACEMENT : c);
    }
    return g_string_free(shown, FALSE);
}
