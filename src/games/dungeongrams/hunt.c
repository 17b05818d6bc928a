#include "games/dungeongrams/hunt.h"

#include "games/dungeongrams/horde.h"

enum {
    POSTS_PER_STATE = 8 /* for the budget: what a formation of so many enemies takes to keep */
};

/* Enemies move only when a state is taken from the queue: most states never are. */
typedef enum {
    FIRST_ACTION,
    SECOND_ACTION,
    ENEMIES_DUE,
} Phase;

typedef struct {
    int cell, haul, formation;
    int parent, steps;
    gint16 stamina;
    guint8 phase;
    guint8 outdone; /* a better node has the same state */
} Node;

typedef struct {
    LwDgPlanner *planner;
    const LwDgMaze *maze;
    LwDgOrder order;
    LwDgHorde horde;
    Node *nodes; /* counted from 1 */
    int n_nodes, nodes_room;
    int *slots; /* a hash table of the best node for each state */
    int slot_bits;
    LwDgHeap queue;
    int best, best_score;
} Hunt;

static inline int *find_slot(const Hunt *hunt, const Node *node) {
    guint64 hash = ((guint64)node->cell * 4 + node->phase) * 0x9e3779b97f4a7c15U +
                   (guint64)node->haul * 0xbf58476d1ce4e5b9U +
                   (guint64)node->formation * 0x94d049bb133111ebU;
    guint32 mask = (1U << hunt->slot_bits) - 1, at = hash >> (64 - hunt->slot_bits);
    for (; hunt->slots[at]; at = (at + 1) & mask) {
        const Node *other = &hunt->nodes[hunt->slots[at]];
        if (other->cell == node->cell && other->formation == node->formation &&
            other->haul == node->haul && other->phase == node->phase)
            break;
    }
    return &hunt->slots[at];
}

/* Makes room for the nodes of one expansion. */
static void make_room(Hunt *hunt) {
    if (hunt->n_nodes + 2 * LW_DG_ACTIONS < hunt->nodes_room)
        return;
    hunt->slot_bits = MAX(hunt->slot_bits + 1, 10);
    hunt->nodes_room = 1 << (hunt->slot_bits - 2);
    hunt->nodes = g_renew(Node, hunt->nodes, hunt->nodes_room);
    g_free(hunt->slots);
    hunt->slots = g_new0(int, (gsize)1 << hunt->slot_bits);
    for (int i = 1; i <= hunt->n_nodes; i++)
        if (!hunt->nodes[i].outdone)
            *find_slot(hunt, &hunt->nodes[i]) = i;
}

static inline gboolean outdoes(const Hunt *hunt, const Node *a, const Node *b) {
    return a->stamina >= b->stamina && (hunt->order != LW_DG_SHORTEST || a->steps <= b->steps);
}

static int add_node(Hunt *hunt, const Node *node, int *slot) {
    if (*slot && outdoes(hunt, node, &hunt->nodes[*slot]))
        hunt->nodes[*slot].outdone = TRUE;
    hunt->nodes[ *slot = ++hunt->n_nodes] = *node;
    hunt->planner->budget--;
    return hunt->n_nodes;
}

static int rank_of(const Hunt *hunt, const Node *node, int plan_length) {
    if (hunt->order == LW_DG_SHORTEST)
        return node->steps + lw_dg_planner_bound(hunt->planner, node->cell, node->haul);
    int spent = hunt->maze->options.stamina - node->stamina;
    return spent + (hunt->order == LW_DG_EAGER ? 2 * plan_length : plan_length);
}

/* Queues @node unless it is hopeless or nothing new. Among equals the latest comes first. */
static void offer(Hunt *hunt, const Node *node) {
    int *slot = find_slot(hunt, node);
    if (*slot && outdoes(hunt, &hunt->nodes[*slot], node))
        return;
    int length = lw_dg_planner_plan(hunt->planner, node->cell, node->haul, node->stamina);
    if (length < 0)
        return;
    guint64 rank = rank_of(hunt, node, length);
    lw_dg_heap_push(&hunt->queue, rank << 32 | (G_MAXINT - add_node(hunt, node, slot)));
}

/* The node that follows the enemies' turn, or 0 if it is lost or nothing new. */
static int move_enemies(Hunt *hunt, int index) {
    Node node = hunt->nodes[index];
    lw_dg_horde_advance(&hunt->horde, node.cell, lw_dg_planner_taken(hunt->planner, node.haul));
    hunt->planner->budget -=
        lw_dg_lists_length(&hunt->horde.formations, hunt->horde.placed) / POSTS_PER_STATE;
    if (hunt->horde.occupied[node.cell])
        return 0;
    node.formation = hunt->horde.placed;
    node.phase = FIRST_ACTION;
    int *slot = find_slot(hunt, &node);
    return *slot && outdoes(hunt, &hunt->nodes[*slot], &node) ? 0 : add_node(hunt, &node, slot);
}

