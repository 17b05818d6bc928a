/* Parameters. Each is declared once, in a table; the form, --set, `params`, experiment files and
 * their error messages all come from that table. */
#pragma once

#include "core/settings.h"

typedef enum {
    LW_PARAM_INT,
    LW_PARAM_REAL,
    LW_PARAM_BOOL,
    LW_PARAM_CHOICE,
    LW_PARAM_TEXT,
    LW_PARAM_SEQUENCE, /* letters from `choices`, written "F food|E enemy"; min to max of them */
} LwParamType;

/* A table ends with {0}. Its strings are static or interned. */
typedef struct {
    const char *name;
    LwParamType type;
    const char *fallback; /* the default, as it would be typed */
    const char *help;     /* one line, starting with a capital, without a final stop; in N_() */
    double min, max;
    const char *choices; /* "decay|cost" */
    gboolean rare;       /* the form folds it away */
    const char *files;   /* "player:" lets a setting called "player:NAME" add NAME to the choices */
} LwParamSpec;

/* Declared parameters with checked values. */
typedef struct LwParams LwParams;

LwParams *lw_params_new(void);
void lw_params_free(LwParams *params);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwParams, lw_params_free)

/* Adds the parameters of @table, which may be NULL, at their defaults. A name that is declared
 * already keeps its first declaration. */
void lw_params_declare(LwParams *params, const LwParamSpec *table);
/* Adds the parameters of @others with their values. */
void lw_params_include(LwParams *params, const LwParams *others);
/* Makes @defaults the defaults and the values of those of its names that are declared. */
gboolean lw_params_set_defaults(LwParams *params, const LwSettings *defaults, GError **error);
/* Adds the choices that @settings hold as files. lw_params_apply() does so too. */
void lw_params_offer(LwParams *params, const LwSettings *settings);
/* Takes the values of those @settings that are declared, and passes over the others, which are
 * meant for another stage. Fails on a bad value, saying what is allowed. */
gboolean lw_params_apply(LwParams *params, const LwSettings *settings, GError **error);
/* Fails on the first of @settings that is not declared, suggesting the nearest name. */
gboolean lw_params_check_names(const LwParams *params, const LwSettings *settings, GError **error);

int lw_params_count(const LwParams *params);
const LwParamSpec *lw_params_spec(const LwParams *params, int index);
/* NULL if @name is not declared. */
const LwParamSpec *lw_params_find(const LwParams *params, const char *name);
/* Every value, for the record. */
LwSettings *lw_params_to_settings(const LwParams *params);

/* @name must be declared. These search by name: keep them out of inner loops. The int of a choice
 * is its place among the choices. */
int lw_params_int(const LwParams *params, const char *name);
double lw_params_real(const LwParams *params, const char *name);
gboolean lw_params_bool(const LwParams *params, const char *name);
const char *lw_params_text(const LwParams *params, const char *name);

/* What may be given, as in "a whole number from 1 to 200". */
char *lw_param_describe(const LwParamSpec *spec);
