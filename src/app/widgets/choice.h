/* A drop-down list of named values. Its signal "chosen" comes only when the user chooses. */
#pragma once

#include <adwaita.h>

#define LW_TYPE_CHOICE (lw_choice_get_type())
G_DECLARE_FINAL_TYPE(LwChoice, lw_choice, LW, CHOICE, AdwBin)

/* Adds an option for the next lw_choice_show(). A NULL @label shows the value. */
void lw_choice_offer(LwChoice *self, const char *value, const char *label);
/* The same with a line that says what it means, which is translated here. @note may be NULL. */
void lw_choice_offer_explained(LwChoice *self, const char *value, const char *label,
                               const char *note);
/* Adds each of the values in "a|b|c". @explain may be NULL, or give NULL. */
typedef const char *(*LwExplainFunc)(const char *value);
void lw_choice_offer_all(LwChoice *self, const char *values, LwExplainFunc explain);
/* Shows the options offered since the last call, or the same ones if none was, and selects @value.
 */
void lw_choice_show(LwChoice *self, const char *value);
/* Interned; NULL without options. */
const char *lw_choice_value(LwChoice *self);
void lw_choice_on_chosen(LwChoice *self, GCallback func, gpointer data);
