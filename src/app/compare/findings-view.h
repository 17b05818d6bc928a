/* Shows findings: their notes, tables and figures, under a button that saves the report. */
#pragma once

#include "app/document/document.h"
#include "engine/findings.h"

#include <adwaita.h>

/* Until there are findings it shows @title and @advice. */
GtkWidget *lw_findings_view_new(LwDocument *document, const char *title, const char *advice);
/* Has the window ask before it closes on findings whose report was not saved, and keeps them
 * on show after an error. For one view. */
void lw_findings_view_guard(GtkWidget *view);
/* Shows @error if there is one, or else @findings, which may be NULL. */
void lw_findings_view_show(GtkWidget *view, const LwFindings *findings, const GError *error);
/* Adds @widget under the findings that are shown, until others are. */
void lw_findings_view_append(GtkWidget *view, GtkWidget *widget);
/* A job's `done`, for a job whose output is findings and whose `data` is the view. */
void lw_findings_view_done(gpointer view, gpointer input, gpointer findings, const GError *error);
