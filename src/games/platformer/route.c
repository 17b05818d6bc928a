/* Dijkstra's search over cells. The first steps of a jump, however many, are one edge. */
#include "games/platformer/route.h"

#include <string.h>

enum {
    N_BUCKETS = LW_MAX_JUMP_STEPS + 1 /* more than any edge costs */
};

typedef struct {
    int cost; /* plus one; 0 until it is reached */
    int from; /* the cell before it */
    guint8 action, steps;
} Visit;

typedef struct {
    int x, y, next;
} Queued;

typedef struct {
    const LwBoard *board;
    int step_cost, jump_cost;
    Visit *visits;
    /* A list for each cost, which wraps round. The lists end at place 0, which is not used. */
    int buckets[N_BUCKETS];
    Queued *queue;
    int n_queued, capacity;
} Search;

static inline int cell_at(const Search *search, int x, int y) {
    return y * search->board->grid->width + x;
}

static inline void arrive(Search *search, int x, int y, Visit visit) {
    Visit *known = &search->visits[cell_at(search, x, y)];
    if (known->cost && known->cost <= visit.cost)
        return;
    *known = visit;
    if (++search->n_queued >= search->capacity) {
        search->capacity = 2 * search->capacity + 512;
        search->queue = g_renew(Queued, search->queue, search->capacity);
    }
    int *bucket = &search->buckets[visit.cost % N_BUCKETS];
    search->queue[search->n_queued] = (Queued){x, y, *bucket};
    *bucket = search->n_queued;
}

static inline void follow(Search *search, int x, int y, int cost, int action, const LwStep *steps,
                          int n_steps) {
    int from = cell_at(search, x, y);
    for (int i = 1; i <= n_steps && lw_board_step(search->board, &x, &y, steps[i - 1]); i++)
        arrive(search, x, y, (Visit){cost + i * search->step_cost, from, action, i});
}

static void expand(Search *search, int x, int y, int cost) {
    const LwPhysics *physics = &search->board->game->physics;
    if (!lw_board_supports(search->board, x, y)) {
        for (int i = 0; i < physics->n_falls; i++)
            follow(search, x, y, cost, LW_FIRST_FALL + i, &physics->falls[i], 1);
        return;
    }
    follow(search, x, y, cost, LW_WALK_RIGHT, &(LwStep){1}, 1);
    follow(search, x, y, cost, LW_WALK_LEFT, &(LwStep){-1}, 1);
    for (int i = 0; i < physics->n_jumps; i++)
        follow(search, x, y, cost + search->jump_cost, LW_FIRST_JUMP + i, physics->jumps[i].steps,
               physics->jumps[i].n_steps);
}

/* The cheapest cell of the slice @along. */
static int find(Search *search, int along) {
    LwRunner start = lw_board_start(search->board);
    arrive(search, start.x, start.y, (Visit){1, -1});
    for (int cost = 1;; cost++)
        for (int *bucket = &search->buckets[cost % N_BUCKETS]; *bucket;) {
            Queued at = search->queue[*bucket];
            *bucket = at.next;
            if (search->visits[cell_at(search, at.x, at.y)].cost != cost)
                continue;
            if (lw_board_along(search->board, at.x, at.y) == along)
                return cell_at(search, at.x, at.y);
            expand(search, at.x, at.y, cost);
        }
}

static void spell_route(const Search *search, int cell, int along, GString *text) {
    g_autoptr(GByteArray) backwards = g_byte_array_new();
    for (const Visit *visit = &search->visits[cell]; visit->from >= 0;
         visit = &search->visits[visit->from])
        for (int step = visit->steps; step > 0; step--)
            g_byte_array_append(backwards, step > 1 ? &(guint8){LW_GO_ON} : &visit->action, 1);
    /* Where steps cost nothing, the route may have touched the slice before its end. */
    LwRunner runner = lw_board_start(search->board);
    for (guint i = backwards->len; lw_board_along(search->board, runner.x, runner.y) != along;
         i--) {
        if (i < backwards->len)
            g_string_append_c(text, ' ');
        lw_spell_move(&search->board->game->physics, backwards->data[i - 1], text);
        lw_board_act(search->board, &runner, backwards->data[i - 1]);
    }
}

int lw_board_route(const LwBoard *board, int along, LwRouteAim aim, GString *actions) {
    g_autofree Visit *visits = g_new0(Visit, (gsize)board->grid->width * board->grid->height);
    Search search = {board, aim == LW_FEWEST_ACTIONS, aim == LW_FEWEST_JUMPS, visits};
    int cell = find(&search, along);
    if (actions)
        spell_route(&search, cell, along, actions);
    g_free(search.queue);
    return visits[cell].cost - 1;
}
