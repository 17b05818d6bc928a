#include "players/foresight.h"

enum {
    THOUGHTS = 12,    /* states that it can think through for each move of foresight */
    MEMORY = 1 << 10, /* places in the table of positions; a newer one displaces an older */
    DOOMED = 1000000  /* worse than any distance */
};

typedef struct {
    gpointer state; /* NULL once it has been thought through */
    guint64 position;
    int before, action, depth;
    double cost; /* the moves so far and the distance left */
    gboolean over;
} Thought;

typedef struct {
    guint64 position;
    int count;
} Mark;

struct LwMind {
    const LwGame *game;
    gpointer bearings;
    GArray *thoughts;
    int plans;
    Mark visited[MEMORY];    /* counts the real visits */
    Mark considered[MEMORY]; /* has the number of the plan */
};

LwMind *lw_mind_new(const LwGame *game, gconstpointer state) {
    LwMind *mind = g_new0(LwMind, 1);
    mind->game = game;
    mind->bearings = game->guide->survey(game, state);
    mind->thoughts = g_array_new(FALSE, FALSE, sizeof(Thought));
    return mind;
}

void lw_mind_free(LwMind *mind) {
    if (!mind)
        return;
    mind->game->guide->free_bearings(mind->bearings);
    g_array_unref(mind->thoughts);
    g_free(mind);
}

static int count_visits(const LwMind *mind, guint64 position) {
    const Mark *mark = &mind->visited[position % MEMORY];
    return mark->position == position ? mark->count : 0;
}

double lw_mind_observe(LwMind *mind, gconstpointer state) {
    const LwGuide *guide = mind->game->guide;
    guint64 position = guide->position(state);
    mind->visited[position % MEMORY] = (Mark){position, count_visits(mind, position) + 1};
    if (guide->orient)
        guide->orient(mind->bearings, state);
    return guide->distance(mind->bearings, state);
}

gboolean lw_move_is_legal(const LwGame *game, gconstpointer state, int action) {
    int actions[LW_MAX_ACTIONS];
    for (int i = game->rules->actions(game, state, actions) - 1; i >= 0; i--)
        if (actions[i] == action)
            return TRUE;
    return FALSE;
}

void lw_move_make(const LwGame *game, gpointer state, int action, GString *spelling) {
    for (int held = 1;; held++) {
        if (spelling)
            game->rules->spell(game, action, g_string_append(spelling, spelling->len ? " " : ""));
        game->rules->step(game, state, action);
        if (held >= game->guide->hold || game->rules->outcome(game, state) != LW_PLAYING ||
            !lw_move_is_legal(game, state, action))
            return;
    }
}

static Thought *thought_at(const LwMind *mind, int index) {
    return &g_array_index(mind->thoughts, Thought, index);
}

/* Among hopeless states a later loss is better, and among equals a deeper one, to end the search.
 */
static void weigh(LwMind *mind, Thought *thought, gboolean careless, LwRng *rng) {
    LwOutcome outcome = mind->game->rules->outcome(mind->game, thought->state);
    double distance =
        outcome == LW_WON ? 0 : mind->game->guide->distance(mind->bearings, thought->state);
    thought->over = outcome != LW_PLAYING;
    if (outcome == LW_LOST && !careless)
        thought->cost = 2 * DOOMED - thought->depth;
    else if (isinf(distance))
        thought->cost = DOOMED - thought->depth + thought->over;
    else
        thought->cost = thought->depth + distance + count_visits(mind, thought->position);
    thought->cost += 1e-3 * (lw_rng_real(rng) - thought->depth);
}

static void think_through(LwMind *mind, int index, gboolean careless, LwRng *rng) {
    const LwGame *game = mind->game;
    Thought from = *thought_at(mind, index);
    int actions[LW_MAX_ACTIONS], n = game->rules->actions(game, from.state, actions);
    for (int i = 0; i < n; i++) {
        Thought next = {game->rules->copy(game, from.state), 0, index, actions[i], from.depth + 1};
        lw_move_make(game, next.state, next.action, NULL);
        next.position = game->guide->position(next.state);
        weigh(mind, &next, careless, rng);
        g_array_append_val(mind->thoughts, next);
    }
}

static int best_thought(const LwMind *mind) {
    int best = -1;
    for (int i = 1; i < (int)mind->thoughts->len; i++)
        if (thought_at(mind, i)->state &&
            (best < 0 || thought_at(mind, i)->cost < thought_at(mind, best)->cost))
            best = i;
    return best;
}

/* Marks the position, and says whether this plan had done so before. */
static gboolean considered(LwMind *mind, guint64 position) {
    Mark *mark = &mind->considered[position % MEMORY], before = *mark;
    *mark = (Mark){position, mind->plans};
    return before.position == position && before.count == mind->plans;
}

static int search(LwMind *mind, int foresight, gboolean careless, LwRng *rng) {
    think_through(mind, 0, careless, rng);
    int chosen = 1;
    for (int left = THOUGHTS * foresight, best; (best = best_thought(mind)) >= 0;) {
        const Thought *thought = thought_at(mind, chosen = best);
        if (thought->over || thought->depth >= foresight || left == 0)
            break;
        if (!considered(mind, thought->position)) {
            think_through(mind, best, careless, rng);
            left--;
        }
        g_clear_pointer(&thought_at(mind, best)->state, mind->game->rules->free_state);
    }
    return chosen;
}

int lw_mind_plan(LwMind *mind, gconstpointer state, int foresight, gboolean careless, LwRng *rng,
                 int moves[LW_MAX_FORESIGHT]) {
    mind->plans++;
    g_array_set_size(mind->thoughts, 0);
    g_array_append_vals(mind->thoughts, &(Thought){(gpointer)state}, 1);
    int chosen = search(mind, careless ? 1 : CLAMP(foresight, 1, LW_MAX_FORESIGHT), careless, rng);
    for (int i = chosen; i > 0; i = thought_at(mind, i)->before)
        moves[thought_at(mind, i)->depth - 1] = thought_at(mind, i)->action;
    for (int i = 1; i < (int)mind->thoughts->len; i++)
        g_clear_pointer(&thought_at(mind, i)->state, mind->game->rules->free_state);
    return thought_at(mind, chosen)->depth;
}
