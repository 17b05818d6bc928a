/* The route goes round walls and spikes, and knows nothing of enemies. It is improved one stop at a
 * time, as a person would do, so it is not always the best. */
#include "games/dungeongrams/guide.h"

#include "core/rng.h"
#include "games/dungeongrams/rules.h"
#include "games/dungeongrams/state.h"
#include "games/dungeongrams/tiles.h"

#include <string.h>

enum {
    IN_MIND = 16,            /* switches, and foods, that a player thinks about at once */
    MAX_STOPS = 4 * IN_MIND, /* on a route */
    LOOK_BACK = 12,          /* columns behind the player in which food still counts */
    RESERVE = 4,             /* stamina that a player likes to have left at each stop */
    STARVING = 10,           /* moves that it would walk to make up one missing point */
    DEADLY = 100,            /* and beyond those, since one point short is as fatal as many */
};

typedef struct {
    int cell;
    char tile;
    int *steps; /* from every cell to this one, or -1; NULL until it is needed */
} Item;

typedef struct {
    Item *stops[MAX_STOPS]; /* the portal follows them */
    int n;
} Route;

typedef struct {
    LwDgOptions options;
    GArray *items; /* Item: switches and foods, from left to right */
    Item portal;
    Route route;
    int unlisted; /* switches that are not on the route yet */
} Bearings;

static gpointer survey(const LwGame *game, gconstpointer data) {
    const LwGrid *board = ((const State *)data)->board;
    Bearings *bearings = g_new0(Bearings, 1);
    bearings->options = *(const LwDgOptions *)game->data;
    bearings->items = g_array_new(FALSE, FALSE, sizeof(Item));
    for (int x = 0; x < board->width; x++)
        for (int y = 0; y < board->height; y++) {
            Item item = {y * board->width + x, lw_grid_get(board, x, y)};
            if (lw_dg_is_portal(item.tile))
                bearings->portal = item;
            else if (item.tile == LW_DG_SWITCH || item.tile == LW_DG_FOOD)
                g_array_append_val(bearings->items, item);
        }
    return bearings;
}

static Item *item_at(const Bearings *bearings, guint index) {
    return &g_array_index(bearings->items, Item, index);
}

static void free_bearings(gpointer data) {
    Bearings *bearings = data;
    for (guint i = 0; i < bearings->items->len; i++)
        g_free(item_at(bearings, i)->steps);
    g_free(bearings->portal.steps);
    g_array_unref(bearings->items);
    g_free(bearings);
}

static int *flood(const LwGrid *board, int from) {
    int width = board->width, area = width * board->height, n = 0;
    int *steps = memset(g_new(int, area), -1, sizeof(int) * area);
    g_autofree int *queue = g_new(int, area);
    steps[queue[n++] = from] = 0;
    for (int i = 0; i < n; i++) {
        int at = queue[i], x = at % width;
        int around[] = {at - width, at + width, x > 0 ? at - 1 : -1, x + 1 < width ? at + 1 : -1};
        for (const int *to = around; to < around + 4; to++) {
            if (*to < 0 || *to >= area || steps[*to] >= 0)
                continue;
            char tile = board->tiles[*to];
            if (!lw_dg_is_solid(tile) && tile != LW_DG_SPIKE && !lw_dg_is_portal(tile))
                steps[queue[n++] = *to] = steps[at] + 1;
        }
    }
    return steps;
}

static gboolean is_there(const Item *item, const State *state) {
    return state->board->tiles[item->cell] == item->tile;
}

/* The route's length, and more for each point of stamina by which it falls short. */
static double judge(Bearings *bearings, const Route *route, const State *state) {
    int at = state->player.y * state->board->width + state->player.x;
    int stamina = state->stamina, cost = 0;
    for (int i = 0; i <= route->n; i++) {
        Item *stop = i < route->n ? route->stops[i] : &bearings->portal;
        if (!is_there(stop, state))
            continue;
        if (!stop->steps)
            stop->steps = flood(state->board, stop->cell);
        if (stop->steps[at] < 0)
            return INFINITY;
        stamina -= stop->steps[at];
        int missing = (stop->tile == LW_DG_SWITCH) - stamina; /* a switch does not end the turn */
        cost += stop->steps[at] + (missing > 0 ? DEADLY + STARVING * missing : 0);
        stamina = MAX(stamina, 0);
        if (stop->tile != LW_DG_SWITCH)
            cost += MAX(RESERVE - stamina, 0);
        if (stop->tile == LW_DG_FOOD)
            stamina = MIN(stamina + 1 + bearings->options.food, bearings->options.stamina) - 1;
        at = stop->cell;
    }
    return cost;
}

