#include "games/grave-rave/state.h"

#include "games/grave-rave/route.h"
#include "games/grave-rave/tiles.h"

#include <string.h>

static void lay_ground(LwGrState *state, const LwGrid *level) {
    static const guint8 ground_of[256] = {[LW_GR_ROCK] = LW_GR_ON_ROCK,
                                          [LW_GR_TREE] = LW_GR_TREE_HEALTH,
                                          [LW_GR_BASE] = LW_GR_ON_BASE};
    int width = level->width, extent = lw_gr_extent(level->height);
    memset(state->ground, LW_GR_ON_ROCK, extent);
    for (int y = 0; y < level->height; y++)
        for (int x = 0; x < width; x++)
            state->ground[lw_gr_cell(x, y)] = ground_of[(guchar)level->tiles[y * width + x]];
    for (int cell = 0; cell < extent; cell++)
        state->to_base[cell] = state->ground[cell] == LW_GR_ON_ROCK ? LW_GR_WALL : LW_GR_OPEN;
    lw_gr_flood(state->to_base, state->setup.base);
}

void lw_gr_start(LwGrState *state, const LwGrid *level, int flee) {
    int x, y;
    memset(state, 0, offsetof(LwGrState, ground));
    if (!lw_gr_setup_read(level, flee, &state->setup, &x, &y, NULL))
        g_error("a level was played without being checked");
    state->width = level->width;
    state->height = level->height;
    state->health = LW_GR_BASE_HEALTH;
    state->n_alive = state->setup.n_graves;
    state->player = (LwGrWalker){state->setup.player, LW_GR_SOUTH};
    for (int i = 0; i < state->setup.n_graves; i++)
        state->enemies[i] = (LwGrWalker){state->setup.graves[i], LW_GR_SOUTH};
    lay_ground(state, level);
}

static void note(LwGrState *state, LwGrEvent event) {
    state->events |= 1U << event;
}

/* A bit for each enemy on @cell, buried or not. */
static guint32 enemies_on(const LwGrState *state, int cell) {
    guint32 found = 0;
    for (int i = 0; i < state->setup.n_graves; i++)
        found |= (guint32)(state->enemies[i].cell == cell) << i;
    return found;
}

static guint32 risen_on(const LwGrState *state, int cell) {
    return lw_gr_risen(state) ? enemies_on(state, cell) : 0;
}

/* Turns, or else advances if it can. Returns the cell it bumped into, or LW_GR_NOWHERE. */
static int walk(LwGrState *state, LwGrWalker *walker, int direction) {
    if (walker->facing != direction) {
        walker->facing = direction;
        return LW_GR_NOWHERE;
    }
    int next = lw_gr_ahead(walker->cell, direction);
    if (state->ground[next] != LW_GR_ON_NOTHING || next == state->player.cell ||
        risen_on(state, next))
        return next;
    walker->cell = next;
    return LW_GR_NOWHERE;
}

static gboolean chop(LwGrState *state, int cell) {
    if (!lw_gr_has_tree(state, cell))
        return FALSE;
    if (--state->ground[cell] == LW_GR_ON_NOTHING)
        note(state, LW_GR_EVENT_FELLED);
    return TRUE;
}

static void move_torches(LwGrState *state) {
    int flying = 0;
    for (int i = 0; i < state->n_torches; i++) {
        LwGrTorch torch = state->torches[i];
        torch.cell = lw_gr_ahead(torch.cell, torch.heading);
        if (state->ground[torch.cell] == LW_GR_ON_ROCK || chop(state, torch.cell))
            continue;
        guint32 hit = risen_on(state, torch.cell);
        state->doomed |= hit;
        if (!hit)
            state->torches[flying++] = torch;
    }
    state->n_torches = flying;
}

/* Enemies dodge sideways while they have room. The margins are as uneven as in the original. */
static int dodge(const LwGrState *state, int x, int y, int dx, int dy) {
    if (abs(dx) < abs(dy) && x >= 2 && x <= state->width - 2)
        return dx < 0 ? LW_GR_WEST : LW_GR_EAST;
    if (y >= 2 && y <= state->height - 2)
        return dy < 0 ? LW_GR_NORTH : LW_GR_SOUTH;
    return LW_GR_IDLE;
}

static int enemy_action(const LwGrState *state, int cell) {
    int x = lw_gr_x(cell), dx = x - lw_gr_x(state->player.cell);
    int y = lw_gr_y(cell), dy = y - lw_gr_y(state->player.cell);
    if (state->steps < LW_GR_LAST_FLEEING_STEP &&
        dx * dx + dy * dy <= state->setup.flee * state->setup.flee)
        return dodge(state, x, y, dx, dy);
    return MIN(state->to_base[cell], LW_GR_IDLE);
}

static void move_enemy(LwGrState *state, LwGrWalker *enemy) {
    int action = enemy_action(state, enemy->cell);
    if (action == LW_GR_IDLE)
        return;
    int bumped = walk(state, enemy, action);
    if (!chop(state, bumped) && bumped == state->setup.base && state->health > 0) {
        state->health--;
        note(state, LW_GR_EVENT_BASE_HIT);
    }
}

static void move_enemies(LwGrState *state) {
    if (!lw_gr_risen(state)) {
        state->doomed |= enemies_on(state, state->player.cell);
        return;
    }
    for (int i = 0; i < state->setup.n_graves; i++)
        if (state->enemies[i].cell != LW_GR_NOWHERE)
            move_enemy(state, &state->enemies[i]);
}

static void remove_doomed(LwGrState *state) {
    for (int i = 0; state->doomed; i++, state->doomed >>= 1)
        if (state->doomed & 1) {
            state->enemies[i].cell = LW_GR_NOWHERE;
            state->n_alive--;
            note(state, lw_gr_risen(state) ? LW_GR_EVENT_KILLED : LW_GR_EVENT_TRAMPLED);
        }
}

void lw_gr_step(LwGrState *state, int action) {
    state->events = 0;
    if (action == LW_GR_FIRE)
        state->torches[state->n_torches++] =
            (LwGrTorch){state->player.cell, state->player.facing, state->steps};
    else if (action != LW_GR_IDLE)
        walk(state, &state->player, action);
    move_torches(state);
    move_enemies(state);
    remove_doomed(state);
    if (++state->steps == LW_GR_LAST_BURIED_STEP && state->n_alive > 0)
        note(state, LW_GR_EVENT_ROSE);
}

void lw_gr_stats(const LwGrState *state, double *stats) {
    int reward = lw_gr_reward(state);
    stats[LW_GR_STAT_BASE_HEALTH] = state->health;
    stats[LW_GR_STAT_ENEMIES] = state->n_alive;
    stats[LW_GR_STAT_REWARD] = reward;
    stats[LW_GR_STAT_HARDCORE] = -reward;
    stats[LW_GR_STAT_EASY] = reward;
    stats[LW_GR_STAT_CLOSE_CALL] = state->health > 0 ? LW_GR_BASE_HEALTH - state->health : -1;
}
