/* Tables as CSV (RFC 4180). */
#pragma once

#include "core/table.h"

/* Numbers are exact. A column with margins is followed by one called NAME-margin. Text that a
 * spreadsheet would take for a formula gets an apostrophe in front. */
char *lw_csv_text(const LwTable *table);
/* Whether @text is a formula but for any apostrophes in front, and so is written with one more. */
gboolean lw_csv_is_guarded(const char *text);
/* Adds the rows of @table to the file at @path and syncs it, so that a crash loses none. A new or
 * empty file gets the heading first; one with another heading is refused. */
gboolean lw_csv_append(const char *path, const LwTable *table, GError **error);
