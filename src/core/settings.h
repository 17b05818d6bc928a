/* NAME=VALUE pairs as the user gave them, in order and not yet checked. See core/params.h. */
#pragma once

#include <glib.h>

typedef struct LwSettings LwSettings;

LwSettings *lw_settings_new(void);
/* From pairs with spaces between them, "stamina=30 food=25". For text written in the source. */
LwSettings *lw_settings_new_from_text(const char *text);
/* A copy of NULL is empty. */
LwSettings *lw_settings_copy(const LwSettings *settings);
void lw_settings_free(LwSettings *settings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSettings, lw_settings_free)

/* A NULL @value removes the name. */
void lw_settings_set(LwSettings *settings, const char *name, const char *value);
/* Sets everything in @others, which may be NULL. */
void lw_settings_merge(LwSettings *settings, const LwSettings *others);

/* These treat NULL as empty. The strings belong to @settings. */
const char *lw_settings_get(const LwSettings *settings, const char *name);
int lw_settings_count(const LwSettings *settings);
const char *lw_settings_name(const LwSettings *settings, int index);
const char *lw_settings_value(const LwSettings *settings, int index);
