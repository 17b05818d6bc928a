#include "players/profile.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"
#include "players/foresight.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const char *name;
    LwProfileKind kind;
    const char *traits; /* NULL for an agent's preset */
    const char *help;
} BuiltIn;

#define BAD "threshold=0.25 least=0.25 most=0.4 "
#define MEDIOCRE "threshold=0.5 least=0.5 most=0.7 "
#define GOOD "threshold=0.75 least=0.75 most=0.95 "

/* The proxies are those of Biemer's Table 5.2. */
static const BuiltIn built_in[] = {
    {"novice", LW_PROFILE_AGENT, NULL,
     N_("Plays by the rules, looks two moves ahead and often errs")},
    {"average", LW_PROFILE_AGENT, NULL,
     N_("Plays by the rules, looks four moves ahead and errs now and then")},
    {"expert", LW_PROFILE_AGENT, NULL,
     N_("Plays by the rules, looks ten moves ahead and seldom errs")},
    {"mixed", LW_PROFILE_POPULATION, "novice=1 average=2 expert=1",
     N_("A population: a quarter novices, half average players, a quarter experts")},
    {"bad-hard", LW_PROFILE_PROXY, BAD "taste=hard",
     N_("Beats only the easiest quarter of the range, and likes hard segments")},
    {"bad-easy", LW_PROFILE_PROXY, BAD "taste=easy",
     N_("Beats only the easiest quarter of the range, and likes easy segments")},
    {"mediocre-first", LW_PROFILE_PROXY, MEDIOCRE "taste=first",
     N_("Beats the easier half of the range, and likes the first axis high")},
    {"mediocre-second", LW_PROFILE_PROXY, MEDIOCRE "taste=second",
     N_("Beats the easier half of the range, and likes the second axis high")},
    {"good-hard", LW_PROFILE_PROXY, GOOD "taste=hard",
     N_("Beats all but the hardest quarter of the range, and likes hard segments")},
    {"good-easy", LW_PROFILE_PROXY, GOOD "taste=easy",
     N_("Beats all but the hardest quarter of the range, and likes easy segments")},
    {"solver", LW_PROFILE_SOLVER, "", N_("Plays each whole level with the game's own solver")},
    {0},
};

static const LwParamSpec agent_traits[] = {
    {"foresight", LW_PARAM_INT, "1", N_("Moves that it plays through in its head"), 1,
     LW_MAX_FORESIGHT},
    {"commitment", LW_PARAM_INT, "1", N_("Moves of a plan that it makes before it plans again"), 1,
     LW_MAX_FORESIGHT},
    {"lapses", LW_PARAM_REAL, "0", N_("The chance that a plan overlooks every danger"), 0, 1},
    {"slips", LW_PARAM_REAL, "0", N_("The chance that a move is a random other one"), 0, 1},
    {"reaction", LW_PARAM_INT, "0", N_("Moves that it goes on with after a slip"), 0,
     LW_MAX_FORESIGHT},
    {"practice", LW_PARAM_REAL, "0",
     N_("How fast it improves: the exponent of the law of practice"), 0, 2},
    {"patience", LW_PARAM_INT, "1",
     N_("Moves without getting nearer, after which it gives a level up"), 1, 10000},
    {"quit-losses", LW_PARAM_INT, "0", N_("Losses in a row after which it leaves; 0 for never"), 0,
     100000},
    {"quit-wins", LW_PARAM_INT, "0", N_("Easy wins in a row after which it leaves; 0 for never"), 0,
     100000},
    {0},
};

static const LwParamSpec proxy_traits[] = {
    {"threshold", LW_PARAM_REAL, "0.5", N_("It beats a segment whose hardness is under this"), 0,
     2},
    {"least", LW_PARAM_REAL, "0.5", N_("The least share that it completes of any other"), 0, 1},
    {"most", LW_PARAM_REAL, "0.7", N_("The greatest such share"), 0, 1},
    {"taste", LW_PARAM_CHOICE, "hard", N_("Hard or easy segments, or a high first or second axis"),
     .choices = "hard|easy|first|second"},
    {0},
};

LwAgent lw_profile_agent(const LwParams *traits) {
    return (LwAgent){lw_params_int(traits, "foresight"), lw_params_int(traits, "commitment"),
                     lw_params_real(traits, "lapses"),   lw_params_real(traits, "slips"),
                     lw_params_int(traits, "reaction"),  lw_params_real(traits, "practice"),
                     lw_params_int(traits, "patience"),  lw_params_int(traits, "quit-losses"),
                     lw_params_int(traits, "quit-wins")};
}

static LwSettings *spell_agent(const LwAgent *agent) {
    double values[] = {agent->foresight, agent->commitment,  agent->lapses,
                       agent->slips,     agent->reaction,    agent->practice,
                       agent->patience,  agent->quit_losses, agent->quit_wins};
    LwSettings *traits = lw_settings_new();
    for (size_t i = 0; i < G_N_ELEMENTS(values); i++)
        lw_settings_set(traits, agent_traits[i].name, lw_number(values[i]).text);
    return traits;
}

