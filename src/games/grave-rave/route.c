#include "games/grave-rave/route.h"

#include <string.h>

/* Floods the neighbours of @cell, and returns the new end of the queue. It has no branches,
 * because no processor could predict them. */
static inline int spread(guint8 *map, guint16 *queue, int tail, int cell) {
    for (int direction = LW_GR_WEST; direction <= LW_GR_EAST; direction++) {
        int next = lw_gr_ahead(cell, direction);
        int open = map[next] == LW_GR_OPEN;
        map[next] -= open * (LW_GR_OPEN - lw_gr_opposite(direction));
        queue[tail] = next;
        tail += open;
    }
    return tail;
}

void lw_gr_flood(guint8 *map, int to) {
    guint16 queue[LW_GR_CELLS];
    queue[0] = to;
    map[to] = LW_GR_ARRIVED;
    for (int head = 0, tail = 1; head < tail; head++)
        tail = spread(map, queue, tail, queue[head]);
}

void lw_gr_router_init(LwGrRouter *router, int extent) {
    router->extent = extent;
    router->to = LW_GR_NOWHERE;
}

static LwGrRoute route_by_flood(LwGrRouter *router, int from, int to) {
    guint8 *flooded = router->flooded;
    if (router->to != to) {
        memcpy(flooded, router->map, router->extent);
        flooded[to] = LW_GR_ARRIVED;
        router->queue[0] = router->to = to;
        router->head = 0;
        router->tail = 1;
    }
    int head = router->head, tail = router->tail;
    while (head < tail && flooded[from] == LW_GR_OPEN)
        tail = spread(flooded, router->queue, tail, router->queue[head++]);
    router->head = head;
    router->tail = tail;
    if (flooded[from] == LW_GR_OPEN)
        return (LwGrRoute){0, LW_GR_IDLE};
    int length = 0;
    for (int cell = from; cell != to; cell = lw_gr_ahead(cell, flooded[cell]))
        length++;
    return (LwGrRoute){length, flooded[from]};
}

/* On open ground the preferred route has two straight legs. If nothing stands on those, no other
 * can be shorter or preferred. */
static gboolean route_in_the_open(const guint8 *map, int from, int to, LwGrRoute *route) {
    int dx = lw_gr_x(to) - lw_gr_x(from), dy = lw_gr_y(to) - lw_gr_y(from);
    LwGrRoute across = {abs(dx), dx > 0 ? LW_GR_EAST : LW_GR_WEST};
    LwGrRoute along = {abs(dy), dy > 0 ? LW_GR_SOUTH : LW_GR_NORTH};
    LwGrRoute legs[] = {dx > 0 ? along : across, dx > 0 ? across : along};
    for (int leg = 0, cell = from; leg < 2; leg++)
        for (int i = 0; i < legs[leg].length; i++) {
            cell = lw_gr_ahead(cell, legs[leg].first);
            if (map[cell] == LW_GR_WALL)
                return FALSE;
        }
    *route = (LwGrRoute){across.length + along.length, legs[legs[0].length == 0].first};
    return TRUE;
}

LwGrRoute lw_gr_route(LwGrRouter *router, int from, int to) {
    LwGrRoute route = {0, LW_GR_IDLE};
    if (from == to || router->map[from] == LW_GR_WALL || router->map[to] == LW_GR_WALL ||
        route_in_the_open(router->map, from, to, &route))
        return route;
    return route_by_flood(router, from, to);
}
