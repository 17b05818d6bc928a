#include "search/region.h"

#include "core/error.h"

#include <string.h>

static gboolean read_index(const char *text, int *index) {
    gint64 number = 0;
    gboolean read = g_ascii_string_to_signed(text, 10, G_MININT, G_MAXINT, &number, NULL);
    *index = (int)number;
    return read;
}

gboolean lw_region_parse(const char *text, const LwAxes *axes, LwRegion *region, GError **error) {
    const char *names[LW_MAX_AXES + 1] = {0};
    region->n_axes = axes->n;
    for (int i = 0; i < axes->n; i++) {
        names[i] = axes->axis[i].name;
        region->low[i] = G_MININT;
        region->high[i] = G_MAXINT;
    }
    g_auto(GStrv) parts = lw_axes_split(text);
    for (char **part = parts; *part; part++) {
        g_autofree char *name = lw_axis_metric_name(*part);
        int i = 0;
        while (names[i] && strcmp(names[i], name) != 0)
            i++;
        if (!names[i])
            return lw_fail_unknown(error, "axis", name, names);
        g_auto(GStrv) fields = g_strsplit(*part + strlen(name), ":", -1);
        if (g_strv_length(fields) != 3 || !read_index(fields[1], &region->low[i]) ||
            !read_index(fields[2], &region->high[i]) || region->low[i] > region->high[i])
            return lw_fail(error, "'%s' must be AXIS:FIRST:LAST, with cell indices in rising order",
                           *part);
    }
    return TRUE;
}

gint64 lw_region_distance(const LwRegion *region, const int *cell) {
    gint64 distance = 0;
    for (int i = 0; i < region->n_axes; i++)
        distance +=
            MAX((gint64)region->low[i] - cell[i], 0) + MAX((gint64)cell[i] - region->high[i], 0);
    return distance;
}
