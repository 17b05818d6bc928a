/* A person sees at a glance where a jump will come down, though not what will be there by then. So
 * a state in the air is as good as the best footing that its flight can be steered to. */
#include "games/recformer/guide.h"

#include "games/recformer/tour.h"
#include "games/recformer/world.h"

#include <math.h>

enum {
    HOLD = 3,
    SIGHT = 10, /* columns to each side that a flight may cover */
};

/* Distances are in columns until they are handed over in moves. */
#define COLUMNS_PER_TICK (6 * LW_REC_TICK)
#define COLUMNS_PER_MOVE (COLUMNS_PER_TICK * LW_REC_TICKS_PER_STEP * HOLD)

typedef struct {
    LwRecStage *stage;
    LwRecTour tour;
    int *stops; /* for the slot of each coin */
} Bearings;

/* The surroundings of one state. Words have a bit for each column, the player's at SIGHT. */
typedef struct {
    const LwRecBody *player;
    const LwRecStop *stop;
    int left; /* the column of bit 0 */
    guint32 solids[LW_REC_ROWS], blues[LW_REC_ROWS];
} View;

typedef struct {
    double landing; /* the least distance to the coin by way of a footing */
    double contact; /* how long it takes to touch the coin in flight */
} Flight;

static gpointer survey(const LwGame *game, gconstpointer state) {
    const LwRecWorld *world = state;
    Bearings *bearings = g_new0(Bearings, 1);
    bearings->stage = lw_rec_stage_ref(world->stage);
    lw_rec_tour_init(&bearings->tour, world->stage, NULL);
    bearings->stops = g_new0(int, world->stage->n_bodies);
    for (int i = 0; i < bearings->tour.n_stops; i++)
        bearings->stops[bearings->tour.stops[i].coin->slot] = i;
    return bearings;
}

static void free_bearings(gpointer data) {
    Bearings *bearings = data;
    lw_rec_tour_clear(&bearings->tour);
    lw_rec_stage_unref(bearings->stage);
    g_free(bearings->stops);
    g_free(bearings);
}

static View look_around(Bearings *bearings, const LwRecWorld *world) {
    View view = {world->bodies,
                 .left = lw_rec_cell(world->bodies->x + LW_REC_PLAYER_WIDTH / 2) - SIGHT};
    for (int i = MAX(-view.left, 0); i <= 2 * SIGHT && view.left + i < world->stage->width; i++)
        for (guint32 rows = world->stage->solids[view.left + i]; rows; rows &= rows - 1)
            view.solids[g_bit_nth_lsf(rows, -1)] |= 1U << i;
    for (const LwRecBody *body = world->bodies; body < world->bodies + world->n_bodies; body++) {
        int i = (int)body->x - view.left;
        if (body->kind == LW_REC_COIN && !view.stop)
            view.stop = lw_rec_tour_stop(&bearings->tour, bearings->stops[body->slot]);
        if (body->kind == LW_REC_BLUE && body->y < LW_REC_ROWS && i >= 0 && i <= 2 * SIGHT)
            view.blues[(int)body->y] |= 1U << i;
    }
    return view;
}

static guint32 in_row(const guint32 *rows, double y) {
    return y >= 0 && y < LW_REC_ROWS ? rows[(int)y] : 0;
}

/* The columns that the player can overlap by more than @overlap after running @run either way. */
static guint32 within(const View *view, double run, double overlap) {
    int first = lw_rec_cell(view->player->x - run + overlap) - view->left,
        last = lw_rec_cell(view->player->x + LW_REC_PLAYER_WIDTH + run - overlap) - view->left;
    return (2U << MIN(last, 2 * SIGHT)) - (1U << MAX(first, 0));
}

static void land(const View *view, guint32 columns, double y, double run, Flight *flight) {
    for (; columns; columns &= columns - 1) {
        double middle = view->left + g_bit_nth_lsf(columns, -1) + (1 - LW_REC_PLAYER_WIDTH) / 2;
        double x = CLAMP(middle, view->player->x - run, view->player->x + run);
        double distance = lw_rec_field_at(view->stop->field, middle, y) + fabs(x - middle);
        flight->landing = MIN(flight->landing, run + distance);
    }
}

