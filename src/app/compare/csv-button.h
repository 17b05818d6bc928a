/* A button that asks for a CSV file, reads it on a worker, and then shows the file's name. */
#pragma once

#include "app/document/document.h"
#include "formats/csv-reader.h"

#include <adwaita.h>

/* Either @csv, with whether each of its columns holds numbers, or else @error. All are borrowed. */
typedef void (*LwCsvFunc)(gpointer data, const LwCsv *csv, const gboolean *numeric,
                          const GError *error);

void lw_csv_button_init(GtkButton *button, LwDocument *document, LwCsvFunc then, gpointer data);
/* Has the button of this kind that is under @widget read @path. */
void lw_csv_button_open(GtkWidget *widget, const char *path);
