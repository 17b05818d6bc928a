#include "games/metric.h"

#include "core/error.h"

#include <string.h>

gboolean lw_metric_parse(const char *expression, LwMetric *metric) {
    static const LwMetric forms[] = {
        {"count(", "How many tiles are one of", 0, 0, 0, LW_METRIC_COUNT},
        {"share(", "The share of tiles that are one of", 0, 1, 20, LW_METRIC_SHARE},
        {"slices(", "The share of slices that hold one of", 0, 1, 20, LW_METRIC_SLICES},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
        size_t prefix = strlen(forms[i].name), length = strlen(expression);
        if (!g_str_has_prefix(expression, forms[i].name) || length < prefix + 2 ||
            expression[length - 1] != ')')
            continue;
        g_autofree char *tiles = g_strndup(expression + prefix, length - prefix - 1);
        g_autofree char *help = g_strdup_printf("%s %s", forms[i].help, tiles);
        *metric = forms[i];
        metric->name = g_intern_string(expression);
        metric->help = g_intern_string(help);
        metric->tiles = g_intern_string(tiles);
        return TRUE;
    }
    return FALSE;
}

int lw_metric_find(const LwMetric *metrics, int n, const char *name, GError **error) {
    g_autofree const char **names = g_new0(const char *, n + 1);
    for (int i = 0; i < n; i++) {
        if (strcmp(metrics[i].name, name) == 0)
            return i;
        names[i] = metrics[i].name;
    }
    lw_fail_unknown(error, "metric", name, names);
    return -1;
}

static int count_tiles(const LwGrid *level, const char *tiles) {
    guint8 wanted[256] = {0};
    for (const char *tile = tiles; *tile; tile++)
        wanted[(guchar)*tile] = 1;
    int count = 0, area = level->width * level->height;
    for (int i = 0; i < area; i++)
        count += wanted[(guchar)level->tiles[i]];
    return count;
}

/* Gives each set of tiles a bit, so that one pass over a slice finds all the sets it holds. */
static double share_of_slices(const LwGrid *level, const char *tiles, LwTravel travel) {
    guint8 sets[256] = {0};
    int last_set = 0;
    for (const char *tile = tiles; *tile; tile++) {
        if (*tile == ' ')
            last_set = MIN(last_set + 1, 7);
        else
            sets[(guchar)*tile] |= 1U << last_set;
    }
    int length = lw_grid_length(level, travel), span = lw_grid_span(level, travel), held = 0;
    int stride = travel == LW_TRAVEL_RIGHT ? level->width : 1;
    for (int along = 0; along < length; along++) {
        const char *slice = level->tiles + lw_grid_index(level, travel, along, 0);
        unsigned found = 0;
        for (int i = 0; i < span; i++)
            found |= sets[(guchar)slice[i * stride]];
        for (int set = 0; set <= last_set; set++)
            held += (int)(found >> set & 1);
    }
    return (double)held / ((last_set + 1) * length);
}

double lw_metric_count_tiles(const LwMetric *metric, const LwGrid *level, LwTravel travel) {
    if (metric->kind == LW_METRIC_SLICES)
        return share_of_slices(level, metric->tiles, travel);
    double count = count_tiles(level, metric->tiles);
    return metric->kind == LW_METRIC_SHARE ? count / (level->width * level->height) : count;
}
