#include "analysis/map-colours.h"

#include "core/error.h"
#include "core/summary.h"
#include "core/translation.h"
#include "progression/places.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef enum {
    FITNESS,
    COUNT,
    HITS,
    REWARD,
    VISITS,
    SHARE,
    DIFFERENCE,
    METRIC,
} Kind;

static const struct {
    const char *name, *legend;
    LwScale scale;
} kinds[] = {
    {"fitness", N_("best fitness")},
    {"count", N_("levels kept")},
    {"hits", N_("times hit"), LW_SCALE_LOG},
    {"reward", N_("mean reward")},
    {"visits", N_("visits"), LW_SCALE_LOG},
    {"share", N_("share of runs with a usable level")},
    {"difference", N_("usable levels, less the other run's"), LW_SCALE_DIVERGING},
};

struct LwColouring {
    const LwMapSources *sources;
    Kind kind;
    int metric;
    int *nodes; /* for each entry, its node in the graph or -1 */
};

const char *lw_colouring_suggest(const LwResult *result) {
    LwSummary fitness = {0};
    for (int i = 0; i < lw_result_count(result); i++)
        if (lw_result_entry(result, i)->usable)
            lw_summary_add(&fitness, lw_result_entry(result, i)->fitness);
    return fitness.n == 0 || fitness.squares > 0 ? "fitness" : "hits";
}

static gboolean choose(LwColouring *self, const char *name, GError **error) {
    const LwMapSources *sources = self->sources;
    while (self->kind < METRIC && !g_str_equal(kinds[self->kind].name, name))
        self->kind++;
    self->metric = lw_result_find_metric(sources->result, name);
    if (self->kind == METRIC && self->metric < 0) {
        g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, NULL, TRUE);
        for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
            g_ptr_array_add(known, (gpointer)kinds[i].name);
        for (guint i = 0; i < sources->result->metrics->len; i++)
            g_ptr_array_add(known, (gpointer)lw_result_metrics(sources->result)[i].name);
        return lw_fail_unknown(error, N_("colour"), name, (gconstpointer)known->pdata);
    }
    if ((self->kind == REWARD || self->kind == VISITS) && !sources->graph)
        return lw_fail(error, "colouring by %s needs a graph; link the levels first", name);
    if (self->kind == VISITS && !sources->visits)
        return lw_fail(error, "colouring by visits needs a play session");
    if (self->kind == DIFFERENCE && !sources->against)
        return lw_fail(error, "a difference needs a second run to set against this one");
    return TRUE;
}

LwColouring *lw_colouring_new(LwMap *map, const LwMapSources *sources, const char *name,
                              GError **error) {
    g_autoptr(LwColouring) self = g_new0(LwColouring, 1);
    self->sources = sources;
    if (!choose(self, name, error))
        return NULL;
    if (self->kind == REWARD || self->kind == VISITS)
        self->nodes = lw_nodes_of_entries(sources->graph, sources->result);
    map->legend = self->kind == METRIC ? g_strdup_printf(LW_("mean %s"), name)
                                       : g_strdup(lw_translate(kinds[self->kind].legend));
    map->scale = self->kind == METRIC ? LW_SCALE_LINEAR : kinds[self->kind].scale;
    if (self->kind == FITNESS && sources->result->minimise)
        map->scale = LW_SCALE_REVERSED;
    if (self->kind == SHARE) {
        map->low = 0;
        map->high = 1;
    }
    return g_steal_pointer(&self);
}

void lw_colouring_free(LwColouring *colouring) {
    if (colouring)
        g_free(colouring->nodes);
    g_free(colouring);
}

static double value_of_entry(const LwColouring *self, int entry) {
    if (self->kind == METRIC)
        return lw_result_entry(self->sources->result, entry)->values[self->metric];
    int node = self->nodes[entry];
    if (node < 0)
        return NAN;
    return self->kind == REWARD ? lw_graph_node(self->sources->graph, node)->reward
                                : self->sources->visits[node];
}

