#include "players/player.h"

#include "players/agent-player.h"
#include "players/profile.h"
#include "players/solver.h"

#include <glib/gi18n.h>

/* Apart from the streams of the director and of each level's play. */
#define MEMBER_STREAM (G_MAXUINT64 - 1)

const LwParamSpec *lw_player_params(void) {
    static const LwParamSpec table[] = {
        {"likes", LW_PARAM_TEXT, "",
         N_("The metric that the solver enjoys in a segment; without one, the game's first"),
         .rare = TRUE},
        {"mend", LW_PARAM_BOOL, "true",
         N_("Mend the links of a level that can't be won before it is played"), .rare = TRUE},
        {0},
    };
    return table;
}

/* In the population's own order, so that other players in the settings make no difference. */
static const char *draw_member(const LwProfile *population, const LwParams *traits, guint64 seed) {
    int n = lw_settings_count(population->traits);
    g_autofree double *weights = g_new(double, n);
    for (int i = 0; i < n; i++)
        weights[i] = lw_params_real(traits, lw_settings_name(population->traits, i));
    LwRng rng = lw_rng_stream(seed, MEMBER_STREAM);
    return lw_settings_name(population->traits, lw_rng_weighted(&rng, weights, n));
}

static LwPlayer *make(LwProfileKind kind, const LwParams *traits, const LwPlayerSetup *setup,
                      GError **error) {
    if (kind == LW_PROFILE_AGENT) {
        LwAgent agent = lw_profile_agent(traits);
        return lw_agent_player_new(setup, &agent, error);
    }
    if (kind == LW_PROFILE_PROXY) {
        LwProxy proxy = lw_profile_proxy(traits);
        return lw_proxy_new(setup, &proxy);
    }
    return lw_solver_player_new(setup, error);
}

LwPlayer *lw_player_new(const char *name, const LwPlayerSetup *setup, GError **error) {
    const LwSettings *settings = setup->linking->settings;
    g_autoptr(LwProfile) profile = lw_profile_find(name, settings, error);
    g_autoptr(LwParams) traits = profile ? lw_profile_traits(profile, settings, error) : NULL;
    if (!traits)
        return NULL;
    if (profile->kind == LW_PROFILE_POPULATION)
        return lw_player_new(draw_member(profile, traits, setup->linking->seed), setup, error);
    LwPlayer *player = make(profile->kind, traits, setup, error);
    if (player)
        player->name = profile->name;
    return player;
}

void lw_player_free(LwPlayer *player) {
    if (!player)
        return;
    player->clear(player);
    g_free(player);
}
