#include "games/rater.h"

static int place_of(const LwGame *game, const LwRaterTerm *term) {
    int place = lw_metric_find(game->metrics, game->n_metrics, term->metric, NULL);
    g_assert(place >= 0);
    return place;
}

LwRating lw_rater_predict(const LwGame *game, const LwGrid *level) {
    const LwRater *model = game->rater;
    LwRating rating = model->intercept;
    int x, y;
    if (!level || !lw_game_check_level(game, level, &x, &y, NULL))
        return rating;
    LwMetricSet wanted = 0;
    for (const LwRaterTerm *term = model->terms; term->metric; term++)
        wanted |= LW_METRIC(place_of(game, term));
    double values[LW_MAX_METRICS] = {0};
    lw_game_measure(game, level, wanted, values);
    for (const LwRaterTerm *term = model->terms; term->metric; term++) {
        double value = values[place_of(game, term)];
        rating.difficulty += term->weight.difficulty * value;
        rating.enjoyment += term->weight.enjoyment * value;
    }
    return rating;
}
