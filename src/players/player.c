#include "players/player.h"

#include "core/error.h"
#include "players/proxy.h"
#include "players/solver.h"

typedef struct {
    const char *name, *help;
    LwPlayer *(*make)(const LwPlayerSetup *setup, gconstpointer traits, GError **error);
    gconstpointer traits;
} Kind;

/* The proxies are those of Biemer's Table 5.2. */
static const Kind kinds[] = {
    {"bad-hard", "Beats only the easiest quarter of the range, and likes hard segments",
     lw_proxy_new, &(const LwProxy){0.25, 0.25, 0.40, LW_LIKES_HARD}},
    {"bad-easy", "Beats only the easiest quarter of the range, and likes easy segments",
     lw_proxy_new, &(const LwProxy){0.25, 0.25, 0.40, LW_LIKES_EASY}},
    {"mediocre-first", "Beats the easier half of the range, and likes the first axis high",
     lw_proxy_new, &(const LwProxy){0.50, 0.50, 0.70, LW_LIKES_FIRST}},
    {"mediocre-second", "Beats the easier half of the range, and likes the second axis high",
     lw_proxy_new, &(const LwProxy){0.50, 0.50, 0.70, LW_LIKES_SECOND}},
    {"good-hard", "Beats all but the hardest quarter of the range, and likes hard segments",
     lw_proxy_new, &(const LwProxy){0.75, 0.75, 0.95, LW_LIKES_HARD}},
    {"good-easy", "Beats all but the hardest quarter of the range, and likes easy segments",
     lw_proxy_new, &(const LwProxy){0.75, 0.75, 0.95, LW_LIKES_EASY}},
    {"solver", "Plays each whole level with the game's own solver", lw_solver_player_new},
};

const LwParamSpec *lw_player_params(void) {
    static const LwParamSpec table[] = {
        {"likes", LW_PARAM_TEXT, "",
         "The metric that the solver enjoys in a segment; without one, the game's first",
         .rare = TRUE},
        {"mend", LW_PARAM_BOOL, "true",
         "Mend the links of a level that can't be won before it is played", .rare = TRUE},
        {0},
    };
    return table;
}

static const Kind *find_kind(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        if (g_str_equal(kinds[i].name, name))
            return &kinds[i];
    return NULL;
}

const char *lw_player_describe(const char *name) {
    const Kind *kind = find_kind(name);
    return kind ? kind->help : NULL;
}

LwPlayer *lw_player_new(const char *name, const LwPlayerSetup *setup, GError **error) {
    const Kind *kind = find_kind(name);
    if (!kind) {
        g_auto(GStrv) known = g_strsplit(LW_PLAYER_NAMES, "|", -1);
        lw_fail_unknown(error, "player", name, (const char *const *)known);
        return NULL;
    }
    LwPlayer *player = kind->make(setup, kind->traits, error);
    if (player)
        player->name = kind->name;
    return player;
}

void lw_player_free(LwPlayer *player) {
    if (!player)
        return;
    player->clear(player);
    g_free(player);
}
