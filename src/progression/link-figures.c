#include "progression/link-figures.h"

#include <math.h>

typedef struct {
    double mean, median, max;
} Summary;

/* A method's own metrics, which the game can't measure, are left out. */
static LwMetricSet game_metrics(const LwGame *game, const LwAxes *axes) {
    LwMetricSet metrics = 0;
    for (int i = 0; i < axes->n; i++)
        for (int metric = 0; metric < game->n_metrics; metric++)
            if (g_str_equal(game->metrics[metric].name, axes->axis[i].name))
                metrics |= LW_METRIC(metric);
    return metrics;
}

double lw_link_shift(const LwLinker *linker, const LwAxes *axes, const LwSegment *from,
                     const LwGrid *link, const LwSegment *to) {
    if (!link)
        return 0;
    LwMetricSet metrics = game_metrics(linker->game, axes);
    double without[LW_MAX_METRICS], with[LW_MAX_METRICS], sum = 0;
    g_autoptr(LwGrid) concatenated = lw_joint_level(linker, from, NULL, to);
    g_autoptr(LwGrid) linked = lw_joint_level(linker, from, link, to);
    lw_game_measure(linker->game, concatenated, metrics, without);
    lw_game_measure(linker->game, linked, metrics, with);
    for (int i = 0; i < linker->game->n_metrics; i++)
        if (metrics & LW_METRIC(i))
            sum += (with[i] - without[i]) * (with[i] - without[i]);
    return sqrt(sum);
}

static int compare_numbers(gconstpointer left, gconstpointer right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Sorts @values. */
static Summary summarise(double *values, int n) {
    if (n == 0)
        return (Summary){NAN, NAN, NAN};
    qsort(values, n, sizeof *values, compare_numbers);
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += values[i];
    return (Summary){sum / n, (values[(n - 1) / 2] + values[n / 2]) / 2, values[n - 1]};
}

static double share(int count, int pairs) {
    return pairs > 0 ? (double)count / pairs : 0;
}

LwSeries *lw_link_figures(const LwJoint *joints, const double *shifts, int n, LwTravel travel) {
    int pairs = 0, linked = 0, unbroken = 0, completable = 0, usable = 0;
    double solves = 0;
    g_autofree double *lengths = g_new(double, n + 1);
    g_autofree double *distances = g_new(double, n + 1);
    for (int i = 0; i < n; i++) {
        const LwJoint *joint = &joints[i];
        pairs += joint->tried;
        unbroken += joint->unbroken;
        completable += joint->completable;
        usable += joint->unbroken && joint->completable;
        solves += joint->solves;
        if (joint->linked) {
            lengths[linked] = joint->link ? lw_grid_length(joint->link, travel) : 0;
            distances[linked++] = shifts[i];
        }
    }
    Summary length = summarise(lengths, linked), shift = summarise(distances, linked);
    LwSeries *figures = lw_series_new((const char *[]){
        "pairs", "linked", "linked-share", "concatenation-unbroken", "concatenation-completable",
        "concatenation-usable", "mean-link-length", "median-link-length", "max-link-length",
        "mean-d-bc", "median-d-bc", "max-d-bc", "solves", NULL});
    lw_series_add(figures, (double[]){pairs, linked, share(linked, pairs), share(unbroken, pairs),
                                      share(completable, pairs), share(usable, pairs), length.mean,
                                      length.median, length.max, shift.mean, shift.median,
                                      shift.max, solves});
    return figures;
}
