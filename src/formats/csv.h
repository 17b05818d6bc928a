/* Tables as CSV (RFC 4180). */
#pragma once

#include "core/table.h"

/* Numbers are exact. A column with margins is followed by one called NAME-margin. Text that a
 * spreadsheet would take for a formula gets an apostrophe in front. */
char *lw_csv_text(const LwTable *table);