static gboolean touches_coin(const View *view, guint32 columns, double y, double run) {
    const LwRecBody *coin = view->stop->coin;
    int bit = (int)coin->x - view->left;
    return bit >= 0 && bit <= 2 * SIGHT && columns >> bit & 1 && fabs(y - coin->y) < 0.6 &&
           fabs(view->player->x - coin->x) < run + 0.45;
}

/* Follows every way to steer at once, as the set of columns in which the player may be. */
static double fly(const View *view, LwRecAction action) {
    Flight flight = {INFINITY, INFINITY};
    LwRecBody body = *view->player;
    guint32 columns = within(view, 0, 0.04);
    for (int tick = 1; columns && body.y < LW_REC_ROWS; tick++) {
        double run = tick * COLUMNS_PER_TICK, before = body.y;
        lw_rec_move_player(&body, action);
        columns |= (columns << 1 | columns >> 1) & within(view, run, 0.04) &
                   ~(in_row(view->solids, before + 0.1) | in_row(view->solids, before + 0.8));
        double edge = body.vy > 0 ? body.y + LW_REC_PLAYER_HEIGHT : body.y;
        guint32 hit = columns & in_row(view->solids, edge);
        if (body.vy > 0)
            land(view, hit, floor(edge) - LW_REC_PLAYER_HEIGHT, run, &flight);
        if (body.vy <= 0 && hit == columns)
            body.y = before;
        else
            columns &= ~hit;
        land(view, columns & in_row(view->blues, body.y + 0.4) & within(view, run, 0.3), body.y,
             run, &flight);
        if (isinf(flight.contact) && touches_coin(view, columns, body.y, run))
            flight.contact = run;
    }
    return isinf(flight.landing) ? INFINITY : MIN(flight.landing, flight.contact);
}

static double distance(gpointer data, gconstpointer state) {
    Bearings *bearings = data;
    View view = look_around(bearings, state);
    if (!view.stop)
        return 0;
    const LwRecBody *player = view.player;
    double way = player->clock < LW_REC_PUSH_TICKS ? fly(&view, LW_REC_JUMP) : INFINITY;
    if (player->clock == 0 && player->vy == 0)
        way = fmin(way, lw_rec_field_at(view.stop->field, player->x, player->y));
    else
        way = fmin(way, fly(&view, LW_REC_WAIT));
    const LwRecStop *last = lw_rec_tour_stop(&bearings->tour, bearings->tour.n_stops - 1);
    return (way + last->head_start - view.stop->head_start) / COLUMNS_PER_MOVE;
}

static guint64 position(gconstpointer state) {
    const LwRecWorld *world = state;
    const LwRecBody *player = world->bodies;
    int parts[] = {lw_rec_cell(2 * player->x), lw_rec_cell(2 * player->y),
                   lw_rec_cell(player->vy / 8), MIN(player->clock, LW_REC_PUSH_TICKS),
                   world->coins};
    guint64 hash = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        hash = (hash + (guint)parts[i]) * 0x9e3779b97f4a7c15U;
    return hash ^ hash >> 32;
}

static double along(const LwGame *game, gconstpointer state) {
    const LwRecWorld *world = state;
    double column = world->bodies->x + LW_REC_PLAYER_WIDTH / 2 - LW_REC_PADDING;
    return CLAMP(column, 0, world->stage->width - 2 * LW_REC_PADDING);
}

static const char *cause(const LwGame *game, gconstpointer state) {
    switch (((const LwRecWorld *)state)->bodies->fate) {
    case LW_REC_GONE:
        return "fall";
    case LW_REC_BEAM:
        return "laser";
    case LW_REC_BULLET:
        return "bullet";
    default:
        return "enemy";
    }
}

const LwGuide lw_rec_guide = {
    .survey = survey,
    .free_bearings = free_bearings,
    .distance = distance,
    .position = position,
    .along = along,
    .cause = cause,
    .hold = HOLD,
    .seconds = HOLD * LW_REC_TICKS_PER_STEP * LW_REC_TICK,
};
