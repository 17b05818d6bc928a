#include "games/grave-rave/tiles.h"

#include <glib/gi18n.h>

#define SHADOW "#00000040 O8 14 6 1.6; "
#define TRUNK "#7a5236 R6.8 9 2.4 5.6 0.6; "
#define BODY                                                                                       \
    SHADOW "#1d3f7a R5.4 12 2.2 3 0.6; #1d3f7a R8.4 12 2.2 3 0.6; #3b93f5 R4.2 8.2 7.6 5.2 2; "    \
           "#f2c9a0 O8 6.2 3; "
#define HAT "#5fb0ff M5 4.2 Q5 0.6 8 0.6 Q11 0.6 11 4.2 Z; #2f7fe0 R3.6 3.6 8.8 1.5 0.7; "
#define TORCH_AT_RIGHT                                                                             \
    "#a9774a/1 M12.4 12.4 L13.6 8; #f2c9a0 O12.4 11.2 1; #ff8a2b O13.9 6.8 1.5 2.1; #ffe2a8 "      \
    "O13.8 7.3 0.7 1"
#define TORCH_AT_LEFT                                                                              \
    "#a9774a/1 M3.6 12.4 L2.4 8; #f2c9a0 O3.6 11.2 1; #ff8a2b O2.1 6.8 1.5 2.1; #ffe2a8 O2.2 7.3 " \
    "0.7 1"

/* The skeleton and the torch face east, since they are turned to their heading. The player stays
 * upright, and has a tile for each. */
