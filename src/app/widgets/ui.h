/* Small helps for building widgets. */
#pragma once

#include <adwaita.h>

/* Loads ui/NAME.ui. Each widget gets its id as its name, and a button with only an icon gets its
 * tooltip as its accessible label. */
GtkBuilder *lw_ui_load(const char *name);
#define LW_BIND(builder, self, id) ((self)->id = (gpointer)gtk_builder_get_object(builder, #id))
/* Calls @func with @self first when the button called @id is clicked. */
void lw_ui_on_click(GtkBuilder *builder, const char *id, GCallback func, gpointer self);
/* Connects to a controller, with @self first, and adds the controller to @widget if it is new. */
void lw_ui_listen(gpointer widget, gpointer controller, const char *signal, GCallback func,
                  gpointer self);
/* Puts @child into the AdwBin called @id, and returns it. */
GtkWidget *lw_ui_fill(GtkBuilder *builder, const char *id, GtkWidget *child);
/* Returns the builder's widget "root", floating, which from now owns @self. Frees @builder. */
GtkWidget *lw_ui_finish(GtkBuilder *builder, gpointer self, GDestroyNotify free_self);
/* What lw_ui_finish() gave @root. */
gpointer lw_ui_self(gpointer root);

void lw_ui_describe(gpointer widget, const char *label);
/* Left-aligned plain text. @style is a style class, or NULL. */
GtkWidget *lw_label_new(const char *text, const char *style, gboolean wraps);
/* Shows @text, or hides the label if it is NULL or empty. */
void lw_label_show(GtkLabel *label, const char *text);
/* The same for an error, as a sentence. */
void lw_label_show_error(GtkLabel *label, const GError *error);
/* An engine's message, with a capital where it does not begin with a path. */
char *lw_sentence(const char *message);
/* Labels any button with the last part of @path, cut short if need be. */
void lw_button_show_path(GtkButton *button, const char *path);
void lw_ui_remove_children(gpointer box);
/* For a widget that may hold a text field, which warns if it is disabled while it has the focus. */
void lw_ui_enable(GtkWidget *widget, gboolean enabled);
/* Has the focused text field hand over what was typed, as it does when it is left. */
void lw_ui_finish_typing(GtkWindow *window);
/* The first widget under @root that is on screen and has the name or style class @name. */
GtkWidget *lw_ui_find(GtkWidget *root, const char *name);
