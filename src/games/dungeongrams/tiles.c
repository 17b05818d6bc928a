#include "games/dungeongrams/tiles.h"

#include <glib/gi18n.h>

#define MARBLE "#3f7f86 R0 0 16 16; "
#define PORTAL                                                                                     \
    "#8b6cff55 O8 8 7.8; #7c5cf5 O8 8 6.2; #2c1a73 O8 8 4.6; "                                     \
    "#d9ceff/1.1 M8 8 Q9.8 7.6 9.2 6 Q7.6 4.2 5.8 6 Q4.2 8.6 6.6 10.6 Q9.6 12 11.6 9"

const LwTile lw_dg_tiles[] = {
    {LW_DG_FLOOR, N_("floor"), "#1d212c R0 0 16 16; #242937 R0.6 0.6 14.8 14.8 1.5"},
    {'X', N_("wall"),
     "#566078 R0 0 16 16; #77839f R0.5 0.5 15 7 1; #6d7994 R0 8.5 7.5 7 R8.5 8.5 7.5 7; "
     "#8d99b4 R1.2 0.5 13.6 1.1 R0 8.5 7.5 1 R8.5 8.5 7.5 1"},
    {'/', N_("structure"),
     MARBLE "#62aaaa M0 16 V12 L12 0 H16 V4 L4 16 Z; #b5e6df/1 M0.6 15.4 L15.4 0.6"},
    {'\\', N_("structure"),
     MARBLE "#62aaaa M16 16 V12 L4 0 H0 V4 L12 16 Z; #b5e6df/1 M15.4 15.4 L0.6 0.6"},
    {LW_DG_SPIKE, N_("spikes"),
     "#59302c R0.6 0.6 14.8 14.8 1.5; "
     "#f5c7b0 M1.4 14 L3.6 5 5.8 14 Z M5.6 14 L8 1.8 10.4 14 Z M10.2 14 L12.4 5 14.6 14 Z; "
     "#c07a5e M3.6 5 L5.8 14 H3.6 Z M8 1.8 L10.4 14 H8 Z M12.4 5 L14.6 14 H12.4 Z"},
    {LW_DG_ENEMY, N_("enemy"),
     "#ffd9d0 M3 6 L2.4 0.8 6.4 3.4 Z M13 6 L13.6 0.8 9.6 3.4 Z; "
     "#f0444c M1.8 15 V8.5 C1.8 0.6 14.2 0.6 14.2 8.5 V15 L11.1 13 8 15 4.9 13 Z; "
     "#ffffff M3.8 6.2 L7.3 7.8 Q6.6 10 5 9.6 Q3.6 9 3.8 6.2 Z "
     "M12.2 6.2 L8.7 7.8 Q9.4 10 11 9.6 Q12.4 9 12.2 6.2 Z; #38090d O5.8 8.4 0.8 O10.2 8.4 0.8"},
    {LW_DG_SWITCH, N_("switch"),
     "#ffa62b44 O8 8 7.6; #ffe3b3/1.6 M8 12 L10.8 5; #ffa62b O11 4.4 2.9; "
     "#e08912 M2.5 14.5 V13 Q8 7 13.5 13 V14.5 Z; #fff3dc O10.2 3.5 0.8"},
    {LW_DG_FOOD, N_("food"),
     "#5ed16a M8 5 C3 2 0.6 7 2.6 11.6 C4.2 15.4 6.6 15 8 14.3 C9.4 15 11.8 15.4 13.4 11.6 "
     "C15.4 7 13 2 8 5 Z; #b98a58/1.1 M8 5 L7.4 1.8; #2f9e52 M8.3 3.4 Q9.4 0.4 12.4 1.2 "
     "Q11.4 4 8.3 3.4 Z; #d6f8d2/1 M4.2 8.6 Q4.2 6.8 5.6 6.4"},
    {LW_DG_PLAYER, N_("player"),
     "#2f8fe8 M2.4 15.2 Q2.6 8.4 8 8.4 Q13.4 8.4 13.6 15.2 Z; #5cb8ff O8 5.8 4.9; "
     "#ffe6cc O8 6.5 3.3 3; #1d2740 O6.7 6.4 0.7 O9.3 6.4 0.7; #e8f5ff O8 12 1"},
    {LW_DG_PORTAL, N_("portal"), PORTAL},
    {'o', N_("portal"), PORTAL},
    {LW_DG_SHUT_PORTAL, N_("shut portal"),
     "#7563c4 O8 8 6.8; #1c1440 O8 8 5.2; #b3a8e6/1.1 M5.2 4 V12 M8 3 V13 M10.8 4 V12 M3 8 H13",
     TRUE},
    {LW_DG_TAKEN_SWITCH, N_("taken switch"),
     "#6b6455/1.6 M8 12 L4.6 6.4; #85775a O4.3 5.9 2.2; #6b6048 M2.5 14.5 V13 Q8 7 13.5 13 V14.5 Z",
     TRUE},
    {0},
};
