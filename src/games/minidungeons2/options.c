#include "games/minidungeons2/options.h"

#include <glib/gi18n.h>

enum {
    USUAL_HEALTH = 10
};

const LwParamSpec lw_md2_params[] = {
    {"health", LW_PARAM_INT, "10", N_("The hero's health at the start"), 1, 100},
    {"width", LW_PARAM_INT, "10", N_("The width of generated levels, with their border"), 4, 20},
    {"height", LW_PARAM_INT, "10", N_("The height of generated levels, with their border"), 4, 20},
    {"buckets", LW_PARAM_CHOICE, "original",
     N_("Where health buckets begin: at 2, 4, 7 and 8 tenths of the starting health, or evenly"),
     .choices = "original|even", .rare = TRUE},
    {"potion-cap", LW_PARAM_BOOL, "false",
     N_("Potions heal only up to 10, or to the starting health if that is more"), .rare = TRUE},
    {"wizard-range", LW_PARAM_INT, "3", N_("How many tiles a wizard's spell reaches"), 1, 100,
     .rare = TRUE},
    {"monsters-teleport", LW_PARAM_BOOL, "false", N_("Portals carry monsters too"), .rare = TRUE},
    {"traps-hurt-wizards", LW_PARAM_BOOL, "false", N_("Wizards are not immune to traps"),
     .rare = TRUE},
    {"expansions", LW_PARAM_INT, "500", N_("How many states a persona expands to choose an action"),
     1, 5000, .rare = TRUE},
    {"turn-limit", LW_PARAM_INT, "200", N_("The turn after which a persona gives up"), 1, 1000,
     .rare = TRUE},
    {"solver-budget", LW_PARAM_INT, "50000", N_("How many states the solver may meet in one level"),
     1, 1000000, .rare = TRUE},
    {"floor-rate", LW_PARAM_REAL, "0.5", N_("The chance that a tile of a random level is floor"), 0,
     1, .rare = TRUE},
    {"wall-rate", LW_PARAM_REAL, "0.3", N_("The chance that one of its other tiles is wall"), 0, 1,
     .rare = TRUE},
    {"mutation-rate", LW_PARAM_REAL, "0.1", N_("The chance that a mutation redraws each tile"), 0,
     1, .rare = TRUE},
    {"erase-rate", LW_PARAM_REAL, "0.5", N_("The chance that a redrawn tile is simply cleared"), 0,
     1, .rare = TRUE},
    {"mutation-tiles", LW_PARAM_CHOICE, "original",
     N_("What mutation may add: with all, also wizards, ogres, minitaurs and portals"),
     .choices = "original|all", .rare = TRUE},
    {0},
};

LwMd2Options lw_md2_options_read(const LwParams *params) {
    int health = lw_params_int(params, "health");
    return (LwMd2Options){
        .health = health,
        .potion_cap = lw_params_bool(params, "potion-cap") ? MAX(health, USUAL_HEALTH) : G_MAXINT16,
        .wizard_range = lw_params_int(params, "wizard-range"),
        .monsters_teleport = lw_params_bool(params, "monsters-teleport"),
        .traps_hurt_wizards = lw_params_bool(params, "traps-hurt-wizards"),
        .expansions = lw_params_int(params, "expansions"),
        .turn_limit = lw_params_int(params, "turn-limit"),
        .solver_budget = lw_params_int(params, "solver-budget"),
        .even_buckets = g_str_equal(lw_params_text(params, "buckets"), "even"),
        .width = lw_params_int(params, "width"),
        .height = lw_params_int(params, "height"),
        .floor_rate = lw_params_real(params, "floor-rate"),
        .wall_rate = lw_params_real(params, "wall-rate"),
        .mutation_rate = lw_params_real(params, "mutation-rate"),
        .erase_rate = lw_params_real(params, "erase-rate"),
        .mutate_to_any = g_str_equal(lw_params_text(params, "mutation-tiles"), "all"),
    };
}
