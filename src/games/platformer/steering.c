#include "games/platformer/steering.h"

#include "games/controls.h"

#include <stdlib.h>

#define DIGITS (((1U << LW_DIGIT_KEYS) - 1) * LW_KEY_1)

static gboolean is_legal(const LwBoard *board, LwRunner runner, int action) {
    return lw_board_act(board, &runner, action);
}

static int sign(int value) {
    return (value > 0) - (value < 0);
}

/* How well a jump does before something stops it: Up wants height, and Space distance. */
static int rate_jump(const LwBoard *board, LwRunner runner, const LwJump *jump, gboolean high) {
    int x = runner.x, y = runner.y, across = 0, rise = 0;
    for (int i = 0; i < jump->n_steps && lw_board_step(board, &x, &y, jump->steps[i]); i++) {
        across += abs(jump->steps[i].dx);
        rise = MAX(rise, runner.y - y);
    }
    int straight = 0;
    while (straight < jump->n_steps && jump->steps[straight].dx == 0)
        straight++;
    int weight = LW_MAX_JUMP_STEPS * LW_MAX_STEP + 1;
    return high ? rise * weight + straight : across * weight + rise;
}

static int take_off(const LwBoard *board, LwRunner runner, guint keys, int heading) {
    const LwPhysics *physics = &board->game->physics;
    int best = LW_NO_ACTION, best_rating = -1;
    for (int i = 0; i < physics->n_jumps; i++) {
        const LwJump *jump = &physics->jumps[i];
        gboolean named = jump->number <= LW_DIGIT_KEYS && keys & LW_KEY_1 << (jump->number - 1);
        if (((keys & DIGITS) && !named) || !is_legal(board, runner, LW_FIRST_JUMP + i))
            continue;
        /* A jump the other way still rises, which matters where every jump goes right. */
        int rating = jump->mirrored != (heading < 0)
                         ? 0
                         : 1 + rate_jump(board, runner, jump, keys & LW_KEY_UP || heading == 0);
        if (rating > best_rating) {
            best = LW_FIRST_JUMP + i;
            best_rating = rating;
        }
    }
    return best;
}

static gboolean goes_on(const LwBoard *board, LwRunner runner, guint keys, int heading) {
    if (!is_legal(board, runner, LW_GO_ON))
        return FALSE;
    int sideways = sign(board->game->physics.jumps[runner.jump].steps[runner.step].dx);
    return keys & DIGITS || sideways == 0 || sideways == heading;
}

/* The gentlest fall toward @heading, or with Down the steepest; failing that, the straightest. */
static int fall(const LwBoard *board, LwRunner runner, guint keys, int heading) {
    const LwPhysics *physics = &board->game->physics;
    int best = LW_NO_ACTION, best_rating = G_MININT;
    for (int i = 0; i < physics->n_falls; i++) {
        LwStep step = physics->falls[i];
        int rating = -4 * LW_MAX_STEP * abs(sign(step.dx) - heading) +
                     (keys & LW_KEY_DOWN ? step.dy : -step.dy);
        if (rating > best_rating && is_legal(board, runner, LW_FIRST_FALL + i)) {
            best = LW_FIRST_FALL + i;
            best_rating = rating;
        }
    }
    return best;
}

int lw_board_steer(const LwBoard *board, LwRunner runner, guint keys) {
    int heading = ((keys & LW_KEY_RIGHT) != 0) - ((keys & LW_KEY_LEFT) != 0);
    gboolean jumping = (keys & (LW_KEY_UP | LW_KEY_SPACE | DIGITS)) != 0;
    if (jumping && goes_on(board, runner, keys, heading))
        return LW_GO_ON;
    int action = jumping ? take_off(board, runner, keys, heading) : LW_NO_ACTION;
    if (action != LW_NO_ACTION)
        return action;
    if (!lw_board_supports(board, runner.x, runner.y))
        return fall(board, runner, keys, heading);
    action = heading < 0 ? LW_WALK_LEFT : LW_WALK_RIGHT;
    return heading != 0 && is_legal(board, runner, action) ? action : LW_NO_ACTION;
}
