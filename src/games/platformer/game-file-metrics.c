#include "core/translation.h"
#include "games/platformer/game-file.h"

#include <math.h>

#include <glib/gi18n.h>

enum {
    MAX_FILE_METRICS = 40, /* the rest of a game's places are left for a user's own axes */
    MAX_TILE_SETS = 8
};

#define KINDS "count|share|slices|linearity|solution-length|jumps"
#define COMMON_KEYS "kind|help|low|high|bins|weight"

/* In the order of KINDS. */
static const struct {
    const char *keys, *help;
    int bins;
    LwMetricKind kind;
    LwMeasure measure;
} kinds[] = {
    {COMMON_KEYS "|tiles", "How many tiles are one of", 0, LW_METRIC_COUNT},
    {COMMON_KEYS "|tiles", "The share of tiles that are one of", 20, LW_METRIC_SHARE},
    {COMMON_KEYS "|tiles|gaps", "The share of slices that hold", 20, LW_METRIC_SLICES},
    {COMMON_KEYS, N_("How far the ground strays from a straight line"), 20, LW_METRIC_OWN,
     LW_MEASURE_LINEARITY},
    {COMMON_KEYS, N_("The fewest actions that win; 0 if none do"), 0, LW_METRIC_OWN,
     LW_MEASURE_SOLUTION_LENGTH},
    {COMMON_KEYS, N_("The fewest jumps that win; 0 if none do"), 0, LW_METRIC_OWN,
     LW_MEASURE_JUMPS},
};

static const char *read_set(LwJson at, const LwGame *game) {
    const char *tiles = lw_read_tiles(at, game);
    if (!*tiles)
        lw_json_fault(at, "must hold at least one tile");
    return tiles;
}

/* One set, or a list of them, which LwMetric keeps with spaces between. */
static const char *read_sets(LwJson at, const LwGame *game) {
    if (!lw_json_holds(at, JSON_NODE_ARRAY))
        return read_set(at, game);
    g_autoptr(GString) sets = g_string_new(NULL);
    for (int i = 0, n = lw_read_length(at, 1, MAX_TILE_SETS, LW_("sets of tiles")); i < n; i++)
        g_string_append_printf(sets, "%s%s", i ? " " : "", read_set(lw_json_at(at, i), game));
    return g_intern_string(sets->str);
}

static void read_slices(LwJson at, const LwGame *game, LwMetric *metric, LwMeasure *measure) {
    LwJson tiles = lw_json_get(at, "tiles"), gaps = lw_json_get(at, "gaps");
    if (lw_json_bool_or(gaps, FALSE)) {
        if (lw_game_travel(game) != LW_TRAVEL_RIGHT)
            lw_json_fault(gaps, "must be false unless travel is \"right\"");
        metric->kind = LW_METRIC_OWN;
        *measure = LW_MEASURE_SLICES_AND_GAPS;
    }
    metric->tiles = tiles.node || metric->kind != LW_METRIC_OWN ? read_sets(tiles, game) : "";
}

static void read_axis(LwJson at, LwMetric *metric) {
    LwJson low = lw_json_get(at, "low"), high = lw_json_get(at, "high");
    LwJson bins = lw_json_get(at, "bins"), weight = lw_json_get(at, "weight");
    if (metric->bins == 0 && (low.node || high.node || bins.node) && !(high.node && bins.node))
        lw_json_fault(at, "a count has a cell for each value, unless it has both high and bins");
    if (bins.node)
        metric->bins = (int)lw_json_int(bins, 1, LW_MAX_BINS);
    metric->low = lw_json_real_or(low, 0);
    metric->high = lw_json_real_or(high, metric->bins ? 1 : 0);
    if (metric->bins && !(metric->low < metric->high && isfinite(metric->high - metric->low)))
        lw_json_fault(high, "must be a number above low");
    metric->weight = lw_json_real_or(weight, 1);
    if (metric->weight <= 0)
        lw_json_fault(weight, "must be a number above 0");
}

static void read_metric(LwJson at, const char *name, LwGame *game) {
    int kind = lw_json_choice(lw_json_get(at, "kind"), KINDS);
    lw_json_allow(at, kinds[kind].keys);
    LwMeasure *measure = &((LwPlatformer *)game->data)->measures[game->n_metrics];
    LwMetric *metric = &game->metrics[game->n_metrics++];
    *measure = kinds[kind].measure;
    *metric = (LwMetric){g_intern_string(name), .bins = kinds[kind].bins, .kind = kinds[kind].kind};
    if (metric->kind == LW_METRIC_SLICES)
        read_slices(at, game, metric, measure);
    else if (metric->kind != LW_METRIC_OWN)
        metric->tiles = read_set(lw_json_get(at, "tiles"), game);
    read_axis(at, metric);

    g_autoptr(GString) help = g_string_new(kinds[kind].help);
    if (*measure == LW_MEASURE_SLICES_AND_GAPS)
        g_string_append(help, *metric->tiles ? " a gap, or" : " a gap");
    if (metric->tiles && *metric->tiles)
        g_string_append_printf(help, " %s", metric->tiles);
    metric->help = g_intern_string(lw_json_text_or(lw_json_get(at, "help"), help->str));
}

void lw_read_metrics(LwJson at, LwGame *game) {
    g_autofree const char **names = lw_json_keys(at);
    guint n = g_strv_length((char **)names);
    if (n < 1 || n > MAX_FILE_METRICS) {
        lw_json_fault(at, "must name 1 to %d metrics, as in {\"jumps\": {\"kind\": \"jumps\"}}",
                      MAX_FILE_METRICS);
        return;
    }
    for (guint i = 0; i < n; i++) {
        lw_check_name(at, names[i]);
        read_metric(lw_json_get(at, names[i]), names[i], game);
    }
}
