/* Shows a table as a grid of labels. */
#pragma once

#include "core/table.h"

#include <adwaita.h>

/* It scrolls sideways when it is too wide. Of a very long table it shows the beginning. */
GtkWidget *lw_table_view_new(const LwTable *table);
