/* Findings as files. */
#pragma once

#include "engine/findings.h"

#define LW_REPORT_NAME "report.html"

/* Writes into @folder a CSV file for each table, a picture for each figure, and one HTML page that
 * holds them all and needs no other file. */
gboolean lw_report_write(const LwFindings *findings, const char *folder, GError **error);
/* The name of the file that it writes for one of the items. */
char *lw_report_file(const LwFindings *findings, guint index);
