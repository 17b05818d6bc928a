/* The part of profile.h that reads and writes player files. */
#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "core/number.h"
#include "games/training.h"
#include "players/profile.h"

#include <string.h>

enum {
    FORMAT = 1
};

static const char *traits_key(LwProfileKind kind) {
    return kind == LW_PROFILE_POPULATION ? "weights" : "traits";
}

static void write_profile(LwWriter *writer, const LwProfile *profile) {
    g_auto(GStrv) kinds = g_strsplit(LW_PROFILE_KINDS "|solver", "|", -1);
    lw_write_text(writer, "name", profile->name);
    lw_write_text(writer, "kind", kinds[profile->kind]);
    lw_write_object(writer, traits_key(profile->kind));
    for (int i = 0; i < lw_settings_count(profile->traits); i++) {
        const char *name = lw_settings_name(profile->traits, i);
        double number;
        if (!lw_number_parse(lw_settings_value(profile->traits, i), &number))
            lw_write_text(writer, name, lw_settings_value(profile->traits, i));
        else if (number != 0 || profile->kind != LW_PROFILE_POPULATION)
            lw_write_real(writer, name, number);
    }
    lw_write_end(writer);
}

char *lw_profile_to_text(const LwProfile *profile, const LwSettings *settings) {
    g_autoptr(LwWriter) writer = lw_writer_new(2);
    lw_write_object(writer, NULL);
    lw_write_int(writer, "format", FORMAT);
    write_profile(writer, profile);
    if (!settings || profile->kind != LW_PROFILE_POPULATION)
        return g_strdup(lw_writer_finish(writer));
    lw_write_list(writer, "members");
    for (int i = 0; i < lw_settings_count(profile->traits); i++) {
        const char *name = lw_settings_name(profile->traits, i);
        g_autoptr(LwProfile) member = lw_profile_find(name, settings, NULL);
        if (!member || lw_profile_describe(name))
            continue;
        lw_write_object(writer, NULL);
        write_profile(writer, member);
        lw_write_end(writer);
    }
    return g_strdup(lw_writer_finish(writer));
}

static LwProfile *read_profile(LwJson at) {
    LwJson name = lw_json_get(at, "name");
    LwProfile *profile = lw_profile_new(
        lw_json_text(name), lw_json_choice(lw_json_get(at, "kind"), LW_PROFILE_KINDS), NULL);
    if (!lw_persona_check_name(profile->name, NULL))
        lw_json_fault(name, "must be 1 to 40 lower-case letters, digits and hyphens, beginning "
                            "with a letter");
    if (lw_profile_describe(profile->name) || g_str_equal(profile->name, "none"))
        lw_json_fault(name, "'%s' is built in; choose another name", profile->name);
    lw_json_allow(at, profile->kind == LW_PROFILE_POPULATION ? "format|name|kind|weights|members"
                                                             : "format|name|kind|traits");
    LwJson traits = lw_json_get(at, traits_key(profile->kind));
    g_autofree const char **keys = lw_json_keys(traits);
    for (int i = 0; keys[i]; i++) {
        g_autofree char *value = lw_json_scalar(lw_json_get(traits, keys[i]));
        lw_settings_set(profile->traits, keys[i], value);
    }
    return profile;
}

/* The members that the file holds, and then its own player. */
static GPtrArray *read_file(const char *text, const char *origin, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(text, origin, error);
    if (!doc)
        return NULL;
    LwJson root = lw_json_root(doc), members = lw_json_get(root, "members");
    if (lw_json_int(lw_json_get(root, "format"), 1, G_MAXINT) > FORMAT)
        lw_json_fault(lw_json_get(root, "format"),
                      "this file is for a newer Levelwright; this one reads formats up to %d",
                      FORMAT);
    g_autoptr(GPtrArray) profiles = g_ptr_array_new_with_free_func((GDestroyNotify)lw_profile_free);
    for (int i = 0; i < lw_json_length(members); i++)
        g_ptr_array_add(profiles, read_profile(lw_json_at(members, i)));
    g_ptr_array_add(profiles, read_profile(root));
    return lw_json_check(doc, error) ? g_steal_pointer(&profiles) : NULL;
}

LwProfile *lw_profile_parse(const char *text, const char *origin, GError **error) {
    g_autoptr(GPtrArray) profiles = read_file(text, origin, error);
    return profiles ? g_ptr_array_steal_index(profiles, profiles->len - 1) : NULL;
}

const char *lw_profile_add_text(LwSettings *settings, const char *text, const char *origin,
                                GError **error) {
    g_autoptr(GPtrArray) profiles = read_file(text, origin, error);
    g_autoptr(LwSettings) extended = lw_settings_copy(settings);
    const char *name = NULL;
    for (guint i = 0; profiles && i < profiles->len; i++) {
        const LwProfile *profile = profiles->pdata[i];
        g_autofree char *key = g_strconcat(LW_PLAYER_PREFIX, name = profile->name, NULL);
        g_autofree char *own_text = lw_profile_to_text(profile, NULL);
        lw_settings_set(extended, key, own_text);
        g_autoptr(LwParams) traits = lw_profile_traits(profile, extended, error);
        if (!traits) {
            g_prefix_error(error, "%s: ", origin);
            return NULL;
        }
    }
    lw_settings_merge(settings, extended);
    return name;
}

const char *lw_profile_resolve(LwSettings *settings, const char *player, GError **error) {
    if (!strpbrk(player, "/."))
        return g_intern_string(player);
    g_autofree char *text = lw_file_read_text(player, error);
    return text ? lw_profile_add_text(settings, text, player, error) : NULL;
}
