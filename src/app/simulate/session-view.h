/* One level of a session, with the curves and the visits up to it. */
#pragma once

#include "app/document/document.h"
#include "engine/played.h"

#include <adwaita.h>

GtkWidget *lw_session_view_new(LwDocument *document);
/* @played may be NULL. */
void lw_session_view_show(GtkWidget *view, const LwPlayed *played);
/* Shows the session after @n_levels levels; with @select, selects where the player then stopped. */
void lw_session_view_go(GtkWidget *view, int n_levels, gboolean select);
