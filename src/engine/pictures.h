/* Pictures of all the runs of one condition of an experiment. Each function adds one to @figures,
 * or none if the @cases have no levels. @view holds a map's parameters, and may be NULL. */
#pragma once

#include "engine/cases.h"
#include "render/figure.h"

/* A heatmap of their levels together; or of the share of them that found each cell, or of their
 * sessions' visits. */
gboolean lw_picture_map(GPtrArray *figures, const GPtrArray *cases, const LwSettings *view,
                        const char *title, GError **error);
/* The best of their levels that pass the view's `filter`, with the path of the persona that it was
 * made for. */
gboolean lw_picture_level(GPtrArray *figures, const GPtrArray *cases, const LwSettings *view,
                          const char *title, GError **error);
