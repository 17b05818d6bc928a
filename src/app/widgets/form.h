/* A form made from a table of parameters. Rare ones are folded away, and a value that is refused
 * shows the reason under its row. */
#pragma once

#include "games/game.h"

#include <adwaita.h>

typedef gboolean (*LwSetFunc)(gpointer data, const char *name, const char *value, GError **error);

GtkWidget *lw_form_new(LwSetFunc set, gpointer data);
/* Shows @params with @settings applied, but for those in @left_out, written "axes|seed" or NULL.
 * What the user is typing is left alone. */
void lw_form_show(GtkWidget *widget, const LwParams *params, const LwSettings *settings,
                  const char *left_out);
/* Whether every row holds a value that was taken. If not, the first that doesn't gets the focus. */
gboolean lw_form_check(GtkWidget *widget);
/* For the rows that lw_form_show() makes next. @personas may be NULL, and must last until then. */
void lw_form_explain_personas(GtkWidget *widget, const LwPersona *personas);
/* For an LwSetFunc whose form has settings of its own: puts @value into @settings if @params take
 * it. */
gboolean lw_form_take(LwParams *params, LwSettings *settings, const char *name, const char *value,
                      GError **error);
