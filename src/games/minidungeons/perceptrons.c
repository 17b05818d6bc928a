#include "games/minidungeons/perceptrons.h"

#include <math.h>

enum {
    OUTPUTS = LW_MD1_STRATEGIES + 1,
    WEIGHT_STEPS = 10000,
    MAX_WEIGHT = 500, /* below which a float tells those steps apart */
};

#define STRATEGY_NAMES "monster|treasure|safe-treasure|potion|safe-potion|exit|safe-exit"

/* The way to follow, or 0 if there is none. */
static guint8 choose(const LwMd1Controller *controller, const LwMd1View *view, float health) {
    float outputs[OUTPUTS];
    for (int j = 0; j < OUTPUTS; j++)
        outputs[j] = controller->weights[LW_MD1_INPUT_BIAS][j] +
                     controller->weights[LW_MD1_INPUT_HEALTH][j] * health;
    for (int i = 0; i < LW_MD1_STRATEGIES; i++) {
        int length = view->ways[i] ? lw_md1_way_length(view->ways[i]) : LW_MD1_FAR;
        float input = (float)length * (1.0F / LW_MD1_FAR);
        for (int j = 0; j < OUTPUTS; j++)
            outputs[j] += controller->weights[i][j] * input;
    }
    guint8 way = 0;
    float highest = -INFINITY;
    for (int j = 0; j < LW_MD1_STRATEGIES; j++)
        if (view->ways[j] && outputs[j] > highest) {
            highest = outputs[j];
            way = view->ways[j];
        }
    return way;
}

void lw_md1_play(const LwMd1Controller *controller, LwMd1Dungeon *dungeon, GString *actions) {
    LwMd1Senses *senses = lw_md1_senses();
    while (!lw_md1_won(dungeon) && !lw_md1_died(dungeon) &&
           dungeon->stats[LW_MD1_ACTIONS] < dungeon->rules.turn_limit) {
        LwMd1View view = lw_md1_look(senses, dungeon);
        float health = (float)dungeon->stats[LW_MD1_HEALTH] / (float)dungeon->rules.health;
        guint8 way = choose(controller, &view, health);
        if (!way)
            return;
        lw_md1_move(dungeon, lw_md1_way_move(way));
        if (actions)
            g_string_append_c(actions, LW_MD1_MOVES[lw_md1_way_move(way)]);
    }
}

static double rounded(double weight) {
    return (double)lround(CLAMP(weight, -MAX_WEIGHT, MAX_WEIGHT) * WEIGHT_STEPS) / WEIGHT_STEPS;
}

float lw_md1_round_weight(double weight) {
    return (float)rounded(weight);
}

void lw_md1_controller_write(const LwMd1Controller *controller, LwWriter *file) {
    g_auto(GStrv) names = g_strsplit(STRATEGY_NAMES, "|", -1);
    lw_write_object(file, "controller");
    for (int j = 0; j < LW_MD1_STRATEGIES; j++) {
        lw_write_list(file, names[j]);
        for (int i = 0; i < LW_MD1_INPUTS; i++)
            lw_write_real(file, NULL, rounded(controller->weights[i][j]));
        lw_write_end(file);
    }
    lw_write_end(file);
}

static float read_weight(LwJson at) {
    double weight = lw_json_real(at);
    if (fabs(weight) <= MAX_WEIGHT)
        return (float)weight;
    lw_json_fault(at, "must be a number from %d to %d", -MAX_WEIGHT, MAX_WEIGHT);
    return 0;
}

LwMd1Controller lw_md1_controller_read(LwJson at) {
    g_auto(GStrv) names = g_strsplit(STRATEGY_NAMES, "|", -1);
    LwMd1Controller controller = {0};
    lw_json_allow(lw_json_require(at), STRATEGY_NAMES);
    for (int j = 0; j < LW_MD1_STRATEGIES; j++) {
        LwJson row = lw_json_require(lw_json_get(at, names[j]));
        if (lw_json_length(row) != LW_MD1_INPUTS)
            lw_json_fault(row, "must have %d weights, not %d", LW_MD1_INPUTS, lw_json_length(row));
        for (int i = 0; i < LW_MD1_INPUTS; i++)
            controller.weights[i][j] = read_weight(lw_json_at(row, i));
    }
    return controller;
}