const LwTile lw_gr_tiles[] = {
    {LW_GR_GRASS, N_("grass"),
     "#22313a R0 0 16 16; #2e444a/0.7 M3 5.5 L2.5 4 M4.2 5.5 L4.8 3.6 M11 12.5 L10.4 10.8 "
     "M12.2 12.5 L12.8 11.2"},
    {LW_GR_ROCK, N_("rock"),
     "#596377 M0.3 11 L1 4 L5 0.5 L12 0.8 L15.5 5 L15.7 12 L12.5 15.5 L3.5 15.5 Z; "
     "#828da3 M1 4 L5 0.5 L12 0.8 L15.5 5 L11 8.5 L4.5 8 Z; "
     "#454d5f M11 8.5 L15.5 5 L15.7 12 L12.5 15.5 L10 15.5 Z; #a3adc0/0.7 M3 4 L5.6 1.9 H9"},
    {LW_GR_TREE, N_("tree"),
     SHADOW TRUNK "#25804d O4.6 8 3.7; #25804d O11.4 8 3.7; #2f9c5c O8 5.4 4.9; "
                  "#5cc47f O6.4 3.8 2 1.5"},
    {LW_GR_BASE, N_("base"),
     SHADOW
     "#b9502f M1 15 V8 Q1 2.6 8 2.6 Q15 2.6 15 8 V15 Z; #8f3b24 R5.5 0.6 5 2.8 0.5; "
     "#e07a4c/0.7 M2.6 7 Q3.2 4.4 6 4.1; #2b1410 M4 15 V10 Q4 6.4 8 6.4 Q12 6.4 12 10 V15 Z; "
     "#ff8a2b M5 15 Q4.4 12 6.4 10.4 L7 11.4 Q7.2 9 8.6 7.8 Q12 12 11 15 Z; "
     "#ffe2a8 M6.8 15 Q6.4 13 8.2 11.6 Q9.8 13.4 9.2 15 Z"},
    {LW_GR_PLAYER, N_("player"),
     BODY HAT "#2a1a22 O6.8 6.8 0.65; #2a1a22 O9.2 6.8 0.65; #f2c9a0 O4.2 11.4 1; " TORCH_AT_RIGHT},
    {LW_GR_GRAVE, N_("grave"),
     "#6b4a35 O8 13.4 6.6 2.2; #8f88b8 M4.4 13 V6 Q4.4 1.4 8.6 1.4 Q12.8 1.4 12.8 6 V13 Z; "
     "#d3cdf0 M3.4 13 V6 Q3.4 1.4 7.6 1.4 Q11.6 1.4 11.6 6 V13 Z; "
     "#5a5385/1.2 M7.5 4.4 V10.4 M5.5 6.5 H9.5"},
    {LW_GR_HIT_TREE, N_("damaged tree"),
     SHADOW TRUNK "#7a5236/1.2 M8 10 L12.4 5.6; #5f8a3a O5 7.6 3.2; #74a044 O7.6 4.8 3.6; "
                  "#5f8a3a O12.4 5.4 1.5",
     TRUE},
    {LW_GR_BARE_TREE, N_("damaged tree"),
     SHADOW TRUNK "#96683f/1.4 M8 10 V5 L6.4 2.4 M8 9 L12 5.6 V3.6 M8 8 L4 6 L3.4 4; "
                  "#8a9a44 O6.2 2.6 1.5",
     TRUE},
    {LW_GR_STUMP, N_("felled tree"), "#5a3e2b R5.4 10 5.2 3.6 1; #96714c O8 10.2 2.6 1.3", TRUE},
    {LW_GR_RUIN, N_("fallen base"),
     SHADOW "#6e3a2c M1 15 V8 L3 6 L4.4 9 L6 11 H10 L12 7.4 L13.4 9 L15 8.4 V15 Z; "
            "#1d1514 R5 11.6 6 3.4 1; #8a8f99aa O7.6 7.4 1.8; #8a8f9977 O9.2 3.8 2.3",
     TRUE},
    {LW_GR_PLAYER_NORTH, N_("player"), BODY "#7a4a2a O8 6.2 3.1; " HAT TORCH_AT_LEFT, TRUE},
    {LW_GR_PLAYER_WEST, N_("player"),
     BODY "#7a4a2a O9.4 6.2 1.9 2.4; " HAT "#2a1a22 O6.1 6.8 0.65; " TORCH_AT_LEFT, TRUE},
    {LW_GR_PLAYER_EAST, N_("player"),
     BODY "#7a4a2a O6.6 6.2 1.9 2.4; " HAT "#2a1a22 O9.9 6.8 0.65; " TORCH_AT_RIGHT, TRUE},
    {LW_GR_OPEN_GRAVE, N_("empty grave"),
     "#5f5b85 M4.6 8 V4.6 Q4.6 1.4 8 1.4 Q11.4 1.4 11.4 4.6 V8 Z; #38355a/0.9 M8 3 V6 M6.7 4.1 "
     "H9.3; "
     "#553c2c R3.2 7.2 9.6 8 1.6; #12161c R5 8.6 6 5.2 0.6",
     TRUE},
    {LW_GR_SKELETON, N_("skeleton"),
     "#00000055 O7.4 8 6.2 6.4; #f1eee2 O6.8 8 5.2 5.6; #f1eee2 R10 4.8 4.6 6.4 1.2; "
     "#2a1a22 O7.4 5.6 1.7 1.6; #2a1a22 O7.4 10.4 1.7 1.6; #f0483e O7.6 5.7 0.7; "
     "#f0483e O7.6 10.3 0.7; #2a1a22 M9.4 8 L11 7.2 V8.8 Z; #2a1a22/0.5 M12.6 6.9 H14.4 M12.6 9.1 "
     "H14.4",
     TRUE},
    {LW_GR_TORCH, N_("torch"),
     "#ff8a2b33 O10.4 8 4.8; #a9774a/1.6 M2.6 8 H9; "
     "#ff8a2b M6.4 5 Q13.6 4.4 13.6 8 Q13.6 11.6 6.4 11 L8.2 9.4 L6 8 L8.2 6.6 Z; "
     "#ffe2a8 O11 8 1.7 1.3",
     TRUE},
    {0},
};