static void try_action(Hunt *hunt, int parent, int action) {
    const LwDgMaze *maze = hunt->maze;
    Node node = hunt->nodes[parent];
    node.cell += maze->moves[action];
    int content = maze->cells[node.cell], stamina = node.stamina;
    if (content == LW_DG_CLOSED || hunt->horde.occupied[node.cell])
        return;
    if (content >= maze->first_haven) {
        stamina = maze->options.stamina + 1;
    } else if (content >= 0 && !lw_dg_has(lw_dg_planner_taken(hunt->planner, node.haul), content)) {
        node.haul = lw_dg_planner_take(hunt->planner, node.haul, content);
        if (content >= maze->n_switches)
            stamina = MIN(stamina + maze->options.food, maze->options.stamina);
    }
    node.stamina = (gint16)(stamina - 1);
    node.phase += maze->n_enemies > 0;
    node.parent = parent;
    node.steps++;
    node.outdone = FALSE;
    if (node.stamina > 0)
        offer(hunt, &node);
}

/* A node beside the open portal counts as the win. */
static int score_of(const Hunt *hunt, const Node *node) {
    const LwDgPlanner *planner = hunt->planner;
    int switches = planner->hauls[node->haul].switches;
    if (planner->goal == LW_DG_WIN && switches == planner->switches &&
        planner->to_goal[node->cell] == 1)
        return LW_DG_WIN;
    return switches * hunt->maze->width + lw_dg_maze_column(hunt->maze, node->cell);
}

static void expand(Hunt *hunt, int index) {
    lw_dg_horde_place(&hunt->horde, hunt->nodes[index].formation);
    if (hunt->nodes[index].phase == ENEMIES_DUE)
        index = move_enemies(hunt, index);
    if (!index)
        return;
    int score = score_of(hunt, &hunt->nodes[index]);
    if (score > hunt->best_score) {
        hunt->best_score = score;
        hunt->best = index;
    }
    for (int action = 0; action < LW_DG_ACTIONS && score < hunt->planner->goal; action++)
        try_action(hunt, index, action);
}

static char letter_of(const LwDgMaze *maze, int from, int to) {
    int action = 0;
    while (from + maze->moves[action] != to)
        action++;
    return LW_DG_LETTERS[action];
}

static void spell_best(const Hunt *hunt, GString *actions) {
    const Node *last = &hunt->nodes[hunt->best];
    g_string_set_size(actions, last->steps);
    for (const Node *node = last; node->parent; node = &hunt->nodes[node->parent])
        actions->str[node->steps - 1] =
            letter_of(hunt->maze, hunt->nodes[node->parent].cell, node->cell);
    if (hunt->best_score == LW_DG_WIN)
        g_string_append_c(actions, letter_of(hunt->maze, last->cell, hunt->maze->portal));
}

static LwVerdict failure(const LwDgPlanner *planner) {
    return planner->budget < 0 || planner->gave_up_items ? LW_UNKNOWN : LW_BLOCKED;
}

LwVerdict lw_dg_hunt(LwDgPlanner *planner, LwDgOrder order, LwDgRecord *record) {
    const LwDgMaze *maze = planner->maze;
    if (lw_dg_planner_plan(planner, maze->start, 0, maze->options.stamina) < 0)
        return failure(planner);
    Hunt hunt = {planner, maze, order, .best_score = -1};
    lw_dg_horde_init(&hunt.horde, maze);
    make_room(&hunt);
    offer(&hunt, &(Node){maze->start, .stamina = (gint16)maze->options.stamina});
    while (hunt.queue.length > 0 && hunt.best_score < planner->goal && planner->budget >= 0) {
        int index = G_MAXINT - (int)(guint32)lw_dg_heap_pop(&hunt.queue);
        make_room(&hunt);
        if (!hunt.nodes[index].outdone)
            expand(&hunt, index);
    }
    if (hunt.best && hunt.best_score >= record->score) {
        record->score = hunt.best_score;
        if (record->actions)
            spell_best(&hunt, record->actions);
    }
    lw_dg_horde_clear(&hunt.horde);
    g_free(hunt.nodes);
    g_free(hunt.slots);
    g_free(hunt.queue.keys);
    if (hunt.best_score >= planner->goal)
        return LW_COMPLETABLE;
    return failure(planner);
}
