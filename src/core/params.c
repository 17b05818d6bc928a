#include "core/params.h"

#include "core/error.h"
#include "core/number.h"
#include "core/translation.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
    LwParamSpec spec;
    char *text;
    double number;
} Value;

struct LwParams {
    GArray *values;
};

static void clear_value(gpointer value) {
    g_free(((Value *)value)->text);
}

LwParams *lw_params_new(void) {
    LwParams *params = g_new(LwParams, 1);
    params->values = g_array_new(FALSE, TRUE, sizeof(Value));
    g_array_set_clear_func(params->values, clear_value);
    return params;
}

void lw_params_free(LwParams *params) {
    if (params)
        g_array_unref(params->values);
    g_free(params);
}

static Value *value_at(const LwParams *params, int index) {
    return &g_array_index(params->values, Value, index);
}

static Value *find(const LwParams *params, const char *name) {
    for (int i = 0; i < lw_params_count(params); i++)
        if (strcmp(value_at(params, i)->spec.name, name) == 0)
            return value_at(params, i);
    return NULL;
}

char *lw_param_describe(const LwParamSpec *spec) {
    g_auto(GStrv) choices = g_strsplit(spec->choices ? spec->choices : "", "|", -1);
    g_autofree char *list = g_strjoinv(", ", choices);
    switch (spec->type) {
    case LW_PARAM_INT:
    case LW_PARAM_REAL:
        return g_strdup_printf(spec->type == LW_PARAM_INT ? LW_("a whole number from %s to %s")
                                                          : LW_("a number from %s to %s"),
                               lw_number(spec->min).text, lw_number(spec->max).text);
    case LW_PARAM_BOOL:
        return g_strdup(LW_("true or false"));
    case LW_PARAM_CHOICE:
        return g_strdup_printf(LW_("one of %s"), list);
    case LW_PARAM_SEQUENCE:
        return g_strdup_printf(LW_("%d to %d letters out of %s"), (int)spec->min, (int)spec->max,
                               list);
    default:
        return g_strdup(LW_("text"));
    }
}

static int find_word(const char *words, const char *word) {
    g_auto(GStrv) list = g_strsplit(words, "|", -1);
    for (int i = 0; list[i]; i++)
        if (g_ascii_strcasecmp(list[i], word) == 0)
            return i;
    return -1;
}

static gboolean is_sequence(const LwParamSpec *spec, const char *text) {
    g_autofree char *choices = g_strconcat("|", spec->choices, NULL);
    for (const char *letter = text; *letter; letter++)
        if (!strstr(choices, (char[]){'|', *letter, ' ', '\0'}))
            return FALSE;
    return (double)strlen(text) >= spec->min && (double)strlen(text) <= spec->max;
}

/* Returns the value's usual spelling, or NULL if @text is not allowed. */
static char *parse(const LwParamSpec *spec, const char *text, double *number) {
    switch (spec->type) {
    case LW_PARAM_INT:
    case LW_PARAM_REAL:
        if (!lw_number_parse(text, number) || *number < spec->min || *number > spec->max ||
            (spec->type == LW_PARAM_INT && *number != floor(*number)))
            return NULL;
        return g_strdup(lw_number(*number).text);
    case LW_PARAM_BOOL: {
        int word = find_word("false|true|no|yes|off|on|0|1", text);
        *number = word % 2;
        return word < 0 ? NULL : g_strdup(word % 2 ? "true" : "false");
    }
    case LW_PARAM_CHOICE: {
        g_auto(GStrv) choices = g_strsplit(spec->choices, "|", -1);
        int word = find_word(spec->choices, text);
        *number = word;
        return word < 0 ? NULL : g_strdup(choices[word]);
    }
    case LW_PARAM_SEQUENCE:
        return is_sequence(spec, text) ? g_strdup(text) : NULL;
    default:
        return g_strdup(text);
    }
}