LwProxy lw_profile_proxy(const LwParams *traits) {
    return (LwProxy){lw_params_real(traits, "threshold"), lw_params_real(traits, "least"),
                     lw_params_real(traits, "most"), lw_params_int(traits, "taste")};
}

LwProfile *lw_profile_new(const char *name, LwProfileKind kind, const LwSettings *traits) {
    LwProfile *profile = g_new(LwProfile, 1);
    *profile = (LwProfile){g_intern_string(name), kind, lw_settings_copy(traits)};
    return profile;
}

void lw_profile_free(LwProfile *profile) {
    if (profile)
        lw_settings_free(profile->traits);
    g_free(profile);
}

static const BuiltIn *find_built_in(const char *name) {
    const BuiltIn *player = built_in;
    while (player->name && !g_str_equal(player->name, name))
        player++;
    return player->name ? player : NULL;
}

const char *lw_profile_describe(const char *name) {
    const BuiltIn *player = find_built_in(name);
    return player ? lw_translate(player->help) : NULL;
}

static GPtrArray *list_names(const LwSettings *settings) {
    GPtrArray *names = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    for (const BuiltIn *player = built_in; player->name; player++)
        g_ptr_array_add(names, (gpointer)player->name);
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (g_str_has_prefix(lw_settings_name(settings, i), LW_PLAYER_PREFIX))
            g_ptr_array_add(names, strchr(lw_settings_name(settings, i), ':') + 1);
    return names;
}

LwProfile *lw_profile_find(const char *name, const LwSettings *settings, GError **error) {
    const BuiltIn *player = find_built_in(name);
    if (player) {
        g_autoptr(LwSettings) traits = player->traits ? lw_settings_new_from_text(player->traits)
                                                      : spell_agent(lw_agent_preset(name));
        return lw_profile_new(name, player->kind, traits);
    }
    g_autofree char *key = g_strconcat(LW_PLAYER_PREFIX, name, NULL);
    if (lw_settings_get(settings, key))
        return lw_profile_parse(lw_settings_get(settings, key), key, error);
    g_autoptr(GPtrArray) names = list_names(settings);
    lw_fail_unknown(error, N_("player"), name, (gconstpointer)names->pdata);
    return NULL;
}

static void declare_weights(LwParams *params, const LwSettings *settings) {
    g_autoptr(GPtrArray) names = list_names(settings);
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(LwProfile) member = lw_profile_find(names->pdata[i], settings, NULL);
        if (!member || member->kind == LW_PROFILE_POPULATION)
            continue;
        const LwParamSpec table[] = {
            {g_intern_string(names->pdata[i]), LW_PARAM_REAL, "0",
             N_("This player's weight in the population"), 0, 1e6,
             .rare = member->kind != LW_PROFILE_AGENT && find_built_in(member->name)},
            {0},
        };
        lw_params_declare(params, table);
    }
}

LwParams *lw_profile_params(LwProfileKind kind, const LwSettings *settings) {
    LwParams *params = lw_params_new();
    if (kind == LW_PROFILE_AGENT) {
        g_autoptr(LwSettings) average = spell_agent(lw_agent_preset("average"));
        lw_params_declare(params, agent_traits);
        lw_params_set_defaults(params, average, NULL);
    } else if (kind == LW_PROFILE_PROXY) {
        lw_params_declare(params, proxy_traits);
    } else if (kind == LW_PROFILE_POPULATION) {
        declare_weights(params, settings);
    }
    return params;
}

static gboolean check_members(const LwProfile *population, const LwSettings *settings,
                              GError **error) {
    for (int i = 0; i < lw_settings_count(population->traits); i++) {
        g_autoptr(LwProfile) member =
            lw_profile_find(lw_settings_name(population->traits, i), settings, error);
        if (!member)
            return FALSE;
        if (member->kind == LW_PROFILE_POPULATION)
            return lw_fail(error, "'%s' is a population, and so can't be a member of one",
                           member->name);
    }
    return TRUE;
}

static gboolean check_together(LwProfileKind kind, const LwParams *traits, GError **error) {
    if (kind == LW_PROFILE_PROXY &&
        lw_params_real(traits, "least") > lw_params_real(traits, "most"))
        return lw_fail(error, "'least' must not be above 'most'");
    if (kind != LW_PROFILE_POPULATION)
        return TRUE;
    for (int i = 0; i < lw_params_count(traits); i++)
        if (lw_params_real(traits, lw_params_spec(traits, i)->name) > 0)
            return TRUE;
    return lw_fail(error, "a population needs a member with a weight above 0");
}

LwParams *lw_profile_traits(const LwProfile *profile, const LwSettings *settings, GError **error) {
    g_autoptr(LwParams) traits = lw_profile_params(profile->kind, settings);
    if ((profile->kind != LW_PROFILE_POPULATION || check_members(profile, settings, error)) &&
        lw_params_check_names(traits, profile->traits, error) &&
        lw_params_apply(traits, profile->traits, error) &&
        check_together(profile->kind, traits, error))
        return g_steal_pointer(&traits);
    g_prefix_error(error, LW_("player '%s': "), profile->name);
    return NULL;
}
