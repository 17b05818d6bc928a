/* The toolbar of Explore: which run is shown, and how. */
#pragma once

#include "analysis/map.h"
#include "app/document/document.h"

#include <adwaita.h>

/* @changed is called with @data when the user has changed the view. */
GtkWidget *lw_map_controls_new(LwDocument *document, void (*changed)(gpointer data), gpointer data);
/* The settings for lw_view_map(), without any that @result can't satisfy. They belong to it. */
const LwSettings *lw_map_controls_view(GtkWidget *controls, const LwResult *result);
/* Shows what @map was made with. */
void lw_map_controls_show(GtkWidget *controls, const LwMap *map);
