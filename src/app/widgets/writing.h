/* Writes a page's own files off the main thread. Nothing abandons such a write, and the program
 * outlives it. @origin is any widget of the window; an error is shown there, under @heading. */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

typedef struct {
    /* Runs on a worker. */
    gboolean (*write)(gpointer input, const char *path, GError **error);
    gpointer input; /* owned */
    GDestroyNotify free_input;
    /* Optional; not called if the widget is gone. */
    void (*then)(GtkWidget *origin, gpointer input, gboolean written);
} LwWriting;

void lw_write_later(GtkWidget *origin, const char *heading, const char *path,
                    const LwWriting *writing);
void lw_write_text_later(GtkWidget *origin, const char *heading, const char *path,
                         const char *text);

/* From now, @document tells of the files that are written for @root and its dialogs. */
void lw_writing_tell(GtkWindow *root, LwDocument *document);
