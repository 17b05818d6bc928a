/* A player as users describe it: an agent, a proxy, or a population of others. A setting named
 * "player:NAME" holds the text of a player file, so users' players travel with a workspace. See
 * docs/players.md. */
#pragma once

#include "players/agent.h"
#include "players/proxy.h"

#define LW_PLAYER_PREFIX "player:"

typedef enum {
    LW_PROFILE_AGENT,
    LW_PROFILE_PROXY,
    LW_PROFILE_POPULATION,
    LW_PROFILE_SOLVER, /* only built in */
} LwProfileKind;

#define LW_PROFILE_KINDS "agent|proxy|population"

typedef struct {
    const char *name; /* interned */
    LwProfileKind kind;
    LwSettings *traits; /* of a population, each member's weight */
} LwProfile;

/* @traits is copied, and may be NULL. */
LwProfile *lw_profile_new(const char *name, LwProfileKind kind, const LwSettings *traits);
void lw_profile_free(LwProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwProfile, lw_profile_free)

/* A built-in player, or one of those in @settings. */
LwProfile *lw_profile_find(const char *name, const LwSettings *settings, GError **error);
/* One translated line on the built-in player called @name, or NULL. */
const char *lw_profile_describe(const char *name);

/* The traits of a @kind, at their defaults. Those of a population are the weights of all the
 * players, built in or in @settings, that are not populations themselves. */
LwParams *lw_profile_params(LwProfileKind kind, const LwSettings *settings);
/* The profile's traits, checked. */
LwParams *lw_profile_traits(const LwProfile *profile, const LwSettings *settings, GError **error);
LwAgent lw_profile_agent(const LwParams *traits);
LwProxy lw_profile_proxy(const LwParams *traits);

/* The text of a player file. With @settings, that of a population holds its members from there. */
char *lw_profile_to_text(const LwProfile *profile, const LwSettings *settings);
/* Checks a player file's text in full, and adds it and any members that it holds to @settings. On
 * failure they are as they were. Returns the player's name, which is interned. */
const char *lw_profile_add_text(LwSettings *settings, const char *text, const char *origin,
                                GError **error);
/* For wherever a player is asked for: adds @player as above if it is the path of a file, and
 * otherwise takes it for a name. */
const char *lw_profile_resolve(LwSettings *settings, const char *player, GError **error);
/* For readers of settings: the profile in a player file's text, without checking its traits. */
LwProfile *lw_profile_parse(const char *text, const char *origin, GError **error);
