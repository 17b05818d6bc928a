#include "games/scavenger/state.h"

#include "core/rng.h"

#include <string.h>

static guint64 only(int cell) {
    return (guint64)1 << cell;
}

LwScavState lw_scav_start(const LwGrid *level, int points) {
    LwScavState state = {.points = points, .player = LW_SCAV_START, .outcome = LW_PLAYING};
    for (int cell = 0; cell < LW_SCAV_CELLS; cell++) {
        char tile = level->tiles[cell];
        if (tile == 'F') {
            state.food |= only(cell);
        } else if (tile == 'E') {
            state.occupied |= only(cell);
            state.enemies[state.n_enemies++] = cell;
        } else if (tile >= '1' && tile <= '3') {
            for (int layer = 0; layer < tile - '0'; layer++)
                state.walls[layer] |= only(cell);
        }
    }
    return state;
}

static void move_player(LwScavState *state, int target, LwScavTurn *turn) {
    if (lw_scav_has(state->occupied, target))
        return;
    if (lw_scav_has(state->walls[0], target)) {
        turn->wall_health = lw_scav_wall_health(state, target);
        state->walls[turn->wall_health - 1] &= ~only(target);
        if (turn->wall_health > 1)
            return;
    }
    state->player = target;
    turn->ate = lw_scav_has(state->food, target);
    state->food &= ~only(target);
}

/* Returns the number of attacks. */
static int move_enemies(LwScavState *state) {
    int player = state->player, attacks = 0;
    guint64 fixed = state->walls[0] | only(LW_SCAV_EXIT) | only(player);
    guint64 occupied = state->occupied;
    for (int i = 0, n = state->n_enemies; i < n; i++) {
        int cell = state->enemies[i], across = player % LW_SCAV_SIDE - cell % LW_SCAV_SIDE;
        int vertical = player > cell ? LW_SCAV_SIDE : -LW_SCAV_SIDE;
        int target = cell + (across ? (across > 0) - (across < 0) : vertical);
        attacks += target == player;
        if (lw_scav_has(fixed | occupied, target))
            continue;
        occupied ^= only(cell) | only(target);
        state->enemies[i] = target;
    }
    state->occupied = occupied;
    return attacks;
}

LwScavTurn lw_scav_step(LwScavState *state, LwScavMove move) {
    LwScavTurn turn = {0};
    move_player(state, lw_scav_neighbour(state->player, move), &turn);
    if (state->player == LW_SCAV_EXIT) {
        state->outcome = LW_WON;
        return turn;
    }
    if (!state->resting)
        turn.attacks = move_enemies(state);
    state->resting = !state->resting;
    state->points += turn.ate * LW_SCAV_FOOD_POINTS - turn.attacks * LW_SCAV_ATTACK_POINTS - 1;
    if (state->points <= 0)
        state->outcome = LW_LOST;
    return turn;
}

guint64 lw_scav_hash(const LwScavState *state) {
    guint64 hash = lw_mix(1 + state->player * 2 + state->resting);
    hash = lw_mix(hash ^ state->food);
    for (int layer = 0; layer < 3; layer++)
        hash = lw_mix(hash ^ state->walls[layer]);
    for (int i = 0; i < state->n_enemies; i += sizeof hash) {
        guint64 several;
        memcpy(&several, state->enemies + i, sizeof several);
        hash = lw_mix(hash ^ several);
    }
    return hash;
}
