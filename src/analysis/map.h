/* What a heatmap shows: a result binned on any two metrics, in one panel or many, with a value for
 * each cell. The view is described by parameters, so the window, `render` and experiment files all
 * ask for it in the same words. */
#pragma once

#include "progression/graph.h"
#include "search/binning.h"

/* All of it is borrowed, and all but the result optional. */
typedef struct {
    const LwResult *result;
    const LwResult *const *runs; /* for colour=share */
    int n_runs;
    const LwResult *against; /* for colour=difference */
    const LwResult *overlay; /* its levels are drawn as dots */
    const LwGraph *graph;    /* for colour=reward and colour=visits */
    const int *visits;       /* for each of the graph's nodes */
} LwMapSources;

typedef struct {
    double value; /* NaN where there is nothing to show */
    gboolean usable;
    char marks[16]; /* of its best level's tags */
} LwMapCell;

typedef struct {
    char *title;        /* NULL for a lone panel */
    int row, column;    /* its place among the panels */
    LwBinning *binning; /* of the result, on this panel's two axes */
    LwFilter filter;
    int first[2], count[2]; /* the cells shown on each axis */
    LwMapCell *cells;       /* row by row, from the bottom */
    GArray *dots;           /* pairs of doubles, in cells from the panel's bottom left */
    gboolean redundant;     /* its two axes say nearly the same */
} LwPanel;

typedef enum {
    LW_SCALE_LINEAR,
    LW_SCALE_REVERSED, /* low is good, and so bright */
    LW_SCALE_LOG,
    LW_SCALE_DIVERGING,
} LwScale;

typedef struct {
    LwRefCount refs;
    LwResult *result;
    LwSettings *view;  /* the settings, with every `auto` decided */
    GArray *panels;    /* LwPanel */
    int rows, columns; /* 0 if the panels may be arranged at will */
    char *legend;
    LwScale scale;
    double low, high;
    gboolean has_unusable;
    int projected; /* how many of the archive's axes a panel neither shows nor slices */
} LwMap;

LW_DECLARE_SHARED(LwMap, lw_map)

/* `x`, `y`, `layout`, `across`, `slice`, `colour` and `filter`. */
const LwParamSpec *lw_map_params(void);
LwMap *lw_map_new(const LwMapSources *sources, const LwSettings *view, GError **error);
/* Adds to @filter what @text asks for, written as the parameter `filter` is. */
gboolean lw_filter_parse(const LwResult *result, const char *text, LwFilter *filter,
                         GError **error);

/* Where @value lies on the colour scale, from 0 to 1. */
double lw_map_share(const LwMap *map, double value);
/* A few lines on the cell at @indices. */
char *lw_map_describe(const LwMap *map, const LwPanel *panel, const int indices[2]);
/* The values that a cell spans, as in "0.25 to 0.3". */
char *lw_axis_describe_cell(const LwAxis *axis, int cell);
/* The axis on which to show a metric: the archive's own if it has one, and otherwise one that fits
 * the values. */
LwAxis lw_map_axis(const LwResult *result, int metric);

static inline LwPanel *lw_map_panel(const LwMap *map, int index) {
    return &g_array_index(map->panels, LwPanel, index);
}

/* NULL outside the panel. */
static inline LwMapCell *lw_panel_cell(const LwPanel *panel, const int indices[2]) {
    gint64 x = (gint64)indices[0] - panel->first[0], y = (gint64)indices[1] - panel->first[1];
    return x < 0 || y < 0 || x >= panel->count[0] || y >= panel->count[1]
               ? NULL
               : &panel->cells[y * panel->count[0] + x];
}
