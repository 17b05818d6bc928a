/* Writes JSON as it goes. JsonGenerator needs the whole tree in memory first, and prints 0.1 as
 * 0.10000000000000001; this prints the shortest exact number, and one record a line. */
#pragma once

#include <glib.h>

typedef struct LwWriter LwWriter;

/* Containers nested up to @open_depth deep get a line for each member. */
LwWriter *lw_writer_new(int open_depth);
void lw_writer_free(LwWriter *writer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwWriter, lw_writer_free)
/* From now on, what a JSON number can't hold (NaN, infinities, -0) is written as a text of its 64
 * bits in hexadecimal. See lw_json_accept_bits(). */
void lw_writer_keep_bits(LwWriter *writer);
/* Closes whatever is open, and returns the text, which belongs to the writer. */
const char *lw_writer_finish(LwWriter *writer);

/* @key is NULL inside a list and at the top. */
void lw_write_object(LwWriter *writer, const char *key);
void lw_write_list(LwWriter *writer, const char *key);
void lw_write_end(LwWriter *writer);
/* A NULL text, and a number that is not finite, are written as null. */
void lw_write_text(LwWriter *writer, const char *key, const char *text);
void lw_write_real(LwWriter *writer, const char *key, double value);
void lw_write_int(LwWriter *writer, const char *key, gint64 value);
void lw_write_bool(LwWriter *writer, const char *key, gboolean value);
