#include "games/minidungeons2/paths.h"

#include "games/minidungeons2/dungeon.h"

#include <string.h>

void lw_md2_paths_init(LwMd2Paths *paths, const LwGrid *level) {
    int n_tiles = level->width * level->height;
    *paths = (LwMd2Paths){level, n_tiles, g_new(LwMd2Spot, n_tiles)};
    for (int y = 0; y < level->height; y++)
        for (int x = 0; x < level->width; x++)
            paths->spots[y * level->width + x] = (LwMd2Spot){x, y};
}

void lw_md2_paths_clear(LwMd2Paths *paths) {
    for (LwMd2Spot *spot = paths->spots; spot < paths->spots + paths->n_tiles; spot++)
        if (spot->distance || spot->seen || spot->step) {
            g_free(spot->distance);
            g_free(spot->seen);
            g_free(spot->step);
        }
    g_free(paths->spots);
}

int lw_md2_flood(const LwGrid *level, int origin, guint16 *distance) {
    const int offsets[] = {-level->width, -1, 1, level->width};
    guint16 queue[LW_MD2_MAX_TILES];
    int reached = 0;
    memset(distance, 0xff, sizeof *distance * level->width * level->height);
    distance[origin] = 0;
    queue[reached++] = origin;
    for (int i = 0; i < reached; i++) {
        int at = queue[i], saving = LW_MD2_NO_WAY - (distance[at] + 1);
        for (int way = 0; way < 4; way++) {
            /* Without a branch, which would be mispredicted about once for every tile. */
            int next = at + offsets[way];
            int fresh = (distance[next] == LW_MD2_NO_WAY) & (level->tiles[next] != LW_MD2_WALL);
            distance[next] -= saving & -fresh;
            queue[reached] = next;
            reached += fresh;
        }
    }
    return reached;
}

gboolean lw_md2_trace_sight(const LwGrid *level, int viewer, int target) {
    int dx = target % level->width - viewer % level->width;
    int dy = target / level->width - viewer / level->width;
    /* Above 0 while the line meets the side of its tile before the top or bottom. */
    int lead = abs(dx) - abs(dy);
    for (int at = viewer; at != target;) {
        if (lead > 0) {
            at += dx > 0 ? 1 : -1;
            lead -= 2 * abs(dy);
        } else {
            at += dy > 0 ? level->width : -level->width;
            lead += 2 * abs(dx);
        }
        if (level->tiles[at] == LW_MD2_WALL)
            return FALSE;
    }
    return TRUE;
}

/* Which of several shortest ways a monster takes follows from how this very heap breaks ties. */
typedef struct {
    guint16 estimate, tile;
} Lead;

typedef struct {
    int count;
    Lead leads[LW_MD2_MAX_TILES];
} Heap;

static void sift_up(Heap *heap, int place, Lead lead) {
    for (; place > 0 && lead.estimate < heap->leads[(place - 1) / 2].estimate;
         place = (place - 1) / 2)
        heap->leads[place] = heap->leads[(place - 1) / 2];
    heap->leads[place] = lead;
}

static int pop(Heap *heap) {
    int tile = heap->leads[0].tile, place = 0;
    Lead last = heap->leads[--heap->count];
    for (int child; (child = 2 * place + 1) < heap->count; place = child) {
        child += child + 1 < heap->count &&
                 heap->leads[child + 1].estimate < heap->leads[child].estimate;
        if (heap->leads[child].estimate >= last.estimate)
            break;
        heap->leads[place] = heap->leads[child];
    }
    heap->leads[place] = last;
    return tile;
}

/* The original moves an entry whose estimate has changed along the array, not up the tree. */
static void revise(Heap *heap, Lead lead) {
    int place = 0;
    while (place + 1 < heap->count && heap->leads[place].tile != lead.tile)
        place++;
    for (; place > 0 && heap->leads[place - 1].estimate > lead.estimate; place--)
        heap->leads[place] = heap->leads[place - 1];
    for (; place + 1 < heap->count && heap->leads[place + 1].estimate < lead.estimate; place++)
        heap->leads[place] = heap->leads[place + 1];
    heap->leads[place] = lead;
}

int lw_md2_search_step(const LwMd2Paths *paths, int from, int to) {
    const int offsets[] = {-paths->level->width, -1, 1, paths->level->width};
    guint16 cost[LW_MD2_MAX_TILES], first_step[LW_MD2_MAX_TILES];
    Heap heap; /* too large to clear whole */
    heap.count = 0;
    heap.leads[0] = (Lead){0};
    memset(cost, 0xff, sizeof *cost * paths->n_tiles);
    cost[from] = 0;
    for (int at = from; at != to; at = pop(&heap)) {
        int next_cost = cost[at] + 1;
        cost[at] = 0; /* closes it */
        for (int way = 0; way < 4; way++) {
            int next = at + offsets[way];
            if (paths->level->tiles[next] == LW_MD2_WALL || cost[next] <= next_cost)
                continue;
            Lead lead = {next_cost + lw_md2_manhattan(paths, next, to), next};
            if (cost[next] == LW_MD2_NO_WAY)
                sift_up(&heap, heap.count++, lead);
            else
                revise(&heap, lead);
            cost[next] = next_cost;
            first_step[next] = at == from ? next : first_step[at];
        }
    }
    return first_step[to];
}

const guint16 *lw_md2_learn_distances(LwMd2Paths *paths, int origin) {
    guint16 *distance = g_new(guint16, paths->n_tiles);
    lw_md2_flood(paths->level, origin, distance);
    return paths->spots[origin].distance = distance;
}

gboolean lw_md2_learn_sight(LwMd2Paths *paths, int viewer, int target) {
    LwMd2Spot *spot = &paths->spots[viewer];
    if (!spot->seen)
        spot->seen = g_new0(guint8, paths->n_tiles);
    gboolean seen = lw_md2_trace_sight(paths->level, viewer, target);
    spot->seen[target] = 1 + seen;
    return seen;
}

/* The search only chooses among several neighbours that are nearer. Its heap can be out of order
 * after revise(), so once in a few thousand times it names none of them. */
static int choose_step(LwMd2Paths *paths, int from, int to) {
    const int offsets[] = {-paths->level->width, -1, 1, paths->level->width};
    const guint16 *distance = lw_md2_distances(paths, to);
    int first = from, nearer = 0;
    for (int way = 0; way < 4; way++)
        if (distance[from + offsets[way]] < distance[from] && nearer++ == 0)
            first = from + offsets[way];
    int step = nearer > 1 ? lw_md2_search_step(paths, from, to) : first;
    return distance[step] < distance[from] ? step : first;
}

int lw_md2_learn_step(LwMd2Paths *paths, int from, int to) {
    LwMd2Spot *spot = &paths->spots[from];
    if (!spot->step)
        spot->step = g_new0(guint16, paths->n_tiles);
    return spot->step[to] = choose_step(paths, from, to);
}