static gboolean set_value(Value *value, const char *text, GError **error) {
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    double number = 0;
    char *spelling = parse(&value->spec, trimmed, &number);
    if (!spelling) {
        g_autofree char *allowed = lw_param_describe(&value->spec);
        return lw_fail(error, "parameter '%s' must be %s, not '%s'", value->spec.name, allowed,
                       text);
    }
    g_free(value->text);
    value->text = spelling;
    value->number = number;
    return TRUE;
}

static void add(LwParams *params, const LwParamSpec *spec, const char *text) {
    if (find(params, spec->name))
        return;
    Value value = {.spec = *spec};
    g_autoptr(GError) error = NULL;
    if (!set_value(&value, text, &error))
        g_error("bad default: %s", error->message);
    g_array_append_val(params->values, value);
}

void lw_params_declare(LwParams *params, const LwParamSpec *table) {
    for (const LwParamSpec *spec = table; spec && spec->name; spec++)
        add(params, spec, spec->fallback);
}

void lw_params_include(LwParams *params, const LwParams *others) {
    for (int i = 0; i < lw_params_count(others); i++)
        add(params, &value_at(others, i)->spec, value_at(others, i)->text);
}

void lw_params_offer(LwParams *params, const LwSettings *settings) {
    for (int i = 0; i < lw_params_count(params); i++) {
        LwParamSpec *spec = &value_at(params, i)->spec;
        for (int j = 0; spec->files && j < lw_settings_count(settings); j++) {
            const char *name = lw_settings_name(settings, j);
            if (!g_str_has_prefix(name, spec->files) ||
                find_word(spec->choices, name + strlen(spec->files)) >= 0)
                continue;
            g_autofree char *more = g_strjoin("|", spec->choices, name + strlen(spec->files), NULL);
            spec->choices = g_intern_string(more);
        }
    }
}

gboolean lw_params_apply(LwParams *params, const LwSettings *settings, GError **error) {
    lw_params_offer(params, settings);
    for (int i = 0; i < lw_settings_count(settings); i++) {
        Value *value = find(params, lw_settings_name(settings, i));
        if (value && !set_value(value, lw_settings_value(settings, i), error))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_params_set_defaults(LwParams *params, const LwSettings *defaults, GError **error) {
    if (!lw_params_apply(params, defaults, error))
        return FALSE;
    for (int i = 0; i < lw_settings_count(defaults); i++) {
        Value *value = find(params, lw_settings_name(defaults, i));
        if (value)
            value->spec.fallback = g_intern_string(value->text);
    }
    return TRUE;
}

gboolean lw_params_check_names(const LwParams *params, const LwSettings *settings, GError **error) {
    for (int i = 0; i < lw_settings_count(settings); i++) {
        if (find(params, lw_settings_name(settings, i)))
            continue;
        g_autofree const char **names = g_new0(const char *, lw_params_count(params) + 1);
        for (int j = 0; j < lw_params_count(params); j++)
            names[j] = lw_params_spec(params, j)->name;
        return lw_fail_unknown(error, N_("parameter"), lw_settings_name(settings, i), names);
    }
    return TRUE;
}

int lw_params_count(const LwParams *params) {
    return (int)params->values->len;
}

const LwParamSpec *lw_params_spec(const LwParams *params, int index) {
    return &value_at(params, index)->spec;
}

const LwParamSpec *lw_params_find(const LwParams *params, const char *name) {
    Value *value = find(params, name);
    return value ? &value->spec : NULL;
}

LwSettings *lw_params_to_settings(const LwParams *params) {
    LwSettings *settings = lw_settings_new();
    for (int i = 0; i < lw_params_count(params); i++)
        lw_settings_set(settings, value_at(params, i)->spec.name, value_at(params, i)->text);
    return settings;
}

static const Value *declared(const LwParams *params, const char *name) {
    const Value *value = find(params, name);
    g_assert(value);
    return value;
}

int lw_params_int(const LwParams *params, const char *name) {
    return (int)declared(params, name)->number;
}

double lw_params_real(const LwParams *params, const char *name) {
    return declared(params, name)->number;
}

gboolean lw_params_bool(const LwParams *params, const char *name) {
    return declared(params, name)->number != 0;
}

const char *lw_params_text(const LwParams *params, const char *name) {
    return declared(params, name)->text;
}
