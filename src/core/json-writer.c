#include "core/json-writer.h"

#include "core/number.h"

#include <math.h>
#include <string.h>

struct LwWriter {
    GString *text;
    GString *closers; /* the bracket that ends each open container */
    gsize open_depth;
    gboolean first, keeps_bits;
};

LwWriter *lw_writer_new(int open_depth) {
    LwWriter *writer = g_new(LwWriter, 1);
    *writer = (LwWriter){g_string_new(NULL), g_string_new(NULL), open_depth, TRUE};
    return writer;
}

void lw_writer_free(LwWriter *writer) {
    if (!writer)
        return;
    g_string_free(writer->text, TRUE);
    g_string_free(writer->closers, TRUE);
    g_free(writer);
}

void lw_writer_keep_bits(LwWriter *writer) {
    writer->keeps_bits = TRUE;
}

static void new_line(LwWriter *writer) {
    g_string_append_c(writer->text, '\n');
    for (gsize i = 0; i < writer->closers->len; i++)
        g_string_append(writer->text, "  ");
}

static void quote(GString *out, const char *text) {
    g_autofree char *valid = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    g_string_append_c(out, '"');
    for (const guchar *c = (const guchar *)(valid ? valid : text); *c; c++) {
        if (*c == '"' || *c == '\\')
            g_string_append_c(out, '\\');
        if (*c == '\n')
            g_string_append(out, "\\n");
        else if (*c < 0x20)
            g_string_append_printf(out, "\\u%04x", *c);
        else
            g_string_append_c(out, (char)*c);
    }
    g_string_append_c(out, '"');
}

static GString *begin_value(LwWriter *writer, const char *key) {
    gboolean open = writer->closers->len > 0 && writer->closers->len <= writer->open_depth;
    if (!writer->first)
        g_string_append_c(writer->text, ',');
    if (open)
        new_line(writer);
    if (key) {
        quote(writer->text, key);
        g_string_append(writer->text, open ? ": " : ":");
    }
    writer->first = FALSE;
    return writer->text;
}

static void begin_container(LwWriter *writer, const char *key, const char *brackets) {
    GString *text = begin_value(writer, key);
    g_string_append_c(text, brackets[0]);
    g_string_append_c(writer->closers, brackets[1]);
    writer->first = TRUE;
}

void lw_write_object(LwWriter *writer, const char *key) {
    begin_container(writer, key, "{}");
}

void lw_write_list(LwWriter *writer, const char *key) {
    begin_container(writer, key, "[]");
}

void lw_write_end(LwWriter *writer) {
    gsize depth = writer->closers->len;
    char closer = writer->closers->str[depth - 1];
    g_string_truncate(writer->closers, depth - 1);
    if (!writer->first && depth <= writer->open_depth)
        new_line(writer);
    g_string_append_c(writer->text, closer);
    if (depth == 1)
        g_string_append_c(writer->text, '\n');
    writer->first = FALSE;
}

const char *lw_writer_finish(LwWriter *writer) {
    while (writer->closers->len)
        lw_write_end(writer);
    return writer->text->str;
}

void lw_write_text(LwWriter *writer, const char *key, const char *text) {
    if (text)
        quote(begin_value(writer, key), text);
    else
        g_string_append(begin_value(writer, key), "null");
}

/* Such files are for programs, so speed counts for more than the shortest text. */
static void write_exactly(GString *out, double value) {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    guint64 bits;
    memcpy(&bits, &value, sizeof bits);
    if (!isfinite(value) || (value == 0 && signbit(value)))
        g_snprintf(text, sizeof text, "\"%016" G_GINT64_MODIFIER "x\"", bits);
    else if (fabs(value) < G_MAXINT && value == (int)value)
        g_snprintf(text, sizeof text, "%d", (int)value);
    else
        g_ascii_dtostr(text, sizeof text, value);
    g_string_append(out, text);
}

void lw_write_real(LwWriter *writer, const char *key, double value) {
    if (writer->keeps_bits) {
        write_exactly(begin_value(writer, key), value);
        return;
    }
    LwNumberText number = isfinite(value) ? lw_number(value) : (LwNumberText){"null"};
    g_string_append(begin_value(writer, key), number.text);
}

void lw_write_int(LwWriter *writer, const char *key, gint64 value) {
    g_string_append_printf(begin_value(writer, key), "%" G_GINT64_FORMAT, value);
}

void lw_write_bool(LwWriter *writer, const char *key, gboolean value) {
    g_string_append(begin_value(writer, key), value ? "true" : "false");
}
