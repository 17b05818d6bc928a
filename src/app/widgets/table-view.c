#include "app/widgets/table-view.h"

#include "app/widgets/ui.h"
#include <glib/gi18n.h>

enum {
    MOST_CELLS = 3000
};

/* A scrolled window swallows the wheel even where it can't move, which would stop the page. */
static GtkWidget *scroll_sideways(GtkGrid *grid) {
    GtkWidget *window = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "vscrollbar-policy",
                                     GTK_POLICY_NEVER, NULL);
    g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(window);
    for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
        g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
        if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
            g_object_set(controller, "flags", GTK_EVENT_CONTROLLER_SCROLL_HORIZONTAL, NULL);
    }
    return window;
}

GtkWidget *lw_table_view_new(const LwTable *table) {
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "halign", GTK_ALIGN_START, "name", "table", NULL);
    int columns = lw_table_columns(table),
        rows = MIN(lw_table_rows(table), MOST_CELLS / MAX(columns, 1));
    gtk_widget_add_css_class(GTK_WIDGET(grid), "table");
    for (int row = -1; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            g_autofree char *text = row < 0 ? g_strdup(table->columns->pdata[column])
                                            : lw_table_cell_text(lw_table_cell(table, row, column));
            GtkWidget *label = lw_label_new(text, row < 0 ? "column-title" : NULL, FALSE);
            gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_NONE);
            gtk_label_set_xalign(GTK_LABEL(label), lw_table_is_numeric(table, column) ? 1 : 0);
            gtk_grid_attach(grid, label, column, row + 1, 1, 1);
        }
    if (rows < lw_table_rows(table))
        gtk_grid_attach(grid,
                        lw_label_new(_("Save the report for the other rows."), "dim-label", FALSE),
                        0, rows + 1, columns, 1);
    return scroll_sideways(grid);
}