static int find_stop(const Route *route, const Item *item) {
    for (int i = 0; i < route->n; i++)
        if (route->stops[i] == item)
            return i;
    return -1;
}

static void drop_stop(Route *route, const Item *item) {
    int place = find_stop(route, item);
    if (place >= 0)
        memmove(&route->stops[place], &route->stops[place + 1],
                sizeof(Item *) * (--route->n - place));
}

/* Moves @item to its best place on the route; a food may also be left out. */
static void place_stop(Bearings *bearings, Item *item, const State *state, double *cost) {
    Route trial = bearings->route;
    drop_stop(&trial, item);
    for (int place = item->tile == LW_DG_FOOD ? trial.n + 1 : trial.n; place >= 0; place--) {
        if (place == trial.n && find_stop(&trial, item) < 0) {
            if (trial.n == MAX_STOPS)
                return;
            trial.stops[trial.n++] = item;
        } else if (place < trial.n) {
            trial.stops[place + 1] = trial.stops[place];
            trial.stops[place] = item;
        }
        double tried = judge(bearings, &trial, state);
        if (tried < *cost) {
            *cost = tried;
            bearings->route = trial;
        }
    }
}

/* Forgets what was taken, and lists the items in mind. Returns their number. */
static int take_stock(Bearings *bearings, const State *state, Item **in_mind) {
    int switches = 0, foods = 0;
    Route *route = &bearings->route;
    bearings->unlisted = 0;
    for (guint i = 0; i < bearings->items->len; i++) {
        Item *item = item_at(bearings, i);
        if (!is_there(item, state)) {
            drop_stop(route, item);
            g_clear_pointer(&item->steps, g_free);
        } else if (item->tile == LW_DG_FOOD) {
            if (foods < IN_MIND && item->cell % state->board->width >= state->player.x - LOOK_BACK)
                in_mind[switches + foods++] = item;
        } else if (switches < IN_MIND && route->n < MAX_STOPS) {
            in_mind[switches++ + foods] = item;
            if (find_stop(route, item) < 0)
                route->stops[route->n++] = item;
        } else {
            bearings->unlisted++;
        }
    }
    return switches + foods;
}

static void orient(gpointer data, gconstpointer state) {
    Bearings *bearings = data;
    Item *in_mind[2 * IN_MIND];
    int n = take_stock(bearings, state, in_mind);
    double cost = judge(bearings, &bearings->route, state), before = INFINITY;
    while (cost < before) {
        before = cost;
        for (int i = 0; i < n; i++)
            place_stop(bearings, in_mind[i], state, &cost);
    }
}

static double distance(gpointer data, gconstpointer state) {
    Bearings *bearings = data;
    return judge(bearings, &bearings->route, state) + 2 * bearings->unlisted;
}

/* Without stamina, so that coming back to a place counts as going round in circles. */
static guint64 position(gconstpointer data) {
    const State *state = data;
    guint64 hash = lw_seed_split(state->switches_left, 2 * state->food_eaten + state->turn % 2);
    for (int i = -1; i < state->n_enemies; i++) {
        Point at = i < 0 ? state->player : state->enemies[i].at;
        hash = lw_mix(hash + ((guint64)at.x << 32 | at.y));
    }
    return hash;
}

static double along(const LwGame *game, gconstpointer data) {
    const State *state = data;
    return state->player.x - state->left;
}

static const char *cause(const LwGame *game, gconstpointer data) {
    const char *events = ((const State *)data)->events;
    return strchr(events, LW_DG_CAUGHT)   ? "enemy"
           : strchr(events, LW_DG_SPIKED) ? "spike"
                                          : "stamina";
}

/* A move is a key press, and some three of those fit in a second with time to think. */
const LwGuide lw_dg_guide = {survey,   free_bearings, orient, distance,
                             position, along,         cause,  .seconds = 0.33};
