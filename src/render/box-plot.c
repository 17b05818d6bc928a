#include "render/box-plot.h"

#include "core/number.h"
#include "core/rng.h"
#include "core/translation.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum {
    MOST_DOTS = 300, /* for each group; beyond it they are thinned evenly */
    ROW_HEIGHT = 44,
    AXIS_HEIGHT = 38,
    LETTERS_WIDTH = 48,
};

typedef struct {
    char *name, *letters;
    double *values; /* sorted */
    int n;
} Group;

typedef struct {
    LwFigure figure;
    char *measure;
    Group *groups;
    int k;
    double low, high;
    LwBox plot; /* as last drawn */
} BoxPlot;

static double quantile(const Group *group, double share) {
    return gsl_stats_quantile_from_sorted_data(group->values, 1, group->n, share);
}

static double to_x(const BoxPlot *self, double value) {
    return self->plot.x + self->plot.width * (value - self->low) / (self->high - self->low);
}

static void draw_axis(const BoxPlot *self, cairo_t *cr, const LwTheme *theme) {
    LwBox plot = self->plot;
    LwTextStyle style = {10.5, theme->faint, .5, 0};
    int most = MAX(2, (int)(plot.width / 60));
    double step = lw_tick_step(self->high - self->low, most), first = ceil(self->low / step);
    for (int i = 0; i <= most && (first + i) * step <= self->high; i++) {
        double x = floor(to_x(self, (first + i) * step)) + .5;
        lw_stroke_line(cr, x, plot.y, x, plot.y + plot.height, theme->rule, 1);
        lw_text(cr, x, plot.y + plot.height + 3, lw_number_short((first + i) * step).text, style);
    }
    lw_text(cr, plot.x + plot.width / 2, plot.y + plot.height + 17, self->measure, style);
}

static void draw_group(const BoxPlot *self, int index, cairo_t *cr, const LwTheme *theme) {
    const Group *group = &self->groups[index];
    LwColour colour = lw_series_colour(index);
    double row = self->plot.height / self->k, y = self->plot.y + (index + .5) * row;
    double half = MIN(row * .34, 18), left = to_x(self, quantile(group, .25));
    double middle = to_x(self, quantile(group, .5));
    LwBox box = {left, y - half, to_x(self, quantile(group, .75)) - left, 2 * half};
    lw_fill_box(cr, box, lw_colour_fade(colour, .2));
    lw_stroke_box(cr, box, colour, 1);
    /* Dots are scattered upright so that equal values show. */
    LwRng rng = lw_rng_stream(0, index);
    lw_paint(cr, lw_colour_fade(colour, .65));
    for (gint64 i = 0, n = MIN(group->n, MOST_DOTS); i < n; i++) {
        cairo_arc(cr, to_x(self, group->values[i * (group->n - 1) / (n - 1)]),
                  y + (lw_rng_real(&rng) - .5) * 1.5 * half, 2.4, 0, 2 * G_PI);
        cairo_fill(cr);
    }
    lw_stroke_line(cr, middle, y - half, middle, y + half, theme->ink, 2);
    lw_text(cr, self->plot.x + self->plot.width + 10, y, group->letters,
            (LwTextStyle){12, theme->ink, 0, .5, LETTERS_WIDTH - 12, TRUE});
}

static void draw(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    BoxPlot *self = (BoxPlot *)figure;
    double names = 0;
    for (int g = 0; g < self->k; g++)
        names = MAX(names, lw_text_width(cr, self->groups[g].name, 12) + 2);
    names = MIN(names, box.width / 4);
    self->plot = (LwBox){box.x + names + 18, box.y + 6, box.width - names - 18 - LETTERS_WIDTH,
                         box.height - 6 - AXIS_HEIGHT};
    if (self->plot.width < 20 || self->plot.height < 10)
        return;
    draw_axis(self, cr, theme);
    for (int g = 0; g < self->k; g++) {
        lw_text(cr, self->plot.x - 8, self->plot.y + (g + .5) * self->plot.height / self->k,
                self->groups[g].name, (LwTextStyle){12, theme->ink, 1, .5, names});
        draw_group(self, g, cr, theme);
    }
}

static char *describe(LwFigure *figure, double x, double y) {
    const BoxPlot *self = (BoxPlot *)figure;
    if (!lw_box_holds(self->plot, x, y))
        return NULL;
    int index = (int)((y - self->plot.y) / self->plot.height * self->k);
    const Group *group = &self->groups[MIN(index, self->k - 1)];
    return g_strdup_printf(LW_PLURAL("%s: %d value\nmedian %s, quartiles %s and %s",
                                     "%s: %d values\nmedian %s, quartiles %s and %s", group->n),
                           group->name, group->n, lw_number_short(quantile(group, .5)).text,
                           lw_number_short(quantile(group, .25)).text,
                           lw_number_short(quantile(group, .75)).text);
}

static void clear(LwFigure *figure) {
    BoxPlot *self = (BoxPlot *)figure;
    for (int g = 0; g < self->k; g++) {
        g_free(self->groups[g].name);
        g_free(self->groups[g].letters);
        g_free(self->groups[g].values);
    }
    g_free(self->groups);
    g_free(self->measure);
}

LwFigure *lw_box_plot_new(const LwGroupComparison *comparison) {
    static const LwFigureClass class = {draw, describe, clear};
    const LwGroups *groups = comparison->groups;
    int k = lw_groups_count(groups);
    BoxPlot *self = lw_figure_new(sizeof *self, &class, 640, k * ROW_HEIGHT + AXIS_HEIGHT + 6);
    double low = INFINITY, high = -INFINITY;
    self->measure = g_strdup(groups->measure);
    self->groups = g_new(Group, self->k = k);
    for (int g = 0; g < k; g++) {
        LwSample sample = lw_groups_sample(groups, g);
        double *values = g_memdup2(sample.values, sizeof(double) * sample.n);
        gsl_sort(values, 1, sample.n);
        self->groups[g] = (Group){g_strdup(groups->names->pdata[g]),
                                  g_strdup(comparison->letters[g]), values, sample.n};
        low = MIN(low, values[0]);
        high = MAX(high, values[sample.n - 1]);
    }
    self->low = low - (high - low) * .03;
    self->high = high + (high - low) * .03;
    return &self->figure;
}
