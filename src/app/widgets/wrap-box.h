/* A row of widgets that goes on in another line where it would otherwise squeeze them. Those that
 * expand share what is left of their line. */
#pragma once

#include <gtk/gtk.h>

#define LW_TYPE_WRAP_BOX (lw_wrap_box_get_type())
G_DECLARE_FINAL_TYPE(LwWrapBox, lw_wrap_box, LW, WRAP_BOX, GtkWidget)

void lw_wrap_box_append(LwWrapBox *self, GtkWidget *child);