static double value_of_bin(const LwColouring *self, const LwBin *bin) {
    switch (self->kind) {
    case FITNESS:
        return lw_result_entry(self->sources->result, bin->entries[0])->fitness;
    case COUNT:
        return bin->count;
    case HITS:
        return (double)bin->hits;
    case SHARE:
    case DIFFERENCE:
        return NAN;
    default:
        break;
    }
    LwSummary summary = {0};
    for (int i = 0; i < (bin->usable ? bin->usable : bin->count); i++)
        lw_summary_add(&summary, value_of_entry(self, bin->entries[i]));
    if (self->kind == VISITS)
        return summary.mean > 0 ? round(summary.mean * summary.n) : NAN;
    return lw_summary_mean(&summary);
}

/* Points @axes at another result's metrics of the same names. */
static gboolean retarget(LwAxes *axes, const LwResult *other) {
    for (int i = 0; i < axes->n; i++)
        if ((axes->axis[i].metric = lw_result_find_metric(other, axes->axis[i].name)) < 0)
            return FALSE;
    return TRUE;
}

/* Adds @weight to each cell in which @run has a usable level, or with @each for every such level.
 */
static void add_run(LwPanel *panel, const LwResult *run, LwFilter filter, double weight,
                    gboolean each) {
    LwAxes axes = panel->binning->axes;
    if (!retarget(&axes, run) || !retarget(&filter.pinned, run))
        return;
    g_autoptr(LwBinning) binning = lw_binning_new(run, &axes, &filter);
    for (const LwBin *bin = binning->bins; bin < binning->bins + lw_binning_count(binning); bin++) {
        LwMapCell *cell = lw_panel_cell(panel, bin->indices);
        if (cell && bin->usable) {
            cell->value =
                (isnan(cell->value) ? 0 : cell->value) + weight * (each ? bin->usable : 1);
            cell->usable = TRUE;
        }
    }
}

static void add_dots(LwPanel *panel, const LwResult *overlay, const LwFilter *filter) {
    LwAxes axes = panel->binning->axes;
    LwFilter slice = {.pinned = filter->pinned};
    memcpy(slice.at, filter->at, sizeof slice.at);
    if (!retarget(&axes, overlay) || !retarget(&slice.pinned, overlay))
        return;
    g_autoptr(LwBinning) binning = lw_binning_new(overlay, &axes, &slice);
    for (int entry = 0; entry < lw_result_count(overlay); entry++)
        for (int i = 0; i < 2 && binning->bin_of[entry] >= 0; i++) {
            const LwAxis *axis = &axes.axis[i];
            double value = lw_result_entry(overlay, entry)->values[axis->metric];
            double place = axis->bins ? axis->bins * (value - axis->low) / (axis->high - axis->low)
                                      : value + .5;
            place = CLAMP(place - panel->first[i], 0, panel->count[i]);
            g_array_append_val(panel->dots, place);
        }
}

static void add_marks(LwMapCell *cell, const LwResult *result, int entry) {
    for (guint i = 0; i < result->tags->len; i++) {
        const char *mark = g_array_index(result->tags, LwTag, i).mark;
        if (mark && lw_result_entry(result, entry)->tags >> i & 1 &&
            strlen(cell->marks) + strlen(mark) < sizeof cell->marks)
            g_strlcat(cell->marks, mark, sizeof cell->marks);
    }
}

void lw_colouring_fill(const LwColouring *self, LwPanel *panel) {
    const LwFilter *filter = &panel->filter;
    const LwMapSources *sources = self->sources;
    for (int i = 0; i < panel->count[0] * panel->count[1]; i++)
        panel->cells[i].value = NAN;
    for (int i = 0; i < lw_binning_count(panel->binning); i++) {
        const LwBin *bin = &panel->binning->bins[i];
        LwMapCell *cell = lw_panel_cell(panel, bin->indices);
        *cell = (LwMapCell){value_of_bin(self, bin), bin->usable > 0};
        add_marks(cell, sources->result, bin->entries[0]);
    }
    for (int i = 0; self->kind == SHARE && i < MAX(sources->n_runs, 1); i++)
        add_run(panel, sources->n_runs ? sources->runs[i] : sources->result, *filter,
                1.0 / MAX(sources->n_runs, 1), FALSE);
    if (self->kind == DIFFERENCE) {
        add_run(panel, sources->result, *filter, 1, TRUE);
        add_run(panel, sources->against, *filter, -1, TRUE);
    }
    if (sources->overlay)
        add_dots(panel, sources->overlay, filter);
}
