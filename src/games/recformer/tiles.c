#include "games/recformer/tiles.h"

#include <glib/gi18n.h>

/* What moves is drawn about the middle of its tile, at the size of its box. */

#define HOUSING "#39435f R0 0 16 16; #59668a R0.4 0.4 15.2 15.2 1.6; "
#define LASER(lens, glow)                                                                          \
    HOUSING "#1b2036 M2.2 0.4 H13.8 L10.6 9 H5.4 Z; " glow                                         \
            " M3.8 0.4 H12.2 L9.8 7.6 H6.2 Z; " lens                                               \
            " M8 0.6 L10.6 7.6 H5.4 Z; #ff9640 M2 14 L4 11 H6 L4 14 Z M6 14 L8 11 H10 L8 14 Z "    \
            "M10 14 L12 11 H14 L12 14 Z"
#define TURRET(eye, radius)                                                                        \
    HOUSING "#2fc79f/2 M8 1.6 V14.4 M1.6 8 H14.4; #2fc79f O8 8 5.6; #13293a O8 8 4.2; " eye        \
            " O8 8 " radius

const LwTile lw_rec_tiles[] = {
    {LW_REC_EMPTY, N_("air"), "#161a2e R0 0 16 16; #232945 O8 8 0.6"},
    {LW_REC_BLOCK, N_("block"),
     "#5d6c96 R0 0 16 16; #93a3cc R0.4 0.4 15.2 15.2 1.6; #c0ccea R1.4 0.4 13.2 1.6 0.8; "
     "#8191bc R3.4 4.2 9.2 8.6 1.2"},
    {LW_REC_COIN, N_("coin"),
     "#ffb02e33 O8 8 7; #e08a12 O8 8 4.8; #ffbe3d O8 8 3.9; #fff0c7/1.2 M8 6 V10"},
    {LW_REC_BLUE, N_("blue block"),
     "#38a8ff38 R1.6 1.6 12.8 12.8 3.4; #38a8ff R3.6 3.6 8.8 8.8 1.6; "
     "#eaf6ff/1.3 M5.8 9.2 L8 6.6 10.2 9.2"},
    {LW_REC_HORIZONTAL, N_("horizontal enemy"),
     "#ff9c94 M0 8 L2.6 5.6 V10.4 Z M16 8 L13.4 5.6 V10.4 Z; #f2454f R1.8 4.2 12.4 7.6 2; "
     "#ffffff M4.4 6 L7.3 7.2 V9.2 H4.4 Z M11.6 6 L8.7 7.2 V9.2 H11.6 Z; "
     "#3a0a12 O6.2 8.2 0.8 O9.8 8.2 0.8"},
    {LW_REC_VERTICAL, N_("vertical enemy"),
     "#ffc29c M8 0 L5.6 2.6 H10.4 Z M8 16 L5.6 13.4 H10.4 Z; #fa7433 R4.2 1.8 7.6 12.4 2; "
     "#ffffff M5 5 L7.6 6.2 V8.4 H5 Z M11 5 L8.4 6.2 V8.4 H11 Z; "
     "#3a1608 O6.6 7.3 0.75 O9.4 7.3 0.75; #3a1608/0.9 M6.4 11 H9.6"},
    {LW_REC_CIRCLE, N_("circle enemy"),
     "#ffb3c0/1.3 M8 1.6 V14.4 M1.6 8 H14.4 M3.5 3.5 L12.5 12.5 M12.5 3.5 L3.5 12.5; "
     "#f25c7c O8 8 5; #ffffff O8 8 2.7; #3a0a1c O8 8 1.3"},
    {LW_REC_LASER, N_("laser"), LASER("#c9582f", "#4a2a30")},
    {LW_REC_TURRET, N_("turret"), TURRET("#8ff0d4", "1.5")},
    {LW_REC_PLAYER, N_("player"),
     "#e3d9ff R2.6 0.1 10.8 15.4 2.4; #8f6bff R3.4 0.9 9.2 13.8 1.8; #6c48e0 R3.4 11.4 9.2 3.3 "
     "1.6; "
     "#ffffff O6.4 5.4 1.5 1.9 O10 5.4 1.5 1.9; #1d1440 O6.8 5.6 0.8 O10.4 5.6 0.8",
     TRUE},
    {LW_REC_BEAM, N_("beam"),
     "#ff3b3b55 R5.4 0 5.2 16; #ff4a3d R6.8 0 2.4 16; #ffe9e0 R7.6 0 0.8 16", TRUE},
    {LW_REC_WARNING, N_("beam about to fire"), "#ff6a4daa/0.8 M8 2 V6 M8 10 V14", TRUE},
    {LW_REC_BULLET, N_("bullet"), "#5cf5c855 O8 8 5.8; #35dcae O8 8 4; #f0fffa O8 8 2", TRUE},
    {LW_REC_CHARGING_LASER, N_("laser"), LASER("#ff9640", "#8a3b2c"), TRUE},
    {LW_REC_WARNING_LASER, N_("laser"), LASER("#fff0e6", "#ff4a3d"), TRUE},
    {LW_REC_LOADING_TURRET, N_("turret"), TURRET("#ff9640", "2.2"), TRUE},
    {LW_REC_AIMING_TURRET, N_("turret"), TURRET("#ff4a3d", "3.4"), TRUE},
    {0},
};
