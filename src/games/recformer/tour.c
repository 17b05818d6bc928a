#include "games/recformer/tour.h"

#include "games/recformer/reach.h"

enum {
    DETOUR = 32,    /* columns beyond two coins in which a way between them is looked for */
    COIN_WORTH = 4, /* in columns */
};

void lw_rec_tour_init(LwRecTour *tour, const LwRecStage *stage, const guint32 *reach) {
    *tour = (LwRecTour){stage, g_new0(LwRecStop, stage->n_coins)};
    for (const LwRecBody *body = stage->bodies; body < stage->bodies + stage->n_bodies; body++)
        if (body->kind == LW_REC_COIN && (!reach || lw_rec_may_touch(reach, body)))
            tour->stops[tour->n_stops++].coin = body;
}

void lw_rec_tour_clear(LwRecTour *tour) {
    for (int i = 0; i < tour->n_ready; i++)
        g_free(tour->stops[i].field);
    g_free(tour->stops);
}

const LwRecStop *lw_rec_tour_stop(LwRecTour *tour, int index) {
    for (; tour->n_ready <= index; tour->n_ready++) {
        LwRecStop *stop = &tour->stops[tour->n_ready];
        const LwRecBody *last = tour->n_ready > 0 ? stop[-1].coin : tour->stage->bodies;
        stop->field = lw_rec_field_new(tour->stage, stop->coin, (int)last->x - DETOUR,
                                       (int)stop->coin->x + DETOUR);
        if (tour->n_ready > 0)
            stop->head_start =
                stop[-1].head_start + COIN_WORTH + lw_rec_field_at(stop->field, last->x, last->y);
    }
    return &tour->stops[index];
}
