#include "core/settings.h"

#include <string.h>

struct LwSettings {
    GPtrArray *names, *values;
};

LwSettings *lw_settings_new(void) {
    LwSettings *settings = g_new(LwSettings, 1);
    settings->names = g_ptr_array_new_with_free_func(g_free);
    settings->values = g_ptr_array_new_with_free_func(g_free);
    return settings;
}

LwSettings *lw_settings_new_from_text(const char *text) {
    LwSettings *settings = lw_settings_new();
    g_auto(GStrv) pairs = g_strsplit(text ? text : "", " ", -1);
    for (int i = 0; pairs[i]; i++) {
        char *equals = strchr(pairs[i], '=');
        g_assert(equals);
        *equals = '\0';
        lw_settings_set(settings, pairs[i], equals + 1);
    }
    return settings;
}

LwSettings *lw_settings_copy(const LwSettings *settings) {
    LwSettings *copy = lw_settings_new();
    lw_settings_merge(copy, settings);
    return copy;
}

void lw_settings_free(LwSettings *settings) {
    if (!settings)
        return;
    g_ptr_array_unref(settings->names);
    g_ptr_array_unref(settings->values);
    g_free(settings);
}

static int find(const LwSettings *settings, const char *name) {
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (strcmp(settings->names->pdata[i], name) == 0)
            return i;
    return -1;
}

void lw_settings_set(LwSettings *settings, const char *name, const char *value) {
    int index = find(settings, name);
    if (index >= 0 && value) {
        char *copy = g_strdup(value);
        g_free(settings->values->pdata[index]);
        settings->values->pdata[index] = copy;
    } else if (index >= 0) {
        g_ptr_array_remove_index(settings->names, index);
        g_ptr_array_remove_index(settings->values, index);
    } else if (value) {
        g_ptr_array_add(settings->names, g_strdup(name));
        g_ptr_array_add(settings->values, g_strdup(value));
    }
}

void lw_settings_merge(LwSettings *settings, const LwSettings *others) {
    for (int i = 0; i < lw_settings_count(others); i++)
        lw_settings_set(settings, lw_settings_name(others, i), lw_settings_value(others, i));
}

const char *lw_settings_get(const LwSettings *settings, const char *name) {
    int index = find(settings, name);
    return index < 0 ? NULL : lw_settings_value(settings, index);
}

int lw_settings_count(const LwSettings *settings) {
    return settings ? (int)settings->names->len : 0;
}

const char *lw_settings_name(const LwSettings *settings, int index) {
    return settings->names->pdata[index];
}

const char *lw_settings_value(const LwSettings *settings, int index) {
    return settings->values->pdata[index];
}
